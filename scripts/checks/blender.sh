#!/bin/bash
# Checks the Blender add-on's types, packs it, installs the zip in a fresh Blender with no window, and tests it there.
# usage: blender.sh [WORD...]      (only the tests with such a word in their name)
source "${0%/*}/common.sh"
scripts/install_packages.sh blender
export BLENDER_USER_CONFIG=$scratch/config BLENDER_USER_SCRIPTS=$scratch/scripts PYTHONDONTWRITEBYTECODE=1

quietly mypy --config-file bindings/blender/mypy.ini --cache-dir=/dev/null bindings/blender/{earshot,pack.py}
quietly bindings/blender/pack.py "$scratch/earshot-blender.zip"
timeout 600 blender --background --factory-startup -noaudio --python-exit-code 1 --python bindings/blender/tests/run.py \
  -- "$scratch/earshot-blender.zip" "$build/bin/earshot" "$@" > "$scratch/blender.log" || fail "the add-on's tests"
ok "the add-on, in $(grep -m 1 -o '^Blender [0-9.]*' "$scratch/blender.log")"
(($# == 0)) || exit 0

# Timers, panels and drawing need a window. Blender goes on after a fault in those, so its log is searched.
quietly timeout 300 xvfb-run --auto-servernum --server-args="-screen 0 1400x1000x24 -nolisten tcp" \
  blender --factory-startup -noaudio --enable-event-simulate --window-geometry 0 0 1400 1000 \
  --python bindings/blender/tests/window.py -- "$scratch/earshot-blender.zip" "$build/bin/earshot" "$build/blender.png"
! grep -A 20 -E 'Traceback|rna_uiItem' "$scratch/quiet.log" || fail "the add-on in a window"
ok "the add-on in a window: $build/blender.png"
