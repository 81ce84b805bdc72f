# Reads the arguments of the public functions.
#
# Helpers in these files read their caller's variables: `call` (how messages name the call), and
# `arg_<KEYWORD>` for each keyword.

# Stops with a problem, and on a line of its own, what to write.
function(_ucg_fail problem advice)
  # CMake does not reflow lines that start with a space.
  message(FATAL_ERROR " ${call}: ${problem}\n ${advice}")
endfunction()

# Sets `call` and `arg_<KEYWORD>` from the arguments of the function that uses this macro, given its
# own keywords in `flags` and `single_keywords`.
#
# cmake_parse_arguments() gives lists, which cannot hold `;`, a lone `[` or a final `\`. So
# arg_DEFINES and arg_ENV list the names of variables, one for each entry.
macro(_ucg_parse_arguments)
  set(list_keywords SOURCES IMPORT_DIRS DEFINES ENV DEPS DEPENDS)
  list(APPEND flags WARNINGS_AS_ERRORS)
  set(keywords ${list_keywords} ${single_keywords} ${flags})
  set(call "${CMAKE_CURRENT_FUNCTION}(${name})")
  if(name STREQUAL "" OR name IN_LIST keywords)
    _ucg_fail("the first argument must be a name." "Write ${CMAKE_CURRENT_FUNCTION}(app SOURCES app.ucg).")
  endif()
  foreach(keyword IN LISTS keywords)
    set(arg_${keyword} "")
  endforeach()
  set(keyword "")
  set(given_keywords "")
  set(has_generator_expression FALSE)
  set(index 1)
  while(index LESS ARGC)
    set(word "${ARGV${index}}")
    if(word IN_LIST flags)
      set(arg_${word} TRUE)
      set(keyword "")
    elseif(word IN_LIST keywords)
      set(keyword ${word})
      list(APPEND given_keywords ${word})
    elseif(keyword MATCHES "^(DEFINES|ENV)$")
      set(entry_${index} "${word}")
      list(APPEND arg_${keyword} entry_${index})
    elseif(keyword IN_LIST list_keywords)
      list(APPEND arg_${keyword} ${word})
    elseif(keyword IN_LIST single_keywords AND arg_${keyword} STREQUAL "")
      set(arg_${keyword} "${word}")
    elseif(NOT word STREQUAL "")
      _ucg_refuse_word("${word}"
        "Write each value after its keyword, and one value for a keyword that takes one.")
    endif()
    if(word MATCHES "\\$<")
      set(has_generator_expression TRUE)
    endif()
    math(EXPR index "${index} + 1")
  endwhile()
  _ucg_require_values()
endmacro()

function(_ucg_require_values)
  foreach(keyword IN LISTS single_keywords)
    if(keyword IN_LIST given_keywords AND arg_${keyword} STREQUAL "")
      _ucg_fail("${keyword} has no value." "Write one after it, or leave ${keyword} out.")
    endif()
  endforeach()
  if(arg_SOURCES STREQUAL "")
    _ucg_fail("there are no SOURCES." "Write SOURCES and the .ucg files, as in SOURCES config/app.ucg.")
  endif()
endfunction()

function(_ucg_refuse_word word advice)
  list(JOIN keywords ", " choices)
  _ucg_fail("`${word}` is not expected here." "${advice}\n The keywords are ${choices}.")
endfunction()

# Refuses an item of a list. A misspelt keyword looks like one more item of the list before it.
function(_ucg_refuse_item item problem advice)
  if(item MATCHES "^[A-Z_]+$")
    list(JOIN keywords ", " choices)
    string(APPEND advice "\n If it is meant as a keyword, those are ${choices}.")
  endif()
  _ucg_fail("${problem}" "${advice}")
endfunction()

function(_ucg_require_new_target)
  if(NOT name MATCHES "^[A-Za-z0-9_.+-]+$")
    _ucg_fail("`${name}` cannot name a target." "Write letters, digits and `_`, as in app_config.")
  elseif(TARGET "${name}")
    _ucg_fail("there is a target called `${name}` already." "Write another name, such as ${name}_config.")
  endif()
endfunction()
