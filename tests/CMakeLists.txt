find_package(Boost 1.81 REQUIRED CONFIG COMPONENTS unit_test_framework)

add_library(ucg_test_support OBJECT support/chunks.cpp support/main.cpp support/sandbox.cpp)
target_link_libraries(ucg_test_support PUBLIC ucg_options Boost::unit_test_framework)
set_source_files_properties(support/sandbox.cpp PROPERTIES COMPILE_DEFINITIONS
  "UCG_TOOL_PATH=\"$<TARGET_FILE:ucg>\";UCG_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";UCG_BUILD_DIR=\"${PROJECT_BINARY_DIR}\"")
# The tests spend their time in other programs, so optimising them would only slow the build.
target_compile_options(ucg_test_support PUBLIC -O0)
# With a Boost newer than Debian 12's, such as 1.91, GCC has a conversion warning inside every BOOST_TEST that has a message.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND Boost_VERSION VERSION_GREATER_EQUAL 1.82)
  # A target's own options come before those of ucg_options, so this one needs a target that is linked later.
  add_library(ucg_test_options INTERFACE)
  target_compile_options(ucg_test_options INTERFACE -Wno-conversion)
  target_link_libraries(ucg_test_support PUBLIC ucg_test_options)
endif()

# Builds the .cpp files of a folder into one program. Each <name>_test.cpp holds the Boost.Test
# suite <name>, which CTest runs as <folder>.<name>.
function(ucg_test_folder folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE ucg_test_support ${ARGN})
  add_dependencies(${folder}_tests ucg)
  _ucg_compile_by_folder(${folder}_tests)
  foreach(source IN LISTS sources)
    if(source MATCHES "/([a-z_]+)_test\\.cpp$")
      add_test(NAME ${folder}.${CMAKE_MATCH_1} COMMAND ${folder}_tests --run_test=${CMAKE_MATCH_1})
      set_tests_properties(${folder}.${CMAKE_MATCH_1} PROPERTIES TIMEOUT 900)
    endif()
  endforeach()
endfunction()

ucg_test_folder(units ucg_codegen ucg_yaml)
ucg_test_folder(language ucg_codegen Boost::json)
ucg_test_folder(cli)
ucg_test_folder(cpp)
ucg_test_folder(compat)
ucg_test_folder(editor ucg_codegen Boost::json)
ucg_test_folder(builds)
set_tests_properties(builds.bazel_example builds.cmake_subproject builds.host_tool builds.loader_threads
  PROPERTIES LABELS rebuilds)
ucg_generate(service_config SOURCES loader/service.ucg NAMESPACE app LOADER WARNINGS_AS_ERRORS)
ucg_generate(deployed_config SOURCES loader/deployed.ucg NAMESPACE deployed LOADER WARNINGS_AS_ERRORS)
ucg_test_folder(loader service_config deployed_config)
# The tests compile these. They are listed for the linter alone.
add_library(guests OBJECT EXCLUDE_FROM_ALL loader/guest/before.cpp loader/guest/neighbours.cpp
  loader/guest/reloads.cpp units/re2/oracle.cpp)
target_link_libraries(guests PRIVATE service_config Boost::headers)

option(UCG_BUILD_FUZZERS "Link the libFuzzer targets, which needs Clang" OFF)
foreach(target parser evaluator generator table layers)
  if(UCG_BUILD_FUZZERS)
    add_executable(fuzz_${target} fuzz/${target}.cpp)
    target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
  else()
    # Listed for the linter alone.
    add_library(fuzz_${target} OBJECT EXCLUDE_FROM_ALL fuzz/${target}.cpp)
  endif()
  target_link_libraries(fuzz_${target} PRIVATE ucg_codegen)
endforeach()
target_link_libraries(fuzz_layers PRIVATE service_config deployed_config)

add_executable(bench_floor EXCLUDE_FROM_ALL bench/floor.cpp)
target_link_libraries(bench_floor PRIVATE ucg_codegen Boost::json)
target_link_options(bench_floor PRIVATE $<TARGET_PROPERTY:ucg,LINK_OPTIONS>)
