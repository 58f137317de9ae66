find_library(SNDFILE_LIBRARY sndfile REQUIRED)
find_library(SOXR_LIBRARY soxr REQUIRED)
target_link_libraries(earshot_baker PRIVATE ${SNDFILE_LIBRARY} ${SOXR_LIBRARY})
