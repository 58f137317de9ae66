find_library(OPENAL_LIBRARY openal)
if(OPENAL_LIBRARY)
  target_link_libraries(bench_binaural PRIVATE ${OPENAL_LIBRARY})
endif()
