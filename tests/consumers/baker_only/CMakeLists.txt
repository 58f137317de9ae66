# A project that compiles nothing, and bakes its level with an Earshot of which only the command is installed.
cmake_minimum_required(VERSION 3.21)
project(baker_only_consumer LANGUAGES NONE)

find_package(earshot 0.1 REQUIRED COMPONENTS baker)
if(TARGET earshot::runtime)
  message(FATAL_ERROR "The runtime was not meant to be installed")
endif()
earshot_bake(level SETTINGS house.toml OUTPUT house.earshot OPTIONS --device cpu)
