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

# Expects the names on standard input to be the functions that the public headers declare.
expect_only_c_api() {
  cat "$root"/runtime/include/earshot/*.h | tr '\n' ' ' | grep -oP 'EARSHOT_API [^;(#]*?\K\bearshot_\w+(?=\()' |
    sort > "$scratch/declared"
  sort | diff "$scratch/declared" - || fail "$1 does not export exactly the C API"
}
