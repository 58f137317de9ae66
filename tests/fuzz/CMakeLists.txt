# libFuzzer targets, for the "sanitize" preset. scripts/checks/fuzz.sh seeds and runs them.
find_package(fmt REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)

# Tracing comparisons in the loops over voxels would halve the runs a second, and find nothing in coded bits.
foreach(target earshot_internals earshot_bake_internals)
  target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endforeach()

# These two are built again without their checksums, and take the place of the library's own in a fuzzer.
set(verifiers ${PROJECT_SOURCE_DIR}/formats/container.cpp ${PROJECT_SOURCE_DIR}/formats/update.cpp)
set_source_files_properties(${verifiers} TARGET_DIRECTORY earshot_internals PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_library(earshot_unverified OBJECT ${verifiers})
earshot_compile_options(earshot_unverified)
target_link_libraries(earshot_unverified PUBLIC earshot_internals)
target_compile_definitions(earshot_unverified PRIVATE FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
target_compile_options(earshot_unverified PUBLIC -fsanitize=fuzzer-no-link)
target_link_options(earshot_unverified INTERFACE -fsanitize=fuzzer)

function(earshot_add_fuzzer name)
  add_executable(fuzz_${name} ${name}_fuzzer.cpp ${ARGN})
  earshot_compile_options(fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE earshot_unverified)
endfunction()

earshot_add_fuzzer(scene use_scene.cpp)
earshot_add_fuzzer(update)
earshot_add_fuzzer(mpegh)
earshot_add_fuzzer(bake)
target_link_libraries(fuzz_bake PRIVATE earshot_bake_internals)

# The readers that the bake library lacks.
set(patterns helpers/import/prepare_* helpers/import/collada/* helpers/import/fbx/* helpers/import/x3d/*
  import/gltf/* import/obj_*
  import/ply_* import/triangulate import/ear_clipper import/hole_bridges import/affine import/pose)
list(TRANSFORM patterns REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/baker/input/\\1.cpp")
file(GLOB readers CONFIGURE_DEPENDS ${patterns})
get_target_property(library_sources earshot_bake_internals SOURCES)
list(REMOVE_ITEM readers ${library_sources})
list(FILTER readers EXCLUDE REGEX collada_archive)
earshot_add_fuzzer(readers ${readers})
target_link_libraries(fuzz_readers PRIVATE
  earshot_bake_internals fmt::fmt meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB)
# Optimising the JSON library with the sanitizers would take longer than a short run of the fuzzer.
target_compile_options(fuzz_readers PRIVATE -O0)

add_executable(survive_damage survive_damage.cpp use_scene.cpp)
earshot_compile_options(survive_damage)
target_link_libraries(survive_damage PRIVATE earshot_test_support)
