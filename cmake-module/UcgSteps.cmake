# Adds runs of the tool to the build.
#
# The arguments of a run go in a script that UcgRun.cmake reads. On a command line, Make and the
# shell would each change some values, and a failed build would print those of ENV.

# Appends to the variable named first a call of `command` with a name and a value.
function(_ucg_add_line _ucg_script command name value)
  set(fence "==")
  while(value MATCHES "]${fence}")
    string(APPEND fence "=")
  endwhile()
  set(${_ucg_script} "${${_ucg_script}}${command}(${name} [${fence}[${value}]${fence}])\n" PARENT_SCOPE)
endfunction()

function(_ucg_add_option _ucg_script name value)
  _ucg_add_line(${_ucg_script} _ucg_flag ${name} "${value}")
  set(${_ucg_script} "${${_ucg_script}}" PARENT_SCOPE)
endfunction()

# Sets `result` to `folder`, or with a multi-config generator, to a folder in it for each configuration.
function(_ucg_per_configuration folder result)
  get_property(is_multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(is_multi_config)
    string(APPEND folder "/$<CONFIG>")
  endif()
  set(${result} "${folder}" PARENT_SCOPE)
endfunction()

# The same for a folder with files that become sources of a target. Xcode has one list of those for all
# configurations.
function(_ucg_per_configuration_sources folder result)
  if(NOT CMAKE_GENERATOR STREQUAL "Xcode")
    _ucg_per_configuration("${folder}" folder)
  endif()
  set(${result} "${folder}" PARENT_SCOPE)
endfunction()

# Writes the script `path`, and sets `command` to the command line that runs it.
function(_ucg_write_script path script)
  file(GENERATE OUTPUT "${path}" CONTENT "# For ${call}. ${tool_version}\n${script}${options}")
  set(command "${CMAKE_COMMAND}" "-Dtool=${tool}" "-Dscript=${path}"
    -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/UcgRun.cmake" PARENT_SCOPE)
endfunction()

# Sets `output_names` to the stem of each source with `extension` after it.
function(_ucg_name_outputs extension)
  set(names "")
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM LAST_ONLY stem)
    list(FIND names "${stem}${extension}" earlier)
    if(earlier GREATER -1)
      list(GET sources ${earlier} other)
      _ucg_fail("`${other}` and `${source}` would both give ${stem}${extension}."
        "Rename one, or give each a target of its own, with another INCLUDE_PREFIX or OUTPUT_DIR.")
    endif()
    list(APPEND names "${stem}${extension}")
  endforeach()
  set(output_names "${names}" PARENT_SCOPE)
endfunction()

# Adds a rule that runs `ucg <verb> <source>` with the options in `script` to write `outputs`, and
# appends its stamp file to `stamps`. The rule's own files go in `work_dir`.
#
# The tool leaves an output alone when its bytes are the same, so only the stamp shows that it ran.
function(_ucg_add_step verb source outputs script)
  list(GET outputs 0 output)
  cmake_path(GET output FILENAME output_name)
  string(MAKE_C_IDENTIFIER "${output_name}" step)
  while("${work_dir}/${step}.stamp" IN_LIST stamps)
    string(APPEND step "_")
  endwhile()
  set(step "${work_dir}/${step}")

  _ucg_add_option(script output "${output}")
  _ucg_add_line(script run_tool ${verb} "${source}")
  _ucg_add_line(script set step "${step}")
  _ucg_add_line(script set build_dir "${CMAKE_BINARY_DIR}")
  if(CMAKE_GENERATOR MATCHES "Make")
    _ucg_add_line(script set outputs_to_watch "${outputs}")
    _ucg_add_line(script set make_dependency_cache
      "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.dir/compiler_depend.internal")
  endif()
  set(depfile "${step}.d")
  set(stamp_in_depfile "${step}.stamp")
  cmake_policy(PUSH)
  if(CMAKE_VERSION VERSION_LESS 4.4 AND CMAKE_GENERATOR MATCHES "Ninja"
      AND (CMAKE_BINARY_DIR MATCHES "\\$" OR CMAKE_CROSS_CONFIGS))
    # CMake 3.25 names its own copy of a depfile to Ninja with `$` unescaped, and crashes on one in a
    # cross-config build. The old behaviour passes ours as it is, with paths from the build folder.
    # CMake 4.4 has neither fault, and warns of the next line.
    set(CMAKE_WARN_DEPRECATED OFF)
    cmake_policy(SET CMP0116 OLD)
    cmake_path(RELATIVE_PATH depfile BASE_DIRECTORY "${CMAKE_BINARY_DIR}")
    cmake_path(RELATIVE_PATH stamp_in_depfile BASE_DIRECTORY "${CMAKE_BINARY_DIR}")
  endif()
  _ucg_add_line(script set stamp_in_depfile "${stamp_in_depfile}")
  set(script_file "${step}.cmake")
  set(never_written "")
  if(CMAKE_GENERATOR STREQUAL "Xcode" AND has_generator_expression)
    # The configurations share the outputs, and only the tool can tell whether these are another's.
    set(script_file "${step}.$<CONFIG>.cmake")
    set(never_written "${step}.always")
    set_source_files_properties("${never_written}" PROPERTIES SYMBOLIC ON)
  endif()
  _ucg_write_script("${script_file}" "${script}")

  add_custom_command(OUTPUT "${step}.stamp" ${never_written} BYPRODUCTS ${outputs} COMMAND ${command}
    DEPENDS "${tool}" "${script_file}" ${prerequisites} DEPFILE "${depfile}"
    COMMENT "Generating ${output_name} for ${name} with ucg" VERBATIM)
  cmake_policy(POP)
  set(stamps ${stamps} "${step}.stamp" PARENT_SCOPE)
endfunction()

# Makes `target` wait for DEPS, whose files may be generated.
#
# Make copies the rule for a generated input into each target that needs it, and would run the
# copies at once. So the later targets also wait for the first.
function(_ucg_order_target target)
  set(earlier "${deps}")
  foreach(file IN LISTS prerequisites)
    if(CMAKE_GENERATOR MATCHES "Make" AND IS_ABSOLUTE "${file}")
      get_property(first_user DIRECTORY PROPERTY "_ucg_first_user_of_${file}")
      if(NOT first_user)
        set_property(DIRECTORY PROPERTY "_ucg_first_user_of_${file}" ${target})
      elseif(NOT first_user STREQUAL target)
        list(APPEND earlier ${first_user})
      endif()
    endif()
  endforeach()
  if(NOT earlier STREQUAL "")
    add_dependencies(${target} ${earlier})
  endif()
endfunction()
