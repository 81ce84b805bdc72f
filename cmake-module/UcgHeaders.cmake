# What the functions that make a library of headers share.

# Sets `headers` to the path that each source's header is included by, `target_dir` to the target's own
# folder, and `work_dir` to the one for the current configuration.
function(_ucg_place_headers extension)
  if(arg_INCLUDE_PREFIX MATCHES "^/|(^|/)\\.\\.(/|$)|[\"\\\\<>;]")
    _ucg_fail("INCLUDE_PREFIX is `${arg_INCLUDE_PREFIX}`, which is not a plain relative folder."
      "Write what goes before the header's name in #include, as in INCLUDE_PREFIX company/config.")
  endif()
  _ucg_name_outputs(${extension})
  set(headers "")
  foreach(output_name IN LISTS output_names)
    cmake_path(APPEND arg_INCLUDE_PREFIX "${output_name}" OUTPUT_VARIABLE header)
    cmake_path(NORMAL_PATH header)
    list(APPEND headers "${header}")
  endforeach()
  set(target_dir "${CMAKE_CURRENT_BINARY_DIR}/${name}_ucg")
  _ucg_per_configuration_sources("${target_dir}" work_dir)
  _ucg_remove_stale_headers()
  foreach(variable IN ITEMS headers target_dir work_dir)
    set(${variable} "${${variable}}" PARENT_SCOPE)
  endforeach()
endfunction()

# A header that is no longer generated would still compile, and be installed.
function(_ucg_remove_stale_headers)
  set(record "${target_dir}/headers.txt")
  set(stale "")
  if(EXISTS "${record}")
    file(READ "${record}" stale)
    list(REMOVE_ITEM stale ${headers})
  endif()
  foreach(header IN LISTS stale)
    foreach(configuration IN ITEMS . ${CMAKE_CONFIGURATION_TYPES})
      file(REMOVE "${target_dir}/${configuration}/include/${header}")
    endforeach()
  endforeach()
  file(WRITE "${record}" "${headers}")
endfunction()

# Lets those who link the target include its headers.
function(_ucg_offer_headers scope)
  _ucg_order_target(${name})
  set(installed_dir include)
  if(CMAKE_INSTALL_INCLUDEDIR)
    set(installed_dir "${CMAKE_INSTALL_INCLUDEDIR}")
  endif()
  target_include_directories(${name} ${scope}
    "$<BUILD_INTERFACE:${work_dir}/include>" "$<INSTALL_INTERFACE:${installed_dir}>")
  set_target_properties(${name} PROPERTIES UCG_INCLUDE_DIR "${work_dir}/include")
endfunction()
