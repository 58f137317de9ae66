#!/bin/bash
# Packs the C# binding, builds what the tarball holds with warnings as errors, lints it, holds its structs and
# functions against the C headers, and runs its tests under Mono.
source "${0%/*}/common.sh"
scripts/install_packages.sh csharp
export PYTHONDONTWRITEBYTECODE=1
binding=$root/bindings/csharp
headers=("$root"/{runtime,baker}/include/earshot/*.h)

quietly mypy --strict --cache-dir=/dev/null "$binding/tools"
quietly "$binding/tools/generate.py" --check
ok "the generated declarations are fresh"

# The static libraries are position-independent, so linking them saves a second build.
quietly c++ -shared -o "$scratch/libearshot.so" -Wl,--no-undefined \
  -Wl,--whole-archive "$build/runtime/libearshot.a" -Wl,--no-whole-archive
quietly c++ -shared -o "$scratch/libearshot_bake.so" -Wl,--no-undefined,--exclude-libs=libearshot.a \
  -Wl,--whole-archive "$build/baker/libearshot_bake.a" -Wl,--no-whole-archive "$build/runtime/libearshot.a"
quietly "$binding/tools/pack.py" "$scratch/earshot.tgz" "$scratch"/*.so
tar -xzf "$scratch/earshot.tgz" -C "$scratch"
find "$scratch/package" -mindepth 1 ! -name '*.meta' | while read -r file; do
  [[ -f $file.meta ]] || fail "$file has no .meta"
done

compile() { quietly mcs -langversion:7.2 -warn:4 -warnaserror -optimize -debug "$@"; }
library=$scratch/Earshot.Bindings.dll
compile -unsafe -target:library -out:"$library" -recurse:"$scratch/package/*.cs"
compile -unsafe -reference:"$library" -out:"$scratch/tests.exe" "$binding"/tests/*.cs
quietly gendarme --config "$binding/gendarme.xml" --severity all --quiet "$library" "$scratch/tests.exe"
! grep -rnE --include='*.cs' --exclude-dir=Generated '^.{121}| $' "$binding" || fail "a line is too long, or ends in a blank"
ok "it builds and lints with no warning"

{
  printf '#include "%s"\n' "${headers[@]}" "$binding/tests/layouts.h"
  mono "$scratch/tests.exe" --layouts
} > "$scratch/layouts.cpp"
for target in x86_64-linux-gnu x86_64-pc-windows-msvc aarch64-linux-gnu i686-linux-gnu; do
  quietly clang++ -std=c++20 --target=$target -ffreestanding -fsyntax-only -I runtime/include -I baker/include \
    "$scratch/layouts.cpp"
done
cat "${headers[@]}" | tr '\n' ' ' | grep -oP 'EARSHOT_API [^;(#]*?\K\bearshot_\w+(?=\()' | sort > "$scratch/declared"
grep -oP '^FUNCTION\(\K\w+' "$scratch/layouts.cpp" | sort | diff "$scratch/declared" - || fail "the functions differ"
ok "$(grep -c ^SIZE "$scratch/layouts.cpp") structs and $(wc -l < "$scratch/declared") functions are as in the headers"

export LD_LIBRARY_PATH=$scratch/package/Runtime/Plugins/Linux
timeout 300 mono --debug "$scratch/tests.exe" || fail "the binding's tests"

# The manual's program, with no unsafe code.
awk '/^```/ { inside = $0 == "```csharp"; next } inside' docs/game/csharp.md > "$scratch/Manual.cs"
compile -reference:"$library" -out:"$scratch/manual.exe" "$scratch/Manual.cs"
[[ $(mono "$scratch/manual.exe") == "Diffracted"* ]] || fail "the manual's program"
ok "the binding and the manual's program, under $(mono --version | grep -oP 'Mono|(?<=version )[0-9.]+' | head -n 2 | xargs)"
