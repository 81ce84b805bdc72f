# Checks the arguments that all the public functions take, and turns them into options for the tool.

# Sets, in the function that uses it:
#   tool, tool_version  the program to run
#   sources             full paths
#   import_dirs         full paths, with those of DEPS
#   prerequisites       the files and targets to build first
#   options             lines for a script of UcgRun.cmake
macro(_ucg_read_inputs)
  set(options "")
  set(prerequisites "")
  _ucg_find_tool()
  _ucg_read_sources()
  _ucg_read_depends()
  _ucg_read_deps()
  _ucg_read_import_dirs()
  _ucg_read_defines()
  _ucg_read_env()
  _ucg_overlay_trees()
  if(arg_WARNINGS_AS_ERRORS)
    string(APPEND options "word_for_tool(--werror)\n")
  endif()
endmacro()

function(_ucg_is_in_build_tree path result)
  cmake_path(IS_PREFIX CMAKE_BINARY_DIR "${path}" NORMALIZE is_inside)
  if(CMAKE_BINARY_DIR STREQUAL CMAKE_SOURCE_DIR)
    set(is_inside FALSE)
  endif()
  set(${result} ${is_inside} PARENT_SCOPE)
endfunction()

# Sets `path` to the full path of a file, or to nothing if it neither exists nor will, and
# `is_built` to whether the build may make it. As in add_library(), a relative path starts from the
# source folder, or else from the build folder.
function(_ucg_locate file)
  foreach(base IN ITEMS "${CMAKE_CURRENT_SOURCE_DIR}" "${CMAKE_CURRENT_BINARY_DIR}")
    cmake_path(ABSOLUTE_PATH file BASE_DIRECTORY "${base}" NORMALIZE OUTPUT_VARIABLE path)
    get_source_file_property(is_built "${path}" GENERATED)
    if(NOT is_built AND IS_ABSOLUTE "${file}")
      # Its rule may come later, or be in another folder.
      _ucg_is_in_build_tree("${path}" is_built)
    endif()
    if(is_built OR (EXISTS "${path}" AND NOT IS_DIRECTORY "${path}"))
      set(path "${path}" PARENT_SCOPE)
      set(is_built ${is_built} PARENT_SCOPE)
      return()
    endif()
  endforeach()
  set(path "" PARENT_SCOPE)
endfunction()

function(_ucg_read_sources)
  set(sources "")
  foreach(file IN LISTS arg_SOURCES)
    if(file MATCHES "\\$<")
      _ucg_fail("SOURCES cannot hold the generator expression `${file}`."
        "Write one file, and let it choose by a value, as in DEFINES \"debug=$<IF:$<CONFIG:Debug>,ON,OFF>\".")
    endif()
    _ucg_locate("${file}")
    if(path STREQUAL "")
      _ucg_refuse_item("${file}" "SOURCES names `${file}`, which is not a file."
        "Write its path from ${CMAKE_CURRENT_SOURCE_DIR}, or if the build makes it, its full path.")
    elseif(is_built)
      list(APPEND prerequisites "${path}")
    endif()
    list(APPEND sources "${path}")
  endforeach()
  list(REMOVE_DUPLICATES sources)
  set(sources "${sources}" PARENT_SCOPE)
  set(prerequisites "${prerequisites}" PARENT_SCOPE)
endfunction()

function(_ucg_read_depends)
  foreach(item IN LISTS arg_DEPENDS)
    set(path "${item}")
    if(NOT TARGET "${item}" AND NOT item MATCHES "\\$<")
      _ucg_locate("${item}")
    endif()
    if(path STREQUAL "")
      _ucg_refuse_item("${item}" "DEPENDS names `${item}`, which is neither a file nor a target."
        "Define the target, or the command that makes the file, before this call.")
    endif()
    list(APPEND prerequisites "${path}")
  endforeach()
  set(prerequisites "${prerequisites}" PARENT_SCOPE)
endfunction()

# Sets `deps` to the real names of DEPS, and `all_deps` to those and all that they depend on.
function(_ucg_read_deps)
  set(deps "")
  set(all_deps "")
  foreach(dep IN LISTS arg_DEPS)
    if(NOT TARGET "${dep}")
      _ucg_refuse_item("${dep}" "DEPS names `${dep}`, which is not a target yet."
        "Call ucg_generate(${dep} ...) before this. For a file, write DEPENDS instead.")
    endif()
    get_target_property(description ${dep} _UCG_DESCRIPTION)
    if(NOT description)
      _ucg_fail("DEPS names `${dep}`, which ucg_generate() did not make in this build."
        "For a target that makes an input file, write DEPENDS ${dep}.")
    endif()
    get_target_property(real_name ${dep} NAME)
    get_target_property(further ${dep} _UCG_ALL_DEPS)
    list(APPEND deps ${real_name})
    list(APPEND all_deps ${real_name} ${further})
  endforeach()
  list(REMOVE_DUPLICATES all_deps)
  set(deps "${deps}" PARENT_SCOPE)
  set(all_deps "${all_deps}" PARENT_SCOPE)
endfunction()

function(_ucg_read_import_dirs)
  set(import_dirs "")
  foreach(item IN LISTS arg_IMPORT_DIRS)
    set(folder "${item}")
    if(NOT item MATCHES "^\\$<")
      cmake_path(ABSOLUTE_PATH item NORMALIZE OUTPUT_VARIABLE folder)
    endif()
    _ucg_is_in_build_tree("${folder}" may_come_later)
    if(NOT IS_DIRECTORY "${folder}" AND NOT may_come_later AND NOT item MATCHES "\\$<")
      _ucg_refuse_item("${item}" "IMPORT_DIRS names `${item}`, which is not a folder."
        "Write its path from ${CMAKE_CURRENT_SOURCE_DIR}, or its full path.")
    endif()
    list(APPEND import_dirs "${folder}")
  endforeach()
  # The files of DEPS are evaluated again here, and must find their own imports.
  foreach(dep IN LISTS deps)
    get_target_property(inherited ${dep} _UCG_IMPORT_DIRS)
    list(APPEND import_dirs ${inherited})
  endforeach()
  list(REMOVE_DUPLICATES import_dirs)
  foreach(folder IN LISTS import_dirs)
    _ucg_add_option(options import-dir "${folder}")
  endforeach()
  set(import_dirs "${import_dirs}" PARENT_SCOPE)
  set(options "${options}" PARENT_SCOPE)
endfunction()

function(_ucg_read_defines)
  set(advice "Write a name, `=` and a UCG expression, as in DEFINES port=8080 tls=ON \"stage=\\\"prod\\\"\".")
  foreach(variable IN LISTS arg_DEFINES)
    set(entry "${${variable}}")
    if(entry STREQUAL "" OR entry MATCHES "\\$<")
      # Its text is not known until the build is generated.
    elseif(NOT entry MATCHES "^[^=]+=.")
      _ucg_refuse_item("${entry}" "DEFINES has `${entry}`, which is not name=expression." "${advice}")
    elseif(entry MATCHES "^[^=]+=(ON|OFF|TRUE|FALSE|true|false|NULL)$")
      # These are the only bare words that have a value.
    elseif(entry MATCHES "^([^=]+)=([A-Za-z][A-Za-z0-9_-]*)$")
      _ucg_fail("DEFINES has `${entry}`, and a string needs quotes."
        "Write \"${CMAKE_MATCH_1}=\\\"${CMAKE_MATCH_2}\\\"\". A bool is ON or OFF.")
    elseif(NOT entry MATCHES "=.*(env|defines|import|include)")
      # An expression with one of those words may need inputs that only the build has.
      _ucg_try_option("--define=${entry}" "`${entry}` in DEFINES" "${advice}")
    endif()
    _ucg_add_option(options define "${entry}")
  endforeach()
  set(options "${options}" PARENT_SCOPE)
endfunction()

function(_ucg_read_env)
  foreach(variable IN LISTS arg_ENV)
    set(entry "${${variable}}")
    if(entry MATCHES "^[A-Za-z_][A-Za-z0-9_]*$")
      if(NOT DEFINED ENV{${entry}})
        message(STATUS "${call}: ${entry} is not set in the environment, so `env` will not hold it")
        continue()
      endif()
      # Text from the environment is no generator expression.
      string(REPLACE "$<" "$<1:$><" entry "${entry}=$ENV{${entry}}")
    elseif(NOT entry MATCHES "^([^=]+=|\\$<|$)")
      _ucg_fail("ENV has `${entry}`, which is neither NAME nor NAME=value."
        "Write ENV STAGE or ENV STAGE=prod.")
    endif()
    _ucg_add_option(options env "${entry}")
  endforeach()
  set(options "${options}" PARENT_SCOPE)
endfunction()

# Lets generated files and source files import each other as if they were in one tree: the widest
# one whose build folders mirror its source folders down to here.
function(_ucg_overlay_trees)
  foreach(tree IN ITEMS CMAKE PROJECT CMAKE_CURRENT)
    cmake_path(RELATIVE_PATH CMAKE_CURRENT_SOURCE_DIR BASE_DIRECTORY "${${tree}_SOURCE_DIR}"
      OUTPUT_VARIABLE in_source)
    cmake_path(RELATIVE_PATH CMAKE_CURRENT_BINARY_DIR BASE_DIRECTORY "${${tree}_BINARY_DIR}"
      OUTPUT_VARIABLE in_build)
    if(in_source STREQUAL in_build)
      _ucg_add_option(options root "${${tree}_SOURCE_DIR}")
      _ucg_add_option(options root "${${tree}_BINARY_DIR}")
      break()
    endif()
  endforeach()
  set(options "${options}" PARENT_SCOPE)
endfunction()
