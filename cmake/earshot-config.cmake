# find_package(earshot) gives earshot::runtime and earshot_bake(), and earshot::cli where the baker is installed.
include("${CMAKE_CURRENT_LIST_DIR}/earshot-runtime.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/earshot-baker.cmake" OPTIONAL)
include("${CMAKE_CURRENT_LIST_DIR}/EarshotBake.cmake")
