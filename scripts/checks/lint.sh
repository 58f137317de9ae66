#!/bin/bash
# Runs clang-format and clang-tidy on all C and C++, after a build, and flake8 and mypy on the Python. clang-tidy takes
# the unity batches, so that it reads each heavy header a few times and not a few hundred.
set -euo pipefail

git ls-files -z '*.c' '*.cc' '*.cpp' '*.h' '*.hpp' | xargs -0 clang-format --dry-run --Werror
git ls-files -z '*.py' | xargs -0 flake8 --max-line-length 120
mypy --strict --cache-dir=/dev/null scripts

# usage: tidy BUILD_FOLDER PATTERN
tidy() {
  sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$1/compile_commands.json" | grep -E "$2" | sort -u |
    xargs -d '\n' -P "$(nproc)" -n 1 clang-tidy -p "$1" --quiet --config-file=.clang-tidy --extra-arg=-w \
      2> >(grep -v ' generated\.$' >&2)
}

tidy build '\.(c|cc|cpp|cxx)$'
cmake --preset sanitize --log-level=WARNING >/dev/null
tidy build-sanitize '/tests/fuzz/'
