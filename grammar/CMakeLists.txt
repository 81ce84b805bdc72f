# The standard library's files become string literals, which std/library.cpp includes.
file(GLOB library_files CONFIGURE_DEPENDS std/*.ucg)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${library_files})
set(entries "")
foreach(path IN LISTS library_files)
  file(READ "${path}" text)
  cmake_path(GET path FILENAME name)
  string(APPEND entries "{\"std/${name}\", R\"ucg(${text})ucg\"},\n")
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/grammar/std/library_files.inc CONTENT "@entries@" @ONLY)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(ucg_grammar STATIC ${sources})
target_link_libraries(ucg_grammar PUBLIC ucg_options Threads::Threads PRIVATE ucg_spirit)
_ucg_compile_by_folder(ucg_grammar ALONE grammar.cpp)
_ucg_compile_for_size(ucg_grammar platform regex)
if(NOT MSVC)
  # A Spirit grammar reads by the precedence of its operators.
  set_source_files_properties(syntax/grammar.cpp PROPERTIES COMPILE_OPTIONS
    "-Wno-parentheses;$<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-overloaded-shift-op-parentheses>")
endif()
