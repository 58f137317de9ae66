#!/bin/bash
# Holds the level round edges against the wave equation and the exact wedges, and tries everyday places for a sound.
# usage: loudness.sh SHARED
source "${0%/*}/common.sh"
export EARSHOT=$build/bin/earshot

"$1/check/screens.py"
"$1/check/heard.py"
scripts/checks/wedges.py "$EARSHOT" "$1/screens/wedges.csv"
