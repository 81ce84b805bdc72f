# ucg_add_test(<name> SOURCES <file>... [IMPORT_DIRS dir...] [DEFINES name=expr...]
#              [ENV NAME[=value]...] [DEPS ucg-target...] [DEPENDS file-or-target...]
#              [WARNINGS_AS_ERRORS])
#
# Adds a CTest test that runs the asserts of the sources.
function(ucg_add_test name)
  set(flags "")
  set(single_keywords "")
  _ucg_parse_arguments()
  if(TEST "${name}")
    _ucg_fail("there is a test called `${name}` already."
      "Write another name, or list all the SOURCES in one call.")
  endif()
  _ucg_read_inputs()

  # A test's name is any text, and need only be unique in its folder.
  string(MAKE_C_IDENTIFIER "${name}" id)
  string(MD5 hash "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  string(SUBSTRING ${hash} 0 8 hash)
  set(id "${id}_${hash}_ucg")

  set(script "")
  foreach(source IN LISTS sources)
    _ucg_add_line(script run_tool test "${source}")
  endforeach()
  _ucg_per_configuration("${CMAKE_CURRENT_BINARY_DIR}/${id}" work_dir)
  _ucg_write_script("${work_dir}/test.cmake" "${script}")
  add_test(NAME "${name}" COMMAND ${command})

  if(NOT prerequisites STREQUAL "" OR NOT deps STREQUAL "")
    add_custom_target(${id} ALL DEPENDS ${prerequisites})
    _ucg_order_target(${id})
  endif()
endfunction()
