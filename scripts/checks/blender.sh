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
