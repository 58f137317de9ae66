find_library(ZSTD_LIBRARY zstd)
if(ZSTD_LIBRARY)
  target_link_libraries(bench_maps PRIVATE ${ZSTD_LIBRARY})
endif()
