#!/bin/bash
# Cross-builds, runs the tests there, and holds each platform's bytes and answers against this machine's.
#   windows   both libraries, shared and static, and the command from the zip, under wine
#   plain     both libraries for 32-bit x86 in plain C++, with no extension of the compiler, under qemu-user
#   aarch64   the runtime, under qemu-user
# usage: platforms.sh [PLATFORM...]      (default: all). EARSHOT_CROSS_BUILDS names a folder to keep the builds in.
source "${0%/*}/common.sh"
builds=${EARSHOT_CROSS_BUILDS:-$scratch}
demo=$root/assets/demo

cross_build() {
  quietly cmake --preset "$1" -S "$root" -B "$builds/$1" -DEARSHOT_WARNINGS_AS_ERRORS=ON "${@:2}"
  quietly cmake --build "$builds/$1"
}

run_in_two_shards() {
  local shards=() shard
  for shard in 0 1; do
    GTEST_TOTAL_SHARDS=2 GTEST_SHARD_INDEX=$shard "$@" --gtest_brief=1 &
    shards+=($!)
  done
  for shard in "${shards[@]}"; do wait "$shard" || fail "$*"; done
}

# Runs a build of runtime_answers on the file that was baked here.
expect_same_answers() {
  "$@" house.earshot | tr -d '\r' | paste -d ' ' answers.txt - | awk '
    { half = NF / 2; same = $1 == $(half + 1) && $0 !~ /nan|inf/
      for (i = 2; i <= half; ++i) same = same && ($i - $(half + i)) ^ 2 < 0.001 ^ 2
      if (!same) { print "line " NR ": " $0; ++differ } }
    END { exit differ || NR < 500 }' || fail "$* answers differently"
}

# Runs a build of bake_answers.
expect_same_bytes() {
  rm -f there.earshot
  quietly "$@" there.earshot
  cmp seeded.earshot there.earshot || fail "$* bakes other bytes"
}

# usage: expect_clean_dll DLL HEADER...
expect_clean_dll() {
  x86_64-w64-mingw32-objdump -p "$1" > headers.txt
  sed -n '/Name Pointer\] Table/,/^$/s/.*\] \(\w*\)$/\1/p' headers.txt | grep -vx Table | expect_only_c_api "$@"
  ! grep 'DLL Name: lib' headers.txt || fail "$1 needs the compiler's DLLs"
}

try_windows_libraries() {
  local bin=$builds/windows/bin
  run_in_two_shards wine "$bin/library_tests.exe"
  expect_same_bytes wine "$bin/bake_answers.exe"
  expect_same_answers wine "$bin/runtime_answers.exe"
  expect_maze wine "$bin/example_maze.exe"
  ok "Windows, $1: the bake library's tests pass, with this machine's bytes and answers"
}

# Runs the same command line here and there, with OUT standing for a file that must come out the same.
expect_same_output() {
  quietly "$build/bin/earshot" "${@/OUT/here}"
  quietly wine zip/bin/earshot.exe "${@/OUT/there}"
  local name=${*: -1}
  cmp "${name/OUT/here}" "${name/OUT/there}" || fail "on Windows, earshot $* writes other bytes"
}

try_windows_command() {
  quietly cpack --config "$builds/windows/CPackConfig.cmake" -B packages
  quietly cmake -E tar xf packages/earshot-*.zip
  mv earshot-*-Windows-* zip
  local earshot=(wine zip/bin/earshot.exe)
  cp "$root/tests/fuzz/seeds/room.obj" "Küche 部屋 𠮷.obj"
  expect_same_output bake --settings zip/share/earshot/demo/house.toml -o OUT.earshot
  expect_same_output bake "Küche 部屋 𠮷.obj" --cache "OUT cache ü" --report OUT.json -o "OUT ü.earshot"
  quietly "${earshot[@]}" bake "Küche 部屋 𠮷.obj" --cache "there cache ü" --report there.json -o "there ü.earshot"
  cmp {here,there}" ü.earshot" && grep -q '"voxelized": 0' there.json || fail "the cache on Windows"

  printf 'source_x,source_y,source_z,listener_x,listener_y,listener_z\n19,15,1.2,10,13,1.6\n' > pairs.csv
  diff <("$build/bin/earshot" query house.earshot --pairs pairs.csv) <("${earshot[@]}" query house.earshot --pairs pairs.csv)
  python3 "$root/tests/portability/same_sound.py" "$build/bin/earshot" house.earshot "$demo/walk.toml" "${earshot[@]}"
  quietly "${earshot[@]}" plot house.earshot -o plan.png
  [[ $(stat -c %s plan.png) -gt 10000 ]] || fail "the plan that was drawn on Windows is empty"

  echo "; FBX 7.4.0 project file" > level.fbx
  ! "${earshot[@]}" bake level.fbx -o never.earshot 2> refusal.txt && grep -q 'level.fbx: .*glTF' refusal.txt ||
    fail "an FBX file on Windows: $(cat refusal.txt)"
  ok "Windows: the command from the zip ($(du -k packages/*.zip | cut -f 1) KiB) bakes, queries, renders and plots"
}

check_windows() {
  export WINEPREFIX=$builds/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= LC_ALL=C.UTF-8
  trap 'wineserver --kill; rm -rf "$scratch"' EXIT
  local bin=$builds/windows/bin
  cross_build windows -DEARSHOT_BUILD_TESTS=ON
  mkdir -p "$WINEPREFIX"
  wineserver --persistent
  quietly wine wineboot --init
  expect_clean_dll "$bin/libearshot.dll"
  expect_clean_dll "$bin/libearshot_bake.dll" "$root"/baker/include/earshot/{bake,leaks}.h
  try_windows_libraries DLLs
  try_windows_command

  # The objects are the same, so this only links.
  cross_build windows -DEARSHOT_SHARED=OFF
  rm "$bin"/*.dll
  try_windows_libraries static
  run_in_two_shards wine "$bin/runtime_tests.exe"
  ok "Windows: the runtime's tests pass"

  local macros
  macros=$(clang --target=x86_64-pc-windows-msvc -x c++ -dM -E "$root/runtime/core/compiler.h" 2> /dev/null)
  [[ $macros == *EARSHOT_GNU_EXTENSIONS* && $macros == *EARSHOT_AVX2_CLONES* ]] || fail "Clang for MSVC goes scalar"
  quietly clang --target=x86_64-pc-windows-msvc -std=c++20 -I "$root" -c "$root/runtime/core/compiler.cpp" -o cpuid.obj
  ok "Clang for the MSVC target is given the vector code"
}

check_plain() {
  cross_build plain "-DCMAKE_CXX_FLAGS_RELEASE=-O1 -Wno-maybe-uninitialized" \
    "-DEARSHOT_TESTS_HOLDING=^TEST.(Raster|PlainInt128|Processor|Renderer)"
  local bin=$builds/plain/bin
  run_in_two_shards qemu-i386 "$bin/runtime_tests"
  expect_same_bytes qemu-i386 "$bin/bake_answers"
  expect_same_answers qemu-i386 "$bin/runtime_answers"
  ok "plain C++ on 32 bits: the tests of the raster and the mixer pass, with this machine's bytes and answers"
}

check_aarch64() {
  cross_build aarch64
  local run=(qemu-aarch64 -L /usr/aarch64-linux-gnu) bin=$builds/aarch64/bin
  run_in_two_shards "${run[@]}" "$bin/runtime_tests"
  expect_direction "${run[@]}" "$bin/example_direction" house.earshot
  expect_same_answers "${run[@]}" "$bin/runtime_answers"
  ok "aarch64: the tests pass, and a file baked here gives the same answers and sound"
}

cd "$scratch"
bake_demo house.earshot
"$build/bin/runtime_answers" house.earshot > answers.txt
"$build/bin/bake_answers" seeded.earshot
for platform in ${*:-windows plain aarch64}; do "check_$platform"; done
