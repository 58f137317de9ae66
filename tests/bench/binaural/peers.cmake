find_library(OPENAL_LIBRARY openal REQUIRED)
target_link_libraries(bench_binaural PRIVATE ${OPENAL_LIBRARY})
