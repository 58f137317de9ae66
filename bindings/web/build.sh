#!/bin/bash
# Builds the npm package into dist/, and the inspector as inspector.html in the build folder.
# usage: build.sh [wasm | package | inspector]...      (default: all three)
set -euo pipefail
cd "$(dirname "$0")"
root=$(realpath ../..)
build=$(cd "$root" && realpath -m "${EARSHOT_BUILD:-build}")
export PATH=$PWD/node_modules/.bin:$PATH

install_tools() {
  ! cmp -s package-lock.json node_modules/.installed || return 0
  npm ci --ignore-scripts --no-audit --no-fund
  cp package-lock.json node_modules/.installed
}

# Node.js 18 does not run TypeScript by itself.
run_tool() {
  esbuild "tools/$1.ts" --bundle --packages=external --platform=node --format=esm --log-level=warning \
    --outfile="node_modules/.cache/$1.mjs"
  node "node_modules/.cache/$1.mjs" "${@:2}"
}

wasm() {
  local folder=$build/web/wasm
  mkdir -p "$folder" dist/licences
  run_tool write-abi src/core/abi.ts "$folder/abi_checks.c" "$root"/{runtime,baker}/include/earshot/*.h
  # Debian keeps the modules that emscripten needs where only its own Node.js looks.
  export NODE_PATH=/usr/share/nodejs
  [ -f "$folder/build.ninja" ] ||
    emcmake cmake -S wasm -B "$folder" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Release >/dev/null
  cmake --build "$folder" --parallel "$(nproc)"
  cp "$folder"/{runtime,bake}.wasm dist
  # What is compiled in must travel with its licence.
  for name in emscripten libfmt-dev libtomlplusplus-dev libxxhash-dev; do
    [ ! -f "/usr/share/doc/$name/copyright" ] || cp "/usr/share/doc/$name/copyright" "dist/licences/$name.txt"
  done
}

package() {
  tsc -p tsconfig.package.json
  # A worklet or a worker is fetched by its address, where a user's bundler does not follow imports.
  esbuild src/audio/processor.ts src/bake/worker.ts --bundle --format=iife --entry-names='[name]' --outdir=dist \
    --define:import.meta.url='""' --log-level=warning
  cp "$root/NOTICE.md" dist
}

inspector() {
  run_tool write-inspector "$build/inspector.html"
}

install_tools
(($#)) || set -- wasm package inspector
for step in "$@"; do
  case $step in
    wasm | package | inspector) "$step" ;;
    *) sed -n '3s/^# //p' build.sh >&2 && exit 2 ;;
  esac
done
