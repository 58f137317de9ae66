#!/bin/bash
# Bakes every model of Debian's assimp-testmodels, but for the invalid and fuzzer ones. Each must end in a bake,
# or in an error that names the file.
source "${0%/*}/common.sh"
models=/usr/share/assimp/models
[[ -d $models ]] || fail "install assimp-testmodels"

# Coarse voxels keep this short: some of the models are kilometres wide.
try_model() {
  local message status=0
  message=$(timeout 60 "$build/bin/earshot" bake "$1" --voxel-sizes 6.4 --maps-only --device cpu --quiet \
    -o /dev/null 2>&1) || status=$?
  if ((status == 0)); then
    echo baked
  elif ((status < 64)) && [[ $message == *"error: $1: "* ]]; then
    echo refused
  else
    echo "FAIL $1: status $status: ${message//$'\n'/ }"
  fi
}
export -f try_model
export build

find "$models" -type f -regextype posix-extended ! -ipath '*/invalid/*' ! -ipath '*fuzz*' \
  ! -iregex '.*\.(png|jpe?g|tga|bmp|gif|dds|pcx|psd|txt|md|bin|glsl|vert|frag|mtl|material)' -print0 |
  xargs -0 -n 1 -P "$(nproc)" bash -c 'try_model "$0"' > "$scratch/ends"
! grep '^FAIL' "$scratch/ends" || fail "some models ended badly"
baked=$(grep -c '^baked' "$scratch/ends")
((baked >= 300)) || fail "only $baked models baked"
ok "$baked models baked, and $(grep -c '^refused' "$scratch/ends") were refused by name"
