cmake_minimum_required(VERSION 3.21...3.31)

file(STRINGS codegen/loader/include/ucg/version.hpp ucg_version_line REGEX "define UCG_VERSION")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" ucg_version "${ucg_version_line}")
if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  # vcpkg installs the libraries of vcpkg.json during project(), so it must hear now whether the tests are built.
  if(UCG_BUILD_TESTS OR (NOT DEFINED UCG_BUILD_TESTS AND CMAKE_HOST_UNIX))
    list(APPEND VCPKG_MANIFEST_FEATURES tests)
  endif()
  project(ucg VERSION ${ucg_version} LANGUAGES CXX
    DESCRIPTION "Configuration, checked at build time and compiled into C++")
else()
  # A parent that has no version would take this one for its own.
  project(ucg LANGUAGES NONE)
endif()

include(cmake-module/Ucg.cmake)
if(NOT PROJECT_IS_TOP_LEVEL)
  _ucg_offer_sources()
  if(UCG_EXECUTABLE)
    _ucg_import_tool("")
    return()
  endif()
  if(CMAKE_CROSSCOMPILING)
    # A tool for the target is of no use here.
    return()
  endif()
  enable_language(CXX)
endif()

include(CMakeDependentOption)
# They are written for a POSIX shell.
cmake_dependent_option(UCG_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL} UNIX OFF)
option(UCG_INSTALL "Install the tool, the loader and their CMake package" ${PROJECT_IS_TOP_LEVEL})
option(UCG_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(UCG_STATIC "Link the tool statically where that works: it starts sooner and needs no library" ON)
  get_property(ucg_multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(NOT CMAKE_BUILD_TYPE AND NOT ucg_multi_config)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
else()
  include(cmake-module/build/Subproject.cmake)
endif()

include(cmake-module/build/Dependencies.cmake)
include(cmake-module/build/CompileOptions.cmake)
# A subproject's loader is compiled for its parent, with that one's own libraries.
set(ucg_has_private_libraries FALSE)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake-module/build/PrivateLoader.cmake)
  _ucg_can_keep_libraries_private(ucg_has_private_libraries)
endif()
add_subdirectory(grammar)
add_subdirectory(codegen)

if(UCG_INSTALL)
  include(cmake-module/build/Install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake-module/build/Package.cmake)
  endif()
endif()

if(UCG_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
