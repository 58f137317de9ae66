# The command for Windows, which is built from libraries that are only headers. This folder stands in for the
# sources that need POSIX or a compiled library.
set(replaced
  audio/hrtf/ base/cache/entry_files base/files/atomic_file base/files/interrupts base/support/helper_program
  base/support/process tools/farm/ tools/render/channel_places tools/render/sound_file
  cli/commands/slurm)
list(JOIN replaced | replaced)
list(FILTER sources EXCLUDE REGEX "/baker/(${replaced})")
list(FILTER cli_sources EXCLUDE REGEX "/baker/(${replaced})")
list(APPEND sources ${windows_sources})
list(FILTER stages EXCLUDE REGEX "/baker/(audio/hrtf|input/helpers|tools/render)/")
set_source_files_properties(tools/windows/system.cpp tools/windows/stb_library.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(earshot_command_libraries INTERFACE)
earshot_copy_headers(libcli11-dev CLI/CLI.hpp)
earshot_copy_headers(nlohmann-json3-dev nlohmann/json.hpp)
earshot_copy_headers(libstb-dev stb/stb_truetype.h)
earshot_copy_headers(libvulkan-dev vulkan/vulkan.h vk_video)
earshot_copy_headers(libvulkan-volk-dev volk.h volk.c)
set(VOLK_DIR ${PROJECT_BINARY_DIR}/headers)
set(VULKAN_INCLUDE_DIR ${PROJECT_BINARY_DIR}/headers)
set(STB_INCLUDE_DIR ${PROJECT_BINARY_DIR}/headers/stb)
target_include_directories(earshot_command_libraries SYSTEM INTERFACE ${PROJECT_BINARY_DIR}/headers)
target_compile_definitions(earshot_command_libraries INTERFACE fmt=earshot_fmt NOMINMAX)
target_link_libraries(earshot_command_libraries INTERFACE psapi shell32)
target_link_options(earshot_command_libraries INTERFACE LINKER:--wrap=mbrtowc LINKER:--undefined=__wrap_mbrtowc)
# As much as Linux gives, where Windows would give 1 or 2 MiB.
target_link_options(earshot_command_libraries INTERFACE -static LINKER:--stack=8388608)
