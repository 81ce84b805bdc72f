# Builds ucg::loader alone, for a subproject that does not build the tool: one in a cross build, or one that is
# given UCG_EXECUTABLE. The objects go where the whole build would put them.
cmake_minimum_required(VERSION 3.21...3.31)

get_property(PROJECT_SOURCE_DIR GLOBAL PROPERTY _ucg_source_dir)
get_property(PROJECT_BINARY_DIR GLOBAL PROPERTY _ucg_binary_dir)
get_property(ucg_version GLOBAL PROPERTY _ucg_source_version)
set(PROJECT_IS_TOP_LEVEL OFF)
set(ucg_only_loader ON)

include(../build/Subproject.cmake)
include(../build/Dependencies.cmake)
include(../build/CompileOptions.cmake)
add_subdirectory("${PROJECT_SOURCE_DIR}/grammar" "${PROJECT_BINARY_DIR}/grammar")
add_subdirectory("${PROJECT_SOURCE_DIR}/codegen" "${PROJECT_BINARY_DIR}/codegen")
