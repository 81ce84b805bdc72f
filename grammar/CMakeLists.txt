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
# These run only for a fault, or a few times in a run.
file(GLOB rarely_run constraints/blame.cpp constraints/*dependents.cpp constraints/describe.cpp constraints/violations.cpp
  eval/doubtful_constraints.cpp eval/*defines.cpp resolve/regrouping.cpp source/render.cpp source/suggest.cpp
  syntax/mistakes.cpp syntax/stray_character.cpp syntax/unfinished.cpp)
set_source_files_properties(${rarely_run} PROPERTIES UNITY_GROUP rarely_run)
_ucg_compile_for_size(ucg_grammar platform regex rarely_run)
if(NOT MSVC)
  # A Spirit grammar reads by the precedence of its operators.
  set_source_files_properties(syntax/grammar.cpp PROPERTIES COMPILE_OPTIONS
    "-Wno-parentheses;$<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-overloaded-shift-op-parentheses>")
endif()
