// A subproject that has to build its tool while CMake configures.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(host_tool)
using namespace ucg::test;

BOOST_AUTO_TEST_CASE(a_cross_build_gets_one_for_this_machine) {
  const CMakeProject project;
  project.copy_example("firmware");
  std::string lists = project.read("src/CMakeLists.txt");
  const std::string_view finds = "find_package(ucg REQUIRED)";
  project.write("src/CMakeLists.txt",
                lists.replace(lists.find(finds), finds.size(),
                              "add_subdirectory(" + cmake_word(source_dir()) + " ucg)"));
  project.configure(R"(--toolchain "$PWD/src/arm-none-eabi.cmake" -DUCG_OPTIMIZE=OFF)");
  project.build();
  BOOST_TEST(contains(project.read("build/firmware.bin"), "screen_tx"));
  project.configure();
  CHECK_CMAKE_IS_IDLE(project);
}

BOOST_AUTO_TEST_SUITE_END()
