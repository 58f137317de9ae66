# Builds as a part of Earshot, or on its own against an installed one.
cmake_minimum_required(VERSION 3.21)
project(earshot_examples LANGUAGES C CXX)

if(NOT TARGET earshot::runtime)
  find_package(earshot 0.1 REQUIRED)
endif()

add_executable(example_direction direction.c)
target_link_libraries(example_direction PRIVATE earshot::runtime)

if(TARGET earshot::bake)
  add_executable(example_maze maze.c)
  target_link_libraries(example_maze PRIVATE earshot::bake)
endif()

find_package(SDL2 CONFIG QUIET)
if(SDL2_FOUND)
  add_executable(example_game_loop game_loop.cpp)
  target_compile_features(example_game_loop PRIVATE cxx_std_20)
  target_link_libraries(example_game_loop PRIVATE earshot::runtime SDL2::SDL2)
else()
  message(STATUS "The game loop example needs SDL2 (libsdl2-dev), and is left out")
endif()
