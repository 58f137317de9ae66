# A project in C alone that finds an installed Earshot, and bakes its level as a part of its build.
cmake_minimum_required(VERSION 3.21)
project(installed_consumer LANGUAGES C)

find_package(earshot 0.1 REQUIRED)
add_executable(direction direction.c)
target_link_libraries(direction PRIVATE earshot::runtime)
earshot_bake(level SETTINGS house.toml OUTPUT house.earshot OPTIONS --device cpu)
