#!/bin/bash
# Bakes each scene natively and on two Vulkan drivers, with the flags in its scene.json, and expects the same bytes.
# The second driver is the SwiftShader that Debian's chromium ships.
# usage: same_bytes.sh [SHARED_DIR]      (from the project's root; default ../shared)
set -euo pipefail
shared=${1:-../shared}
earshot=${EARSHOT:-build/bin/earshot}
swiftshader=/usr/lib/chromium/vk_swiftshader_icd.json
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The strings of one array in a scene.json, a line each.
strings_of() {
  tr -d '\n' < "$1" | grep -oP "\"$2\"\s*:\s*\[\K[^]]*" | grep -oP '"[^"]*"' | tr -d '"' || true
}

bake_on() {
  "$earshot" bake "${files[@]/#/$folder/}" "${flags[@]}" --device "$1" -o "$scratch/baked" 2> "$scratch/log" ||
    { cat "$scratch/log" >&2; exit 1; }
}

# usage: expect_same PATTERN      (which the device's name must match)
expect_same() {
  local device
  bake_on vulkan
  if ! device=$(grep -oP "^  device +\K.*$1" "$scratch/log"); then
    echo "FAIL $scene: it did not bake on a device like \"$1\""
    failed=1
  elif ! cmp -s "$scratch/baked" "$scratch/native"; then
    echo "FAIL $scene: the native bake differs from that of $device"
    failed=1
  else
    echo "ok   $scene: the same $(stat -c %s "$scratch/native") bytes on $device"
  fi
}

failed=0
for description in "$shared"/scenes/*/scene.json; do
  folder=${description%/*}
  scene=${folder##*/}
  [[ -f $description ]] || { echo "no scenes in $shared" >&2; exit 1; }
  [[ $scene == sionna-etoile ]] && continue
  mapfile -t files < <(strings_of "$description" files)
  mapfile -t flags < <(strings_of "$description" flags)
  bake_on cpu
  mv "$scratch/baked" "$scratch/native"
  expect_same "through Vulkan"
  VK_ICD_FILENAMES=$swiftshader expect_same "SwiftShader.* through Vulkan"
done
exit $failed
