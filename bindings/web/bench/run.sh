#!/bin/bash
# Times WebAssembly beside native code on the same work, and fails if their results differ. Run it from the project's
# root, after ./run build and ./run view. It takes the demo house, and the real levels if their folder is given.
# usage: bindings/web/bench/run.sh [SHARED_FOLDER]      (REPEATS=4)
source scripts/checks/common.sh
web=$root/bindings/web

levels=("$root/assets/demo/house.glb")
for level in ${1:+office/office.obj recast-dungeon/dungeon.obj godot-zdm2/zdm2.glb}; do
  levels+=("$(realpath "$1/scenes/$level")")
done

quietly cmake --build "$build" --target earshot_bake
cc -std=c11 -O2 -Wall -Wextra -Werror -I runtime/include -I baker/include "$web/bench/native.c" -o "$scratch/native" \
  -L "$build/baker" -L "$build/runtime" -learshot_bake -learshot -lstdc++ -lm -pthread
"$web/node_modules/.bin/esbuild" "$web/bench/compare.ts" --bundle --packages=external --platform=node --format=esm \
  --log-level=warning --outfile="$scratch/compare.mjs"
mkdir "$scratch/node_modules"
ln -s "$web" "$scratch/node_modules/earshot"
ln -s "$web/node_modules/three" "$scratch/node_modules"
cd "$scratch"
node compare.mjs ./native "${REPEATS:-4}" "${levels[@]}"
