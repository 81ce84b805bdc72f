# Finds the libraries that the tool is built from, and decides whether it is linked statically. Where a
# parent project has a target for one, that is used. Gives ucg_boost, ucg_spirit, ucg_re2, ucg_yaml and ucg_toml.

include(CheckCXXSourceCompiles)

find_package(Threads REQUIRED)

function(_ucg_lacks library debian_packages)
  message(FATAL_ERROR " ucg is built from ${library}, which was not found.\n"
    " Install it (on Debian: ${debian_packages}; vcpkg.json lists all the libraries),\n"
    " or, in a project that adds ucg, give a tool that you have: -DUCG_EXECUTABLE=/full/path/to/ucg")
endfunction()

# Looks without making Boost's targets, because a search that finds only shared ones cannot be undone.
function(_ucg_has_static_boost result)
  find_package(Boost 1.81 QUIET CONFIG)
  set(${result} FALSE PARENT_SCOPE)
  foreach(library IN ITEMS json program_options)
    file(GLOB variants "${Boost_DIR}/../boost_${library}-${Boost_VERSION}/libboost_${library}-variant*-static*.cmake")
    if(NOT variants)
      return()
    endif()
  endforeach()
  set(${result} TRUE PARENT_SCOPE)
endfunction()

find_package(PkgConfig QUIET)

# Sanitizers replace malloc at load time, which a static program has none of.
if(UCG_STATIC AND NOT MSVC AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  _ucg_has_static_boost(ucg_has_static_boost)
  find_library(UCG_RE2_ARCHIVE libre2.a)
  find_library(UCG_YAML_ARCHIVE libyaml.a)
  find_path(UCG_RE2_INCLUDE_DIR re2/re2.h)
  if(ucg_has_static_boost AND UCG_RE2_ARCHIVE AND UCG_YAML_ARCHIVE)
    # Newer RE2 needs Abseil, which its pkg-config file lists.
    if(PkgConfig_FOUND)
      pkg_check_modules(UCG_RE2_NEEDS QUIET re2)
    endif()
    set(ucg_static_re2 ${UCG_RE2_ARCHIVE} ${UCG_RE2_NEEDS_STATIC_LDFLAGS})
    set(CMAKE_REQUIRED_INCLUDES ${UCG_RE2_INCLUDE_DIR} ${UCG_RE2_NEEDS_STATIC_INCLUDE_DIRS})
    set(CMAKE_REQUIRED_LIBRARIES ${ucg_static_re2} Threads::Threads)
    set(CMAKE_REQUIRED_LINK_OPTIONS -static)
    check_cxx_source_compiles("#include <re2/re2.h>\nint main() { return RE2(\"a\").ok(); }" UCG_STATIC_LINK_WORKS)
    set(ucg_link_statically ${UCG_STATIC_LINK_WORKS})
  endif()
  if(ucg_link_statically)
    set(Boost_USE_STATIC_LIBS ON)
  endif()
endif()

foreach(library IN ITEMS boost spirit re2 yaml toml)
  add_library(ucg_${library} INTERFACE)
endforeach()

if(NOT TARGET Boost::json OR NOT TARGET Boost::program_options)
  find_package(Boost 1.81 QUIET CONFIG COMPONENTS json program_options)
endif()
if(NOT TARGET Boost::json OR NOT TARGET Boost::program_options)
  _ucg_lacks("Boost 1.81 or later, with JSON, Program_options and Spirit"
    "libboost-json1.81-dev libboost-program-options1.81-dev")
endif()
target_link_libraries(ucg_boost INTERFACE Boost::json Boost::program_options)
# A Boost that is built with its user has a target for each library, even one that is only headers.
if(TARGET Boost::spirit)
  target_link_libraries(ucg_spirit INTERFACE Boost::spirit)
else()
  target_link_libraries(ucg_spirit INTERFACE Boost::headers)
endif()

if(ucg_link_statically)
  target_include_directories(ucg_re2 SYSTEM INTERFACE ${UCG_RE2_INCLUDE_DIR} ${UCG_RE2_NEEDS_STATIC_INCLUDE_DIRS})
  target_link_libraries(ucg_re2 INTERFACE ${ucg_static_re2})
else()
  if(NOT TARGET re2::re2)
    find_package(re2 QUIET CONFIG)
  endif()
  if(NOT TARGET re2::re2 AND PkgConfig_FOUND)
    pkg_check_modules(UCG_RE2 QUIET IMPORTED_TARGET re2)
  endif()
  if(TARGET re2::re2)
    target_link_libraries(ucg_re2 INTERFACE re2::re2)
  elseif(TARGET PkgConfig::UCG_RE2)
    target_link_libraries(ucg_re2 INTERFACE PkgConfig::UCG_RE2)
  else()
    _ucg_lacks(RE2 "libre2-dev pkg-config")
  endif()
endif()

if(TARGET yaml)
  target_link_libraries(ucg_yaml INTERFACE yaml)
else()
  find_path(UCG_YAML_INCLUDE_DIR yaml.h)
  find_library(UCG_YAML_LIBRARY yaml)
  if(NOT UCG_YAML_INCLUDE_DIR OR NOT UCG_YAML_LIBRARY)
    _ucg_lacks(libyaml libyaml-dev)
  endif()
  target_include_directories(ucg_yaml SYSTEM INTERFACE ${UCG_YAML_INCLUDE_DIR})
  target_link_libraries(ucg_yaml INTERFACE $<IF:$<BOOL:${ucg_link_statically}>,${UCG_YAML_ARCHIVE},${UCG_YAML_LIBRARY}>)
endif()

# Only its headers, because toml_input.cpp compiles it with settings of its own.
if(TARGET tomlplusplus::tomlplusplus)
  target_include_directories(ucg_toml SYSTEM INTERFACE
    $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)
else()
  find_path(UCG_TOML_INCLUDE_DIR NAMES toml++/toml.hpp toml++/toml.h)
  if(NOT UCG_TOML_INCLUDE_DIR)
    _ucg_lacks(toml++ libtomlplusplus-dev)
  endif()
  target_include_directories(ucg_toml SYSTEM INTERFACE ${UCG_TOML_INCLUDE_DIR})
endif()
