# Builds ucg::loader with its libraries inside it, where a program cannot see them. Each of its entry points is linked
# with all that it needs into one object, and every other symbol of that object is then made local.

option(UCG_PRIVATE_LIBRARIES "Put the loader's libraries inside it, where that works" ON)

# Sets `result`, and finds the archives that go inside.
function(_ucg_can_keep_libraries_private result)
  set(${result} FALSE PARENT_SCOPE)
  # A sanitizer has to see the program's own C++ library, and objects for link-time optimisation hold no code yet.
  if(NOT UCG_PRIVATE_LIBRARIES OR CMAKE_CXX_FLAGS MATCHES "-fsanitize|-flto" OR CMAKE_INTERPROCEDURAL_OPTIMIZATION)
    return()
  endif()
  set(linker_help "")
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND CMAKE_LINKER AND CMAKE_OBJCOPY AND CMAKE_NM)
    execute_process(COMMAND "${CMAKE_LINKER}" --help OUTPUT_VARIABLE linker_help ERROR_QUIET)
  endif()
  find_library(UCG_YAML_ARCHIVE libyaml.a)
  if("stdc++" IN_LIST CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)
    find_library(UCG_STDCXX_ARCHIVE libstdc++.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
  endif()
  mark_as_advanced(UCG_YAML_ARCHIVE UCG_STDCXX_ARCHIVE)

  if(NOT linker_help MATCHES "--force-group-allocation")
    message(STATUS "ucg::loader uses the system's libraries: private ones need an ELF system with GNU binutils")
  elseif(NOT UCG_YAML_ARCHIVE OR NOT UCG_STDCXX_ARCHIVE)
    message(STATUS "ucg::loader uses the system's libraries: private ones need libyaml.a and libstdc++.a")
  else()
    set(${result} TRUE PARENT_SCOPE)
  endif()
endfunction()

# Makes the library ucg_loader from `parts`, a static library of the loader's sources.
function(_ucg_add_private_loader parts)
  set(here "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  add_library(ucg_private_libraries OBJECT "${here}/private_libraries.cpp")
  target_link_libraries(ucg_private_libraries PRIVATE ucg_options Boost::headers)
  target_compile_options(ucg_private_libraries PRIVATE "$<$<CONFIG:Release>:-Os>")

  set(inputs $<TARGET_OBJECTS:ucg_private_libraries> $<TARGET_FILE:${parts}> $<TARGET_FILE:ucg_grammar>
    "${UCG_YAML_ARCHIVE}" "${UCG_STDCXX_ARCHIVE}")
  set(objects "")
  foreach(entry IN ITEMS ucg_load ucg_load_with_all_formats)
    set(object "${CMAKE_CURRENT_BINARY_DIR}/${entry}-$<CONFIG>${CMAKE_CXX_OUTPUT_EXTENSION}")
    # Without section groups, the program's linker cannot swap an inline function of ours for one of its own.
    add_custom_command(OUTPUT "${object}"
      COMMAND "${CMAKE_LINKER}" --relocatable --force-group-allocation --gc-sections --undefined=${entry}
        --start-group ${inputs} --end-group -o "${object}.whole"
      COMMAND "${CMAKE_COMMAND}" "-DNM=${CMAKE_NM}" "-DOBJCOPY=${CMAKE_OBJCOPY}" -DSYMBOL=${entry}
        "-DINPUT=${object}.whole" "-DOUTPUT=${object}" -P "${here}/KeepOneSymbol.cmake"
      DEPENDS ucg_private_libraries ${parts} ucg_grammar ${inputs} "${here}/KeepOneSymbol.cmake"
      COMMENT "Sealing ${entry}" VERBATIM)
    list(APPEND objects "${object}")
  endforeach()
  add_library(ucg_loader STATIC ${objects})
  set_target_properties(ucg_loader PROPERTIES LINKER_LANGUAGE CXX)
  target_link_libraries(ucg_loader PRIVATE Threads::Threads)
endfunction()
