#!/bin/bash
# Tries a finished build from outside the checkout: cmake --install, the tarball, the .deb, find_package,
# pkg-config, each component and the examples.
source "${0%/*}/common.sh"
cd "$scratch"

# Whatever lies under the prefix must bake and render on its own.
try_baker() {
  local demo=$1/share/earshot/demo
  quietly "$1/bin/earshot" bake --settings "$demo/house.toml" --device cpu --vdb house.vdb -o house.earshot
  quietly "$1/bin/earshot" render house.earshot "$demo/walk.toml" --layout "$2" -o walk.wav
  [[ -s house.vdb && $(stat -c %s walk.wav) -gt 1000000 ]] || fail "$1 wrote too little"
  rm house.vdb walk.wav
}

# What `./run build` builds must be enough to install, so nothing that the tests left is let count.
grep -oP "FILES \"\K$build/(runtime|baker|bin)/(lib)?earshot[^\"]*" "$build/cmake_install.cmake" | xargs rm -f
quietly cmake --build "$build" --target earshot_cli
quietly cmake --install "$build" --prefix "$scratch/first place"
mv "first place" installed
! grep -rlF "$root/" installed/lib* --include='*.cmake' --include='*.pc' || fail "these name the checkout"
try_baker "$scratch/installed" binaural
ok "cmake --install, then moved: bakes and renders"

cp -r "$root/tests/consumers/installed" game
cp installed/share/doc/earshot/examples/direction.c installed/share/earshot/demo/house.* game
quietly cmake -G Ninja -S game -B game/build -DCMAKE_PREFIX_PATH="$scratch/installed"
quietly cmake --build game/build
expect_direction game/build/direction game/build/house.earshot
ok "find_package and earshot_bake(), from a project in C alone"

quietly cmake -G Ninja -S installed/share/doc/earshot/examples -B examples -DCMAKE_PREFIX_PATH="$scratch/installed" \
  -DCMAKE_C_FLAGS="-Wall -Wextra -Wpedantic" -DCMAKE_CXX_FLAGS=-Wall -DCMAKE_COMPILE_WARNING_AS_ERROR=ON
quietly cmake --build examples
quietly env SDL_AUDIODRIVER=dummy examples/example_game_loop house.earshot
# The long way round with the door shut, then through it.
grep -qPz '1 s: diffracted, [2-9]\d\.\d m\n.*\n3 s: diffracted, (9|10)\.\d m\nthe right ear' quiet.log ||
  fail "the game loop printed: $(cat quiet.log)"
ok "the game loop example, through SDL's dummy driver"

expect_maze examples/example_maze
needs=$(objdump -p examples/example_maze | awk '$1 == "NEEDED" && $2 !~ /^(lib(stdc\+\+|m|gcc_s|c|earshot\w*)\.so|ld-)/')
[[ -z $needs ]] || fail "the bake library needs $needs"
! nm examples/example_maze | grep -wE 'vk[A-Z]\w*|dlopen|fork|posix_spawnp?' || fail "the bake library holds these"
ok "the maze example, on a bake library that needs no other"

quietly cmake --install "$build" --prefix baker-alone --component baker
cp -r "$root/tests/consumers/baker_only" assets
cp baker-alone/share/earshot/demo/house.* assets
quietly cmake -G Ninja -S assets -B assets/build -DCMAKE_PREFIX_PATH="$scratch/baker-alone"
quietly cmake --build assets/build
cmp assets/build/house.earshot house.earshot
ok "find_package and earshot_bake(), with the baker component alone"

quietly cpack --config "$build/CPackConfig.cmake" -B packages
mkdir unpacked
tar -xzf packages/earshot-*.tar.gz -C unpacked --strip-components 1
try_baker "$scratch/unpacked" stereo
read -ra flags < <(PKG_CONFIG_PATH=$(dirname "$(find unpacked -name earshot.pc)") pkg-config --cflags --libs earshot)
quietly cc -std=c99 game/direction.c "${flags[@]}" -o direction
expect_direction env LD_LIBRARY_PATH=unpacked/lib ./direction house.earshot
read -ra flags < <(PKG_CONFIG_PATH=$(dirname "$(find unpacked -name earshot.pc)") pkg-config --cflags --libs earshot-bake)
quietly cc -std=c99 "$root/examples/maze.c" "${flags[@]}" -o maze
expect_maze env LD_LIBRARY_PATH=unpacked/lib ./maze
ok "the tarball ($(du -k packages/*.tar.gz | cut -f 1) KiB), and pkg-config"

quietly dpkg-deb --extract packages/earshot_*.deb from-deb
try_baker "$scratch/from-deb/usr" stereo
depends=$(dpkg-deb --field packages/earshot_*.deb Depends)
[[ $depends == *libassimp* && $depends == *libopenvdb* ]] || fail "the .deb depends on only: $depends"
quietly apt-get install --simulate ./packages/earshot_*.deb
ok "the .deb"
