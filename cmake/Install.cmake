# cmake --install: the components "runtime" and "baker", each usable without the other.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/earshot)

install(TARGETS earshot_runtime EXPORT earshot-runtime
  ARCHIVE COMPONENT runtime LIBRARY COMPONENT runtime RUNTIME COMPONENT runtime)
install(DIRECTORY runtime/include/earshot TYPE INCLUDE COMPONENT runtime)
install(EXPORT earshot-runtime NAMESPACE earshot:: DESTINATION ${package_dir} COMPONENT runtime)
install(FILES NOTICE.md TYPE DOC COMPONENT runtime)
install(DIRECTORY examples TYPE DOC COMPONENT runtime)

write_basic_package_version_file(earshot-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/earshot-config.cmake cmake/EarshotBake.cmake ${PROJECT_BINARY_DIR}/earshot-config-version.cmake
  DESTINATION ${package_dir} COMPONENT runtime)

# The paths are relative to the file, so that a tarball works wherever it is unpacked.
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}
  OUTPUT_VARIABLE include_from_lib)
list(TRANSFORM EARSHOT_CXX_LIBRARIES PREPEND -l OUTPUT_VARIABLE cxx_flags)
list(JOIN cxx_flags " " cxx_flags)
if(EARSHOT_SHARED)
  set(cxx_flags "")
endif()
configure_file(cmake/earshot.pc.in earshot.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/earshot.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT runtime)

if(EARSHOT_BUILD_BAKER)
  install(TARGETS earshot_cli EXPORT earshot-baker RUNTIME COMPONENT baker)
  install(TARGETS earshot-import earshot-vdb DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/earshot COMPONENT baker)
  install(EXPORT earshot-baker NAMESPACE earshot:: DESTINATION ${package_dir} COMPONENT baker)
  install(DIRECTORY assets/ DESTINATION ${CMAKE_INSTALL_DATADIR}/earshot COMPONENT baker)
  install(DIRECTORY docs TYPE DOC COMPONENT baker)
  # The manual links to these.
  install(DIRECTORY assets TYPE DOC COMPONENT baker FILES_MATCHING PATTERN "*.toml" PATTERN "*.csv")
  install(FILES NOTICE.md README.md TYPE DOC COMPONENT baker OPTIONAL)

  # What is compiled into the baker must travel with its licence.
  foreach(package libcli11-dev libfmt-dev nlohmann-json3-dev libtomlplusplus-dev libtbb-dev libopenvdb-dev
                  libassimp-dev libvulkan-volk-dev libvulkan-dev libxxhash-dev libkissfft-dev libmysofa1
                  fonts-dejavu-core)
    file(REAL_PATH /usr/share/doc/${package}/copyright licence)
    install(FILES ${licence} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences RENAME ${package}.txt
      COMPONENT baker OPTIONAL)
  endforeach()
endif()
