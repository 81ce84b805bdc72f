# What every target of this project is compiled with.
add_library(ucg_options INTERFACE)
target_compile_features(ucg_options INTERFACE cxx_std_20)
target_include_directories(ucg_options INTERFACE ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/generated)
if(MSVC)
  # 5030 is for the attributes of other compilers.
  target_compile_options(ucg_options INTERFACE /utf-8 /bigobj /permissive- /Zc:preprocessor /W3 /wd5030
    $<$<BOOL:${UCG_WERROR}>:/WX>)
else()
  # Designated initialisers leave fields out on purpose.
  target_compile_options(ucg_options INTERFACE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-missing-field-initializers
    $<$<BOOL:${UCG_WERROR}>:-Werror>)
endif()

if(MINGW)
  target_compile_options(ucg_options INTERFACE -Wa,-mbig-obj)
elseif(NOT WIN32 AND NOT APPLE)
  # Keeps one object's code out of the program unless it is used.
  target_compile_options(ucg_options INTERFACE -ffunction-sections -fdata-sections)
endif()

# The loader may go into a user's shared library, which is not to export any of it.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  # As Bazel does, and quicker to build than -O3.
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()

# Compiles the sources of each folder of a target as one. That takes a third of the time, and lets
# the evaluator's parts inline each other. The files after ALONE have heavy headers of their own.
function(_ucg_compile_by_folder target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" ALONE)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    cmake_path(GET source FILENAME name)
    if(NOT name IN_LIST arg_ALONE)
      set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}")
    endif()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

# For code that is in every program with the loader, and takes little of its time. The other arguments are folders of the
# target, or files that compile alone.
function(_ucg_compile_for_size target)
  if(MSVC OR NOT PROJECT_IS_TOP_LEVEL)
    return()
  endif()
  foreach(name IN LISTS ARGN)
    if(NOT name MATCHES "\\.cpp$")
      set(name "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${name}_cxx.cxx")
    endif()
    set_property(SOURCE "${name}" APPEND PROPERTY COMPILE_OPTIONS "$<$<CONFIG:Release>:-Os>")
  endforeach()
endfunction()
