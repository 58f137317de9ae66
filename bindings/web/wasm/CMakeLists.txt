# The runtime and the bake library as WebAssembly modules with no JavaScript glue. ../build.sh runs this.
cmake_minimum_required(VERSION 3.25)
project(earshot_web LANGUAGES C CXX)

# The vectorizers of emscripten 3.1.6 miscompile, so only hand-written vector code uses SIMD.
add_compile_options(-fwasm-exceptions -msimd128 -msse4.1 -mnontrapping-fptoint -msign-ext -mbulk-memory
  -fno-slp-vectorize -fno-vectorize
  "$<$<COMPILE_LANGUAGE:CXX>:SHELL:-isystem ${CMAKE_CURRENT_SOURCE_DIR}/compat>")

# There is one thread, and with bulk memory the linker would ask for atomics to give it storage of its own.
add_compile_definitions(thread_local=static)

set(CMAKE_UNITY_BUILD ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_COMPILE_OPTIONS_PIC "")
set(EARSHOT_BUILD_BAKE_LIBRARY ON)
set(EARSHOT_BAKE_THREADS OFF)
add_subdirectory(../../.. earshot EXCLUDE_FROM_ALL)

# The first fills the library's gaps. The others are only there to be parsed once.
foreach(library earshot_internals earshot_bake_internals)
  target_precompile_headers(${library} PRIVATE compat/missing_library.h
    <atomic> <bit> <cmath> <map> <memory_resource> <numbers> <numeric> <optional> <span> <string>)
endforeach()
target_precompile_headers(earshot_bake_internals PRIVATE <filesystem>)

# Makes NAME.wasm, which exports what the headers in the given folders declare.
function(earshot_module name)
  list(TRANSFORM ARGN APPEND /earshot/*.h OUTPUT_VARIABLE patterns)
  file(GLOB headers CONFIGURE_DEPENDS ${patterns})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
  set(exports _malloc _free)
  foreach(header IN LISTS headers)
    file(READ ${header} text)
    string(REGEX MATCHALL "\nEARSHOT_API [^;(]*" declarations "${text}")
    list(TRANSFORM declarations REPLACE ".*[ \n](earshot_[a-z0-9_]+)$" "_\\1")
    list(APPEND exports ${declarations})
  endforeach()
  list(FILTER exports EXCLUDE REGEX vulkan)
  list(JOIN exports , exports)

  add_executable(${name} ${PROJECT_BINARY_DIR}/abi_checks.c)
  set_target_properties(${name} PROPERTIES SUFFIX .wasm UNITY_BUILD OFF)
  target_include_directories(${name} PRIVATE ${runtime_headers} ${bake_headers})
  # At -O1 the link skips Binaryen, which takes longer than all the rest.
  target_link_options(${name} PRIVATE -O1 -fwasm-exceptions --no-entry -sSTANDALONE_WASM -sWASM_BIGINT
    -sALLOW_MEMORY_GROWTH -sASSERTIONS=0 -sEXPORTED_FUNCTIONS=${exports} LINKER:--strip-all)
endfunction()

set(runtime_headers ${earshot_SOURCE_DIR}/runtime/include)
set(bake_headers ${earshot_SOURCE_DIR}/baker/include)

earshot_module(runtime ${runtime_headers})
target_link_libraries(runtime PRIVATE earshot::runtime)

earshot_module(bake ${runtime_headers} ${bake_headers})
target_sources(bake PRIVATE progress.c)
target_link_options(bake PRIVATE --js-library=${CMAKE_CURRENT_SOURCE_DIR}/imports.js)
target_link_libraries(bake PRIVATE earshot::bake)
