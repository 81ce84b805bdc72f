# Gathers the words of one run of the tool. A script of calls to these stands for its command line.

# Adds a word to the command line, which is kept as CMake code because a list cannot hold every text.
function(_ucg_word word)
  string(REGEX REPLACE "[\\\\\"$]" "\\\\\\0" word "${word}")
  set_property(GLOBAL APPEND_STRING PROPERTY _ucg_words " \"${word}\"")
endfunction()

# An empty value, as a generator expression may give, leaves the option out.
function(_ucg_flag name value)
  if(NOT value STREQUAL "")
    _ucg_word("--${name}=${value}")
  endif()
endfunction()

# Runs `tool` with `verb` and those words, and forgets them. The rest is for execute_process().
macro(_ucg_execute verb)
  get_property(words GLOBAL PROPERTY _ucg_words)
  set_property(GLOBAL PROPERTY _ucg_words "")
  cmake_language(EVAL CODE "execute_process(RESULT_VARIABLE status ${ARGN}
    COMMAND \"\${tool}\" ${verb} --hermetic --build-system=cmake ${words})")
endmacro()
