# find_package(earshot) gives earshot_bake(), and the targets of whichever components are installed:
#   runtime   earshot::runtime
#   bake      earshot::bake, and earshot::bake_vulkan if it was built. It needs the runtime
#   baker     earshot::cli
foreach(earshot_component IN ITEMS runtime bake baker)
  set(earshot_${earshot_component}_FOUND FALSE)
  if(EXISTS "${CMAKE_CURRENT_LIST_DIR}/earshot-${earshot_component}.cmake"
     AND (earshot_runtime_FOUND OR NOT earshot_component STREQUAL "bake"))
    include("${CMAKE_CURRENT_LIST_DIR}/earshot-${earshot_component}.cmake")
    set(earshot_${earshot_component}_FOUND TRUE)
  endif()
endforeach()
include("${CMAKE_CURRENT_LIST_DIR}/EarshotBake.cmake")

foreach(earshot_component IN LISTS earshot_FIND_COMPONENTS)
  if(earshot_FIND_REQUIRED_${earshot_component} AND NOT earshot_${earshot_component}_FOUND)
    set(earshot_FOUND FALSE)
    set(earshot_NOT_FOUND_MESSAGE "The component ${earshot_component}, or one that it needs, is not installed.")
  endif()
endforeach()
