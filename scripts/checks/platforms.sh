#!/bin/bash
# Cross-builds the runtime. For Windows it is only built; for aarch64 its tests run under qemu-user, and its
# answers on a file baked here are held against this machine's.
# usage: platforms.sh [windows] [aarch64]      (default: both)
source "${0%/*}/common.sh"

cross_build() {
  quietly cmake --preset "$1" -B "$scratch/$1" -DEARSHOT_WARNINGS_AS_ERRORS=ON
  quietly cmake --build "$scratch/$1"
}

check_windows() {
  cross_build windows
  local dll=$scratch/windows/bin/libearshot.dll
  x86_64-w64-mingw32-objdump -p "$dll" > "$scratch/headers"
  sed -n '/Name Pointer\] Table/,/^$/s/.*\] \(\w*\)$/\1/p' "$scratch/headers" | grep -vx Table | expect_only_c_api libearshot.dll
  ! grep 'DLL Name: lib' "$scratch/headers" || fail "libearshot.dll needs the compiler's DLLs"
  x86_64-w64-mingw32-strip "$dll"
  ok "Windows: built, not run. libearshot.dll exports only the C API, and is $(($(stat -c %s "$dll") / 1000)) kB"
}

check_aarch64() {
  cross_build aarch64
  local run=(qemu-aarch64 -L /usr/aarch64-linux-gnu) bin=$scratch/aarch64/bin shards=()
  for shard in 0 1; do
    GTEST_TOTAL_SHARDS=2 GTEST_SHARD_INDEX=$shard "${run[@]}" "$bin/runtime_tests" --gtest_brief=1 &
    shards+=($!)
  done
  for shard in "${shards[@]}"; do wait "$shard" || fail "the runtime's tests on aarch64"; done

  bake_demo "$scratch/house.earshot"
  expect_direction "${run[@]}" "$bin/example_direction" "$scratch/house.earshot"
  "$build/bin/runtime_answers" "$scratch/house.earshot" > "$scratch/here"
  "${run[@]}" "$bin/runtime_answers" "$scratch/house.earshot" > "$scratch/there"
  paste -d ' ' "$scratch/here" "$scratch/there" | awk '
    { half = NF / 2; same = $1 == $(half + 1) && $0 !~ /nan|inf/
      for (i = 2; i <= half; ++i) same = same && ($i - $(half + i)) ^ 2 < 0.001 ^ 2
      if (!same) { print "line " NR ": " $0; ++differ } }
    END { exit differ || NR < 500 }' || fail "aarch64 answers differently"
  ok "aarch64: the tests pass, and a file baked here gives the same answers and sound"
}

for platform in ${*:-windows aarch64}; do "check_$platform"; done
