find_package(tomlplusplus REQUIRED)
target_link_libraries(earshot_baker PRIVATE tomlplusplus::tomlplusplus)
