# cmake --install has three components: "runtime"; "bake", the bake library, which needs the runtime; and "baker", the
# command, which needs neither.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/earshot)
write_basic_package_version_file(earshot-config-version.cmake COMPATIBILITY SameMajorVersion)

# The targets, and what lets find_package() find them with no other component installed.
function(earshot_install_component component)
  install(TARGETS ${ARGN} EXPORT earshot-${component}
    ARCHIVE COMPONENT ${component} LIBRARY COMPONENT ${component} RUNTIME COMPONENT ${component})
  install(EXPORT earshot-${component} NAMESPACE earshot:: DESTINATION ${package_dir} COMPONENT ${component})
  install(FILES cmake/earshot-config.cmake cmake/EarshotBake.cmake ${PROJECT_BINARY_DIR}/earshot-config-version.cmake
    DESTINATION ${package_dir} COMPONENT ${component})
  install(FILES NOTICE.md TYPE DOC COMPONENT ${component})
endfunction()

# What is compiled in must travel with its licence.
function(earshot_install_licences component)
  foreach(package IN LISTS ARGN)
    file(REAL_PATH /usr/share/doc/${package}/copyright licence)
    install(FILES ${licence} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences RENAME ${package}.txt
      COMPONENT ${component} OPTIONAL)
  endforeach()
endfunction()

function(earshot_install_pkg_config component name)
  # The paths are relative to the file, so that a tarball works wherever it is unpacked.
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}
    OUTPUT_VARIABLE include_from_lib)
  list(TRANSFORM EARSHOT_CXX_LIBRARIES PREPEND -l OUTPUT_VARIABLE cxx_flags)
  list(JOIN cxx_flags " " cxx_flags)
  if(EARSHOT_SHARED)
    set(cxx_flags "")
  endif()
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT ${component})
endfunction()

earshot_install_component(runtime earshot_runtime)
earshot_install_pkg_config(runtime earshot)
install(DIRECTORY runtime/include/earshot TYPE INCLUDE COMPONENT runtime)
install(DIRECTORY examples TYPE DOC COMPONENT runtime)
if(MINGW)
  earshot_install_licences(runtime mingw-w64-common gcc-mingw-w64-base)
endif()

set(bake_packages libfmt-dev libtomlplusplus-dev libxxhash-dev libmysofa1 libvulkan-volk-dev libvulkan-dev)
if(TARGET earshot_bake)
  earshot_install_component(bake earshot_bake)
  earshot_install_pkg_config(bake earshot-bake)
  earshot_install_licences(bake ${bake_packages})
  install(DIRECTORY baker/include/earshot TYPE INCLUDE COMPONENT bake)
endif()

if(EARSHOT_BUILD_BAKER)
  install(TARGETS earshot_bake_vulkan EXPORT earshot-bake
    ARCHIVE COMPONENT bake LIBRARY COMPONENT bake RUNTIME COMPONENT bake)
  earshot_install_component(baker earshot_cli)
  install(DIRECTORY assets/ DESTINATION ${CMAKE_INSTALL_DATADIR}/earshot COMPONENT baker PATTERN hrtf EXCLUDE)
  install(DIRECTORY docs TYPE DOC COMPONENT baker)
  # The manual links to these.
  install(DIRECTORY assets TYPE DOC COMPONENT baker FILES_MATCHING PATTERN "*.toml" PATTERN "*.csv" PATTERN hrtf EXCLUDE)
  install(FILES README.md TYPE DOC COMPONENT baker OPTIONAL)
  earshot_install_licences(baker ${bake_packages} libcli11-dev nlohmann-json3-dev fonts-dejavu-core)
  if(WIN32)
    earshot_install_licences(baker libstb-dev mingw-w64-common gcc-mingw-w64-base)
  else()
    install(TARGETS earshot-import earshot-vdb DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/earshot COMPONENT baker)
    earshot_install_licences(baker libtbb-dev libopenvdb-dev libassimp-dev libkissfft-dev)
  endif()
endif()
