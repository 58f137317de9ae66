#!/bin/bash
# Holds the reverb against a ray tracer's answers and against measured rooms.
# usage: reverb.sh [SHARED_DIR]      (from the project's root; default ../shared)
set -euo pipefail
shared=${1:-../shared}
"$shared/check/reverb.py"
"$shared/check/rooms.py"
