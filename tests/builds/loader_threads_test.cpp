// A subproject that is given a tool compiles the library alone, here with the parent's ThreadSanitizer.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(loader_threads)
using namespace ucg::test;

BOOST_AUTO_TEST_CASE(loads_and_swaps_on_several_threads_have_no_race) {
  const CMakeProject project;
  project.write_lists(R"(
    ucg_generate(config SOURCES service.ucg NAMESPACE app LOADER)
    add_executable(reloads reloads.cpp)
    target_link_libraries(reloads PRIVATE config))");
  project.succeed("cp " + shell_word((source_dir() / "tests/loader").string()) +
                  "/{service.ucg,guest/reloads.cpp} src");
  project.configure("-DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS=-fsanitize=thread -DUCG_OPTIMIZE=OFF");
  BOOST_TEST(!contains(project.build().log, "ucg_codegen"));
  // ThreadSanitizer cannot start where addresses are as random as newer kernels make them. Some
  // containers do not let a process turn that off.
  const Result result = project.run("$(setarch -R echo setarch -R 2>/dev/null) build/reloads 4 300");
  BOOST_TEST((result.status == 0 && result.out == "done\n" && result.err.empty()), result.err);
}

BOOST_AUTO_TEST_SUITE_END()
