# Runs the tool during the build: cmake -Dtool=<program> -Dscript=<from UcgSteps.cmake> -P UcgRun.cmake

cmake_minimum_required(VERSION 3.21...3.31)

include("${CMAKE_CURRENT_LIST_DIR}/UcgWords.cmake")

function(run_tool verb source)
  _ucg_word("${source}")
  set(verb ${verb} PARENT_SCOPE)
endfunction()

# Appends `path` to the depfile text in `rule`. CMake rewrites depfiles, and loses `#`, `$` and other
# characters as it does; the build would then wait for ever on a file that does not exist. So such
# a path is watched through a link with a plain name.
function(watch path)
  cmake_path(IS_PREFIX build_dir "${path}" NORMALIZE is_in_build_dir)
  set(spelling "${path}")
  if(is_in_build_dir)
    if(IS_DIRECTORY "${path}")
      # The build itself keeps changing these.
      return()
    endif()
    cmake_path(RELATIVE_PATH path BASE_DIRECTORY "${build_dir}" OUTPUT_VARIABLE spelling)
  endif()
  if(NOT spelling MATCHES "^([A-Za-z]:/)?[A-Za-z0-9_./+ -]*$" OR spelling MATCHES "/\\.\\./")
    string(MD5 link "${path}")
    file(MAKE_DIRECTORY "${step}.links")
    # Windows lets only some users make one.
    file(CREATE_LINK "${path}" "${step}.links/${link}" SYMBOLIC RESULT problem)
    if(problem STREQUAL "0")
      set(path "${step}.links/${link}")
    endif()
  endif()
  escape_for_depfile(path)
  set(rule "${rule} \\\n  ${path}" PARENT_SCOPE)
endfunction()

function(escape_for_depfile variable)
  string(REGEX REPLACE "[ #]" "\\\\\\0" text "${${variable}}")
  string(REPLACE "$" "$$" text "${text}")
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

# Turns the tool's depfile, which has one input on each line after the first, into the build's.
function(write_depfile)
  set(rule "${stamp_in_depfile}")
  escape_for_depfile(rule)
  string(APPEND rule ":")
  file(REMOVE_RECURSE "${step}.links")
  file(READ "${step}.inputs" rest)
  string(REPLACE " \\\n" "\n" rest "${rest}")
  while(rest MATCHES "\n  ([^\n]+)(.*)")
    set(rest "${CMAKE_MATCH_2}")
    string(REGEX REPLACE "\\\\([ #:])" "\\1" path "${CMAKE_MATCH_1}")
    string(REPLACE "$$" "$" path "${path}")
    watch("${path}")
  endwhile()
  # Make has no rule for a byproduct, and would not see that one is deleted.
  foreach(output IN LISTS outputs_to_watch)
    watch("${output}")
  endforeach()
  file(WRITE "${step}.d" "${rule}\n")
  # For Make, CMake adds each new depfile to what it has cached. An input that is gone would stay
  # there, and run the tool on every build.
  if(DEFINED make_dependency_cache)
    file(REMOVE "${make_dependency_cache}")
  endif()
endfunction()

include("${script}")
if(DEFINED step)
  # Until the stamp is back, the next build knows that this run did not finish.
  file(REMOVE "${step}.stamp")
  _ucg_flag(depfile "${step}.inputs")
endif()
_ucg_execute(${verb})
if(NOT status EQUAL 0)
  message(FATAL_ERROR "ucg ${verb} failed: ${status}")
endif()
if(DEFINED step)
  write_depfile()
  # For an output that stayed the same, Ninja 1.11 notes the time of the newest input that it knew before the
  # run. A new import may be newer, and would run the tool once more.
  file(TOUCH "${script}")
  file(TOUCH "${step}.stamp")
endif()
