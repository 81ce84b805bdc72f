# Keeps the tool and a parent project from changing each other's builds.

option(UCG_OPTIMIZE "Optimise the tool and the loader, whatever the parent's configuration" ON)
# The Boost targets may be the parent's, and shared.
set(UCG_STATIC OFF)

# The parent's standard, checkers and libraries are for its own code.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
foreach(setting IN ITEMS CXX_CLANG_TIDY CXX_CPPCHECK CXX_CPPLINT CXX_INCLUDE_WHAT_YOU_USE AUTOMOC AUTOUIC)
  set(CMAKE_${setting} "")
endforeach()
set_directory_properties(PROPERTIES
  COMPILE_DEFINITIONS "" COMPILE_OPTIONS "" INCLUDE_DIRECTORIES "" LINK_OPTIONS "")
set_property(DIRECTORY PROPERTY LINK_LIBRARIES "")

# CMAKE_CXX_FLAGS stay, since they may choose the standard library. These come after them, and
# restore what the tool needs.
if(MSVC)
  # It cannot optimise beside the checks of a Debug build.
  add_compile_options(/w /EHsc /GR /fp:precise)
else()
  add_compile_options(-w -fexceptions -frtti -fno-fast-math $<IF:$<BOOL:${UCG_OPTIMIZE}>,-O2,-O0>)
  add_link_options(-fno-fast-math)
endif()

# Entries such as Boost_DIR would decide what the parent's own find_package() finds.
function(_ucg_forget_cache_entries_except kept)
  get_directory_property(entries CACHE_VARIABLES)
  list(REMOVE_ITEM entries ${kept})
  list(FILTER entries EXCLUDE REGEX "^(UCG|ucg)_")
  foreach(entry IN LISTS entries)
    unset(${entry} CACHE)
  endforeach()
endfunction()
get_directory_property(ucg_parent_cache_entries CACHE_VARIABLES)
cmake_language(DEFER CALL _ucg_forget_cache_entries_except "${ucg_parent_cache_entries}")
