#!/bin/bash
# Runs the manual's commands and code. Each page gets a folder with assets/ and the demo level as level.glb,
# level.toml and level.earshot, where its fenced blocks are taken in order:
#   sh         is run
#   toml, csv  is saved, if its first line is "# NAME.EXTENSION"
#   c, cpp     is built and run on level.earshot; without main(), it is compiled after tests/manual/prelude.h
# Wherever a page shows an earshot command, its flags must be in that command's help.
# usage: manual.sh [PAGE...]      (default: README.md and docs/)
source "${0%/*}/common.sh"
export PATH=$build/bin:$PATH
(($#)) || set -- README.md docs/*.md docs/*/*.md

mkdir "$scratch/start"
cp -r assets "$scratch/start"
cp assets/demo/house.glb "$scratch/start/level.glb"
sed s/house.glb/level.glb/ assets/demo/house.toml > "$scratch/start/level.toml"
bake_demo "$scratch/start/level.earshot"

check_flags() {
  local command rest flag
  while read -r _ command rest; do
    [[ -f $scratch/help.$command ]] || earshot "$command" --help > "$scratch/help.$command"
    grep -q "^Usage: earshot $command" "$scratch/help.$command" || fail "$1: there is no earshot $command"
    for flag in $(grep -oP '(^| )\K--[a-z-]+' <<< "$rest"); do
      grep -qP -- "$flag(?![a-z-])" "$scratch/help.$command" || fail "$1: earshot $command has no $flag"
    done
  done < <(grep -oP '(^ *|`)\Kearshot [a-z]+( [^`#|&]*)?' "$1")
}

run_code() {
  local block=$1 compiler=(cc -std=c11) header=h
  [[ $block == *.c ]] || { compiler=(c++ -std=c++20); header=hpp; }
  compiler+=(-Werror=implicit-function-declaration -I "$root/runtime/include" -I "$root/baker/include")
  [[ $header == hpp ]] || compiler+=(-Werror=incompatible-pointer-types -Werror=int-conversion)
  if grep -q 'int main(' "$block"; then
    quietly "${compiler[@]}" "$block" -L "$build/runtime" -L "$build/baker" -learshot_bake -learshot -lstdc++ -lm -o program
    quietly env LD_LIBRARY_PATH="$build/runtime:$build/baker" ./program level.earshot
    return
  fi
  {
    printf '#include <%s>\n' math.h stdio.h stdlib.h string.h
    printf '#include "%s"\n' "$root"/runtime/include/earshot/*.{h,"$header"} "$root/tests/manual/prelude.h"
    grep '^#include' "$block" || true
    printf 'void fragment(void) {\n%s\n}\n' "$(grep -v '^#include' "$block")"
  } > "whole.${block##*.}"
  quietly "${compiler[@]}" -fsyntax-only "whole.${block##*.}"
}

run_block() {
  case $1 in
    *.sh) quietly timeout 120 bash -e -o pipefail "$1" < /dev/null ;;
    *.c | *.cpp) run_code "$1" ;;
    *) if [[ $(head -n 1 "$1") =~ ^#\ ([[:alnum:]._-]+\.(toml|csv))$ ]]; then cp "$1" "${BASH_REMATCH[1]}"; fi ;;
  esac
}

check_page() {
  local folder=$scratch/${1//\//-}
  check_flags "$1"
  mkdir "$folder.blocks"
  awk -v to="$folder.blocks" '
    /^ *```/ { kind = inside ? "" : substr($1, 4); inside = !inside; file = sprintf("%s/line-%04d.%s", to, NR, kind); next }
    kind ~ /^(sh|c|cpp|toml|csv)$/ { print > file }' "$1"
  local blocks=("$folder.blocks"/*)
  [[ -f ${blocks[0]} ]] || return 0
  cp -r "$scratch/start" "$folder"
  cd "$folder"
  for block in "${blocks[@]}"; do run_block "$block"; done
  ok "$1: ${#blocks[@]} blocks"
}

# One bad page does not hide the others.
failed=0
for page in "$@"; do
  (check_page "$page") &
  wait $! || failed=1
done
exit $failed
