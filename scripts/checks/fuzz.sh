#!/bin/bash
# Builds both libraries with AddressSanitizer and UndefinedBehaviorSanitizer in build-sanitize. Then runs their tests,
# every truncation and failed allocation of small files, and each fuzzer from seeds that are baked here.
# usage: fuzz.sh [SECONDS [STEP...]]      (default: 5 for each fuzzer; tests damage scene update mpegh readers bake)
source "${0%/*}/common.sh"
seconds=${1:-5}
sanitized=$root/build-sanitize
export UBSAN_OPTIONS=print_stacktrace=1

bake_seed() {
  quietly "$build/bin/earshot" bake --device cpu -o "$scratch/scene/$1.earshot" "${@:2}"
}

make_seeds() {
  local seeds=$root/tests/fuzz/seeds
  mkdir "$scratch"/{scene,update,mpegh,readers,bake}
  bake_seed whole --settings "$seeds/room.toml" --no-hrtf
  bake_seed voxels --settings "$seeds/room.toml" --no-hrtf --layout stereo --voxels-only --voxel-sizes 0.1
  bake_seed maps --settings "$seeds/room.toml" --maps-only
  bake_seed hrtf --layout stereo
  cd "$scratch"
  quietly "$build/bin/earshot" diff scene/maps.earshot scene/whole.earshot -o patch
  cat scene/maps.earshot patch > update/seed
  printf '\3\2Earshot' > mpegh/seed
  # Any bytes spell out calls, and coded ones are as good as random.
  tail -c 12000 scene/hrtf.earshot | split -b 600 - bake/
  for seed in "$seeds"/*; do cat <(echo "${seed##*.}") "$seed" > "readers/${seed##*/}"; done
}

fuzz() {
  quietly "$sanitized/bin/fuzz_$1" "$1" -seed="${FUZZ_SEED:-1}" -max_total_time="$seconds" -timeout=25 \
    -entropic=0 -malloc_limit_mb=512 -artifact_prefix="$sanitized/$1-"
  ok "fuzz_$1: $(grep -oP '^Done \K.*' quiet.log), $(grep -oP 'DONE +\Kcov: \d+' quiet.log)"
}

quietly cmake --preset sanitize
quietly cmake --build --preset sanitize
make_seeds
steps=${*:2}
for step in ${steps:-tests damage scene update mpegh readers bake}; do
  case $step in
    tests) quietly ctest --test-dir "$sanitized" --output-on-failure -j "$(nproc)"; ok "the tests under the sanitizers" ;;
    damage) "$sanitized/bin/survive_damage" scene/{whole,maps,hrtf}.earshot & damage_job=$! ;;
    *) fuzz "$step" ;;
  esac
done
[[ -z ${damage_job:-} ]] || wait "$damage_job"
