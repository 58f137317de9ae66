# The peer is the first release, which the benchmark builds from the project's history and loads beside itself.
target_link_libraries(bench_frames PRIVATE ${CMAKE_DL_LIBS})
target_compile_definitions(bench_frames PRIVATE
  EARSHOT_CMAKE="${CMAKE_COMMAND}" EARSHOT_CXX="${CMAKE_CXX_COMPILER}" EARSHOT_PEER_DIR="${CMAKE_CURRENT_BINARY_DIR}/release")
