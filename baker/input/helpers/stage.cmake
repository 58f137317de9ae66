# The programs that hold Assimp and OpenVDB; baker/base/support/helper_program.h says why they stand apart.
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBEXECDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR}
  OUTPUT_VARIABLE libexec_from_bin)
set_property(SOURCE base/support/helper_program.cpp APPEND PROPERTY
  COMPILE_DEFINITIONS EARSHOT_HELPER_FOLDER="${libexec_from_bin}/earshot")

add_library(earshot_helper_main OBJECT input/helpers/common/helper_main.cpp)
earshot_compile_options(earshot_helper_main)
target_link_libraries(earshot_helper_main PUBLIC earshot_baker)

function(earshot_add_helper name)
  earshot_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/input/helpers/${name})
  add_executable(earshot-${name} ${sources})
  earshot_compile_options(earshot-${name})
  target_link_libraries(earshot-${name} PRIVATE earshot_helper_main ${ARGN})
  add_dependencies(earshot_cli earshot-${name})
endfunction()

# Debian's package for Assimp names libraries that it does not depend on.
find_library(ASSIMP_LIBRARY assimp REQUIRED)
find_path(ASSIMP_INCLUDE_DIR assimp/Importer.hpp REQUIRED)
find_package(meshoptimizer REQUIRED GLOBAL)
find_library(DRACO_LIBRARY draco REQUIRED)
find_package(pugixml REQUIRED GLOBAL)
find_package(ZLIB REQUIRED GLOBAL)
find_library(MINIZIP_LIBRARY minizip REQUIRED)
earshot_add_helper(import ${ASSIMP_LIBRARY} ${DRACO_LIBRARY} ${MINIZIP_LIBRARY}
  meshoptimizer::meshoptimizer pugixml::pugixml ZLIB::ZLIB)
target_include_directories(earshot-import SYSTEM PRIVATE ${ASSIMP_INCLUDE_DIR})

# The CMake files of OpenVDB and Imath ask for more than a user of the shared libraries needs.
find_package(TBB REQUIRED GLOBAL)
find_library(OPENVDB_LIBRARY openvdb REQUIRED)
find_path(OPENVDB_INCLUDE_DIR openvdb/openvdb.h REQUIRED)
find_library(IMATH_LIBRARY NAMES Imath Imath-3_1 REQUIRED)
add_library(earshot_openvdb INTERFACE)
target_link_libraries(earshot_openvdb INTERFACE ${OPENVDB_LIBRARY} ${IMATH_LIBRARY} TBB::tbb)
target_include_directories(earshot_openvdb SYSTEM INTERFACE ${OPENVDB_INCLUDE_DIR})
earshot_add_helper(vdb earshot_openvdb)
# Its headers take most of the time, so they are compiled once, and lightly.
set_target_properties(earshot-vdb PROPERTIES UNITY_BUILD ON)
target_compile_options(earshot-vdb PRIVATE $<$<CONFIG:Release>:-O1>)
