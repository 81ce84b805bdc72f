# Lets `cpack` make a .tar.gz and a .deb of what is installed.

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_CONTACT "The ucg developers")
set(CPACK_PACKAGE_VENDOR "The ucg developers")
set(CPACK_PACKAGE_DESCRIPTION "A typed configuration language that generates constexpr C++, JSON and YAML.")
set(CPACK_PACKAGE_FILE_NAME "ucg-${ucg_version}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git(/|$)" "^${PROJECT_SOURCE_DIR}/(build|(examples/[^/]+/)?bazel-)[^/]*")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake (>= 3.21)")
if(NOT ucg_has_private_libraries)
  # Only a program that uses the loader needs these.
  string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS
    ", libboost-json${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev, libyaml-dev")
endif()
if(NOT ucg_link_statically)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
include(CPack)
