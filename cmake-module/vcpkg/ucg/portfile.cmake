# An overlay port, which builds the checkout that holds it.
get_filename_component(SOURCE_PATH "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

vcpkg_check_linkage(ONLY_STATIC_LIBRARY)

# The last three options would take libraries from the system, behind vcpkg's back.
vcpkg_cmake_configure(SOURCE_PATH "${SOURCE_PATH}"
  OPTIONS -DUCG_BUILD_TESTS=OFF -DUCG_STATIC=OFF -DUCG_LIBEDIT=OFF -DUCG_PRIVATE_LIBRARIES=OFF)
vcpkg_cmake_install()
vcpkg_cmake_config_fixup(CONFIG_PATH share/cmake/ucg)
vcpkg_fixup_pkgconfig()
vcpkg_copy_tools(TOOL_NAMES ucg AUTO_CLEAN)

if(VCPKG_CROSSCOMPILING)
  # A user's build runs the tool, so ucg::ucg must be the one of the host triplet.
  file(GLOB tool_files "${CURRENT_PACKAGES_DIR}/share/ucg/ucgToolTargets-*.cmake")
  foreach(file IN LISTS tool_files)
    vcpkg_replace_string("${file}" "/tools/ucg/ucg${VCPKG_TARGET_EXECUTABLE_SUFFIX}"
      "/../${HOST_TRIPLET}/tools/ucg/ucg${VCPKG_HOST_EXECUTABLE_SUFFIX}")
  endforeach()
endif()

file(REMOVE_RECURSE "${CURRENT_PACKAGES_DIR}/debug/include" "${CURRENT_PACKAGES_DIR}/debug/share")
file(INSTALL "${CMAKE_CURRENT_LIST_DIR}/usage" DESTINATION "${CURRENT_PACKAGES_DIR}/share/ucg")
# vcpkg wants this file from every port.
file(WRITE "${CURRENT_PACKAGES_DIR}/share/ucg/copyright" "ucg states no licence.\n")
