cmake_minimum_required(VERSION 3.21...3.31)

file(STRINGS codegen/cli/version.hpp ucg_version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" ucg_version "${ucg_version_line}")
project(ucg VERSION ${ucg_version} LANGUAGES CXX
  DESCRIPTION "Configuration, checked at build time and compiled into C++")

option(UCG_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(UCG_WERROR "Treat compiler warnings as errors" OFF)
option(UCG_STATIC "Link the tool statically where that works: it starts sooner and needs no library" ON)

get_property(ucg_multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT ucg_multi_config)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(cmake-module/build/Dependencies.cmake)
include(cmake-module/build/CompileOptions.cmake)
add_subdirectory(grammar)
add_subdirectory(codegen)

if(UCG_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
