# Defines the functions that docs/cmake.md describes.

include_guard(GLOBAL)
if(CMAKE_VERSION VERSION_LESS 3.21)
  message(FATAL_ERROR "ucg needs CMake 3.21 or later, and this is ${CMAKE_VERSION}.")
endif()

# A function keeps the policies of the place that defines it, whatever its caller has set.
cmake_policy(PUSH)
cmake_policy(VERSION 3.21...3.31)
foreach(_ucg_part IN ITEMS Arguments Tool HostTool Inputs Defines Words Steps Headers Libraries Loader
    Generate Macros Convert Schema AddTest Read Options)
  include("${CMAKE_CURRENT_LIST_DIR}/Ucg${_ucg_part}.cmake")
endforeach()
unset(_ucg_part)
cmake_policy(POP)
