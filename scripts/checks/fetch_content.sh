#!/bin/bash
# Fetches Earshot from a git URL into another project, where no library can be found, and builds the runtime as
# a shared library. Expects it to export only the C API, to define no type twice, and to stay small.
source "${0%/*}/common.sh"
bake_demo "$scratch/house.earshot"

# A repository of the files as they are now, committed or not.
mkdir "$scratch/repository"
cp -r CMakeLists.txt cmake formats runtime "$scratch/repository"
cd "$scratch"
quietly git -C repository init -b main
quietly git -C repository add .
quietly git -C repository -c user.name=check -c user.email=check@example.invalid commit --no-gpg-sign -m Earshot

cp -r "$root/tests/consumers/fetched" game
cp "$root/examples/direction.c" game
quietly cmake -G Ninja -S game -B build -DEARSHOT_URL="file://$scratch/repository" -DBUILD_SHARED_LIBS=ON \
  -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE="-O2 -DNDEBUG" -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_SHARED_LINKER_FLAGS=-Werror=odr -DCMAKE_FIND_ROOT_PATH="$scratch/nothing" \
  -DCMAKE_FIND_ROOT_PATH_MODE_{PACKAGE,LIBRARY,INCLUDE}=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER
quietly cmake --build build
expect_direction build/direction house.earshot
ok "FetchContent, with no other library to be found"

strip -o libearshot.so "$(find build -name libearshot.so)"
nm -D --defined-only --just-symbols libearshot.so | expect_only_c_api libearshot.so
needs=$(objdump -p libearshot.so | awk '$1 == "NEEDED" && $2 !~ /^(lib(stdc\+\+|m|gcc_s|c)\.so|ld-linux)/ { print $2 }')
[[ -z $needs ]] || fail "libearshot.so needs $needs"
size=$(stat -c %s libearshot.so)
((size <= 750000)) || fail "libearshot.so is $size bytes stripped, over 750 kB"
ok "libearshot.so exports only the C API, and is $((size / 1000)) kB stripped"
