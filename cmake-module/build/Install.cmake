# The install rules, in two components. ucg_tool is the program, the CMake package, the manual and the shell
# completion. ucg_loader adds what a program with LOADER compiles against and links.
#
# Only the files that install(EXPORT) writes tell the CMake package where the program and the libraries are.
# Package managers that move those, as vcpkg does, know how to correct such files.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Under share/, and with no pointer size in its version file, a cross build finds the package too.
set(ucg_package_dir "${CMAKE_INSTALL_DATADIR}/cmake/ucg")

function(_ucg_install_tool)
  configure_file(cmake-module/ucgConfig.cmake.in package/ucgConfig.cmake @ONLY)
  write_basic_package_version_file(package/ucgConfigVersion.cmake
    VERSION ${ucg_version} COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
  file(GLOB modules CONFIGURE_DEPENDS cmake-module/Ucg*.cmake)

  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME ucg_tool)
  install(TARGETS ucg EXPORT ucgToolTargets)
  install(EXPORT ucgToolTargets NAMESPACE ucg:: DESTINATION "${ucg_package_dir}")
  install(FILES ${modules} "${PROJECT_BINARY_DIR}/package/ucgConfig.cmake"
    "${PROJECT_BINARY_DIR}/package/ucgConfigVersion.cmake" DESTINATION "${ucg_package_dir}")
  install(FILES docs/ucg.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES codegen/cli/ucg.bash
    DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME ucg)
endfunction()

# Exports ucg_<name> as ucg::<name>, without the folders and targets that exist only in this build.
# UcgLoader.cmake finds the libraries again where the package is used.
function(_ucg_export_as name)
  set_target_properties(ucg_${name} PROPERTIES EXPORT_NAME ${name})
  foreach(property IN ITEMS INTERFACE_INCLUDE_DIRECTORIES INTERFACE_LINK_LIBRARIES)
    get_property(entries TARGET ucg_${name} PROPERTY ${property})
    list(TRANSFORM entries REPLACE ".+" "$<BUILD_INTERFACE:\\0>")
    set_property(TARGET ucg_${name} PROPERTY ${property} ${entries})
  endforeach()
endfunction()

function(_ucg_write_pkg_config_file)
  if(IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
    set(prefix "${CMAKE_INSTALL_PREFIX}")
  else()
    # Counted from the file's own folder, so that the prefix can be moved.
    cmake_path(SET prefix NORMALIZE "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
    string(REGEX REPLACE "[^/]+" ".." prefix "${prefix}")
    string(PREPEND prefix "\${pcfiledir}/")
  endif()
  # Appending an absolute folder replaces the path.
  set(libdir "\${prefix}")
  set(includedir "\${prefix}")
  cmake_path(APPEND libdir "${CMAKE_INSTALL_LIBDIR}")
  cmake_path(APPEND includedir "${CMAKE_INSTALL_INCLUDEDIR}")

  set(packages "")
  set(libraries "")
  if(NOT ucg_has_private_libraries)
    set(packages yaml-0.1)
    # Boost has no pkg-config file, so its folder is named here if the linker would not look there.
    set(libraries "-lucg_grammar -lboost_json")
    get_target_property(is_imported Boost::json IMPORTED)
    get_target_property(type Boost::json TYPE)
    if(is_imported AND NOT type STREQUAL "INTERFACE_LIBRARY")
      get_target_property(file Boost::json LOCATION_${CMAKE_BUILD_TYPE})
      cmake_path(GET file PARENT_PATH folder)
      if(folder AND NOT folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
        string(PREPEND libraries "-L\"${folder}\" ")
      endif()
    endif()
  endif()
  configure_file(cmake-module/ucg.pc.in package/ucg.pc @ONLY)
endfunction()

function(_ucg_install_loader)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME ucg_loader)
  set(targets ucg_loader)
  _ucg_export_as(loader)
  if(ucg_has_private_libraries)
    # An empty archive, for link lines that still have -lucg_grammar.
    file(CONFIGURE OUTPUT package/libucg_grammar.a CONTENT "!<arch>\n")
    install(FILES "${PROJECT_BINARY_DIR}/package/libucg_grammar.a" TYPE LIB)
  else()
    _ucg_export_as(grammar)
    list(APPEND targets ucg_grammar)
  endif()
  _ucg_write_pkg_config_file()

  install(TARGETS ${targets} EXPORT ucgLoaderTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  install(EXPORT ucgLoaderTargets NAMESPACE ucg:: DESTINATION "${ucg_package_dir}")
  install(DIRECTORY codegen/loader/include/ TYPE INCLUDE)
  install(FILES "${PROJECT_BINARY_DIR}/package/ucg.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()

_ucg_install_tool()
_ucg_install_loader()
