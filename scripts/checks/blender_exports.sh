#!/bin/bash
# Builds a level in Blender with hidden, linked, mirrored and skinned objects, writes it with every exporter, and
# holds each bake against that of the triangles that Blender shows.
source "${0%/*}/common.sh"
"$root/scripts/install_packages.sh" blender

quietly blender --background --factory-startup --python-exit-code 1 \
  --python "$root/scripts/blender_exports/export_level.py" -- "$scratch"
/usr/bin/python3 "$root/scripts/blender_exports/compare_bakes.py" "$build/bin/earshot" "$scratch"
ok "the exporters of $(blender --version | head -n 1)"
