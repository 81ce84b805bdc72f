# Chooses the program that the build runs.

# Sets `result` to what `path --version` prints, or to nothing if no ucg runs from there.
function(_ucg_version_of path result)
  get_property(version GLOBAL PROPERTY "_ucg_version_of_${path}")
  if(NOT version)
    execute_process(COMMAND "${path}" --version TIMEOUT 60
      OUTPUT_VARIABLE version OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    if(NOT version MATCHES "^ucg [0-9]")
      set(version "")
    endif()
    set_property(GLOBAL PROPERTY "_ucg_version_of_${path}" "${version}")
  endif()
  set(${result} "${version}" PARENT_SCOPE)
endfunction()

# Sets `result` to the full path for UCG_EXECUTABLE, which may also be a name on PATH.
function(_ucg_chosen_executable result)
  if(UCG_EXECUTABLE MATCHES "/")
    cmake_path(ABSOLUTE_PATH UCG_EXECUTABLE BASE_DIRECTORY "${CMAKE_SOURCE_DIR}" OUTPUT_VARIABLE _ucg_path)
  else()
    find_program(_ucg_path "${UCG_EXECUTABLE}" NO_CACHE NO_CMAKE_FIND_ROOT_PATH)
  endif()
  _ucg_version_of("${_ucg_path}" version)
  if(NOT version)
    message(FATAL_ERROR
      " UCG_EXECUTABLE is `${UCG_EXECUTABLE}`, which is not a ucg that runs on this machine.\n"
      " Configure with -DUCG_EXECUTABLE=/full/path/to/ucg.")
  endif()
  set(${result} "${_ucg_path}" PARENT_SCOPE)
endfunction()

# Makes ucg::ucg stand for UCG_EXECUTABLE if that is set, or else for `path`.
function(_ucg_import_tool path)
  if(UCG_EXECUTABLE)
    _ucg_chosen_executable(path)
  endif()
  if(NOT TARGET ucg::ucg)
    add_executable(ucg::ucg IMPORTED GLOBAL)
    set_target_properties(ucg::ucg PROPERTIES IMPORTED_LOCATION "${path}")
  endif()
endfunction()

# Sets `tool`, and `tool_version`, which is empty for a tool that this build has yet to compile.
function(_ucg_find_tool)
  set(tool "")
  set(version "")
  if(UCG_EXECUTABLE)
    _ucg_chosen_executable(tool)
  elseif(TARGET ucg::ucg)
    get_target_property(is_imported ucg::ucg IMPORTED)
    if(NOT is_imported)
      set(tool "$<TARGET_FILE:ucg::ucg>" PARENT_SCOPE)
      set(tool_version "" PARENT_SCOPE)
      return()
    endif()
    get_target_property(tool ucg::ucg IMPORTED_LOCATION)
  endif()
  if(tool)
    _ucg_version_of("${tool}" version)
    set(problem "`${tool}` does not run on this machine.")
  else()
    set(problem "a cross build cannot run a ucg that it compiles for the target.")
  endif()
  if(NOT version)
    _ucg_fail("${problem}"
      "Build or install ucg for this machine, and configure with -DUCG_EXECUTABLE=/full/path/to/ucg.")
  endif()
  set(tool "${tool}" PARENT_SCOPE)
  set(tool_version "${version}" PARENT_SCOPE)
endfunction()

# Lets the tool judge an option now, on an empty file, so that the build does not fail on it later.
function(_ucg_try_option option what advice)
  if(NOT tool_version)
    return()
  endif()
  execute_process(COMMAND "${tool}" gen - --output=- --hermetic "${option}"
    INPUT_FILE /dev/null OUTPUT_QUIET ERROR_VARIABLE errors RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    string(REGEX MATCH "error: ([^\n]*)" _ "${errors}")
    _ucg_fail("${what} is wrong: ${CMAKE_MATCH_1}." "${advice}")
  endif()
endfunction()
