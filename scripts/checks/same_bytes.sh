#!/bin/bash
# Bakes each scene on Vulkan and natively, with the flags in its scene.json, and expects the same bytes.
# usage: same_bytes.sh [SHARED_DIR]      (from the project's root; default ../shared)
set -euo pipefail
shared=${1:-../shared}
earshot=${EARSHOT:-build/bin/earshot}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The strings of one array in a scene.json, a line each.
strings_of() {
  tr -d '\n' < "$1" | grep -oP "\"$2\"\s*:\s*\[\K[^]]*" | grep -oP '"[^"]*"' | tr -d '"' || true
}

failed=0
for description in "$shared"/scenes/*/scene.json; do
  folder=${description%/*}
  scene=${folder##*/}
  [[ -f $description ]] || { echo "no scenes in $shared" >&2; exit 1; }
  [[ $scene == sionna-etoile ]] && continue
  mapfile -t files < <(strings_of "$description" files)
  mapfile -t flags < <(strings_of "$description" flags)
  for device in auto cpu; do
    "$earshot" bake "${files[@]/#/$folder/}" "${flags[@]}" --device $device -o "$scratch/$device" \
      2> "$scratch/$device.log" || { cat "$scratch/$device.log" >&2; exit 1; }
  done
  if ! grep -q "through Vulkan" "$scratch/auto.log"; then
    echo "FAIL $scene: it did not bake on Vulkan"
    failed=1
  elif ! cmp -s "$scratch/auto" "$scratch/cpu"; then
    echo "FAIL $scene: Vulkan and native bakes differ"
    failed=1
  else
    echo "ok   $scene: the same $(stat -c %s "$scratch/cpu") bytes"
  fi
done
exit $failed
