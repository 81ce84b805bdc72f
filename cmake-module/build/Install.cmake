# Installs the tool, the loader, the CMake package, the manual and the shell completion.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Under share/, and with no pointer size in its version file, a cross build finds the package too.
set(ucg_package_dir "${CMAKE_INSTALL_DATADIR}/cmake/ucg")
foreach(folder IN ITEMS BINDIR LIBDIR INCLUDEDIR)
  file(RELATIVE_PATH ucg_package_to_${folder}
    "${CMAKE_INSTALL_FULL_DATADIR}/cmake/ucg" "${CMAKE_INSTALL_FULL_${folder}}")
endforeach()
configure_file(cmake-module/ucgConfig.cmake.in package/ucgConfig.cmake @ONLY)
write_basic_package_version_file(package/ucgConfigVersion.cmake
  VERSION ${ucg_version} COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
file(GLOB ucg_modules CONFIGURE_DEPENDS cmake-module/Ucg*.cmake)

install(TARGETS ucg ucg_loader ucg_grammar)
install(DIRECTORY codegen/loader/include/ TYPE INCLUDE)
install(FILES ${ucg_modules} "${PROJECT_BINARY_DIR}/package/ucgConfig.cmake"
  "${PROJECT_BINARY_DIR}/package/ucgConfigVersion.cmake" DESTINATION "${ucg_package_dir}")
install(FILES docs/ucg.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES codegen/cli/ucg.bash
  DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME ucg)
