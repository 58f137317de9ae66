# What the checks of packaging, platforms, the manual and input files share. They run from the project's root.
set -euo pipefail
root=$PWD
build=$(realpath "${EARSHOT_BUILD:-build}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

ok() { echo "ok   $*"; }
fail() { echo "FAIL $*" >&2; exit 1; }

# Shows a command's output only if it fails.
quietly() {
  "$@" > "$scratch/quiet.log" 2>&1 || { tail -n 60 "$scratch/quiet.log" >&2; fail "$*"; }
}

bake_demo() {
  quietly "$build/bin/earshot" bake --settings "$root/assets/demo/house.toml" --device cpu -o "$1"
}

# Runs a build of examples/direction.c. The way from the kitchen to the hall is through the door to the west.
expect_direction() {
  local answer
  answer=$("$@")
  [[ $answer =~ ^diffracted:\ 8\.[0-9]\ m,\ from\ \(-0\.9 ]] || fail "$*: $answer"
}

# Runs a build of examples/maze.c. The fallen wall opens a straight way, and most of the maze is not baked again.
expect_maze() {
  local answer
  answer=$("$@" | tr -d '\r')
  [[ $answer =~ diffracted,.*baked\ 1?[0-9]\ of\ 81\ columns\;\ direct,\ 3\.0\ m$ ]] || fail "$*: $answer"
}

# Expects the names on standard input to be the functions that the headers declare, by default the runtime's.
# usage: expect_only_c_api LIBRARY [HEADER...]
expect_only_c_api() {
  (($# > 1)) || set -- "$1" "$root"/runtime/include/earshot/*.h
  cat "${@:2}" | tr '\n' ' ' | grep -oP 'EARSHOT_API [^;(#]*?\K\bearshot_\w+(?=\()' |
    sort > "$scratch/declared"
  sort | diff "$scratch/declared" - || fail "$1 does not export exactly the C API"
}
