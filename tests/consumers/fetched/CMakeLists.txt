# A project that fetches Earshot from the git repository at EARSHOT_URL, and builds the runtime with itself.
cmake_minimum_required(VERSION 3.25)
project(fetched_consumer LANGUAGES C)

include(FetchContent)
FetchContent_Declare(earshot GIT_REPOSITORY ${EARSHOT_URL} GIT_TAG main)
FetchContent_MakeAvailable(earshot)
add_executable(direction direction.c)
target_link_libraries(direction PRIVATE earshot::runtime)
