# Finds libyaml, which both the tool and ucg::loader link, and sets `library` to what to link, or to nothing.
# Where a parent project has a target for it, that is used.
function(_ucg_find_yaml)
  # vcpkg and Conan have a package for it, which knows its Debug file and what a static one needs on Windows.
  if(NOT TARGET yaml AND NOT UCG_YAML_LIBRARY)
    find_package(yaml QUIET CONFIG)
  endif()
  if(TARGET yaml)
    set(library yaml PARENT_SCOPE)
    return()
  endif()
  find_library(UCG_YAML_LIBRARY yaml)
  set(library "" PARENT_SCOPE)
  if(UCG_YAML_LIBRARY)
    set(library "${UCG_YAML_LIBRARY}" PARENT_SCOPE)
  endif()
endfunction()
