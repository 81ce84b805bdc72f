# Finds the libraries that the tool is built from, and decides whether it is linked statically. Where a
# parent project has a target for one, that is used. Gives ucg_json, ucg_spirit, ucg_yaml and ucg_toml.

include(CheckCXXSourceCompiles)

find_package(Threads REQUIRED)

function(_ucg_lacks library debian_packages)
  if(ucg_only_loader)
    message(FATAL_ERROR " LOADER compiles the library ucg::loader, which needs ${library}. That was not found.\n"
      " Install it (on Debian: ${debian_packages}; vcpkg.json lists all the libraries).")
  endif()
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

# Sanitizers replace malloc at load time, which a static program has none of.
if(UCG_STATIC AND NOT MSVC AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  _ucg_has_static_boost(ucg_has_static_boost)
  find_library(UCG_YAML_ARCHIVE libyaml.a)
  if(ucg_has_static_boost AND UCG_YAML_ARCHIVE)
    set(CMAKE_REQUIRED_LIBRARIES Threads::Threads)
    set(CMAKE_REQUIRED_LINK_OPTIONS -static)
    check_cxx_source_compiles("#include <thread>\nint main() { std::thread([] {}).join(); }" UCG_STATIC_LINK_WORKS)
    set(ucg_link_statically ${UCG_STATIC_LINK_WORKS})
  endif()
  if(ucg_link_statically)
    set(Boost_USE_STATIC_LIBS ON)
  endif()
endif()

foreach(library IN ITEMS json spirit yaml toml)
  add_library(ucg_${library} INTERFACE)
endforeach()

set(ucg_boost_parts json program_options)
if(ucg_only_loader)
  set(ucg_boost_parts json)
endif()
foreach(part IN LISTS ucg_boost_parts)
  if(NOT TARGET Boost::${part})
    find_package(Boost 1.81 QUIET CONFIG COMPONENTS ${ucg_boost_parts})
  endif()
  if(NOT TARGET Boost::${part})
    _ucg_lacks("Boost 1.81 or later, with JSON, Program_options and Spirit"
      "libboost-json1.81-dev libboost-program-options1.81-dev")
  endif()
endforeach()
target_link_libraries(ucg_json INTERFACE Boost::json)
# A Boost that is built with its user has a target for each library, even one that is only headers.
if(TARGET Boost::spirit)
  target_link_libraries(ucg_spirit INTERFACE Boost::spirit)
else()
  target_link_libraries(ucg_spirit INTERFACE Boost::headers)
endif()

_ucg_find_yaml()
if(ucg_link_statically OR NOT TARGET yaml)
  find_path(UCG_YAML_INCLUDE_DIR yaml.h)
  if(NOT UCG_YAML_INCLUDE_DIR OR NOT library)
    _ucg_lacks(libyaml libyaml-dev)
  endif()
  target_include_directories(ucg_yaml SYSTEM INTERFACE ${UCG_YAML_INCLUDE_DIR})
endif()
target_link_libraries(ucg_yaml INTERFACE $<IF:$<BOOL:${ucg_link_statically}>,${UCG_YAML_ARCHIVE},${library}>)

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
