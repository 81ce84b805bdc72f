# ucg_read(<prefix> SOURCE <file> [<inputs>])
#
# Sets <prefix>_<path> to each value of the file, now.
function(ucg_read name)
  set(flags "")
  set(single_keywords SOURCE)
  _ucg_parse_arguments()
  _ucg_read_inputs_now()
  _ucg_add_option(options prefix "${name}")
  _ucg_run_now()
  _ucg_require_success()
  cmake_language(EVAL CODE "${script}")
endfunction()

# As _ucg_read_inputs(), for a run while CMake configures, when nothing has been built.
macro(_ucg_read_inputs_now)
  if(has_generator_expression)
    _ucg_fail("a generator expression has no value while CMake configures."
      "Write the value itself, such as \${CMAKE_BUILD_TYPE}.")
  elseif(NOT arg_DEPENDS STREQUAL "")
    _ucg_fail("DEPENDS is built too late, since this runs while CMake configures."
      "Write that file with file(WRITE) or configure_file() before this call.")
  endif()
  set(runs_now TRUE)
  _ucg_read_inputs()
endmacro()

# Runs `ucg cmake` on the source and any further words. Sets `script`, `messages` and `status`.
function(_ucg_run_now)
  # As file(GENERATE) would.
  string(REPLACE "$<1:$><" "$<" options "${options}")
  cmake_language(EVAL CODE "${options}")
  foreach(word IN ITEMS "${sources}" ${ARGN})
    _ucg_word("${word}")
  endforeach()
  _ucg_execute(cmake "OUTPUT_VARIABLE script ERROR_VARIABLE messages ENCODING UTF-8")
  foreach(variable IN ITEMS script messages status)
    set(${variable} "${${variable}}" PARENT_SCOPE)
  endforeach()
endfunction()

function(_ucg_require_success)
  # CMake does not reflow lines that start with a space.
  string(REPLACE "\n" "\n " messages "${messages}")
  if(NOT status EQUAL 0)
    _ucg_fail("ucg failed." "${messages}")
  elseif(NOT messages STREQUAL "")
    message(WARNING " ${call}:\n ${messages}")
  endif()
endfunction()

function(_ucg_configure_again_for path)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
endfunction()
