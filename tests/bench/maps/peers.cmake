find_library(ZSTD_LIBRARY zstd REQUIRED)
target_link_libraries(bench_maps PRIVATE ${ZSTD_LIBRARY})
