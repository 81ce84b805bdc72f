// Where the libraries that the tool is built from are found. These only configure.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(cmake_libraries)
using namespace ucg::test;

namespace {

std::string configure_checkout(const std::string& arguments) {
  return "cmake -G Ninja -S " + shell_word(source_dir().string()) + " -B build -DUCG_BUILD_TESTS=OFF " +
         arguments;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_boost_with_only_shared_libraries_serves) {
  const Sandbox sandbox;
  sandbox.succeed("boost=$(sed -n 's/^Boost_DIR:.*=//p' " +
                  shell_word((build_dir() / "CMakeCache.txt").string()) + R"sh()
    system=$(dirname "$boost")
    arch=$(basename "$(dirname "$system")")
    mkdir -p "only/lib/$arch/cmake"
    cp -r "$system"/[Bb]oost* "only/lib/$arch/cmake"
    cp -P "$system"/../libboost_*.so* "only/lib/$arch"
    ln -s /usr/include only/include
    rm only/lib/*/cmake/*/*-static.cmake)sh");
  sandbox.succeed(configure_checkout("-DCMAKE_PREFIX_PATH=$PWD/only"));
  const std::string link = sandbox.succeed("ninja -C build -t commands ucg | tail -1");
  CHECK_CONTAINS(link, "libboost_json.so");
  BOOST_TEST(!contains(link, "-static"), link);
}

BOOST_AUTO_TEST_CASE(a_parents_own_targets_are_used) {
  const CMakeProject project;
  project.write("src/empty.cpp", "");
  project.write("src/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.21)
    project(parent CXX)
    foreach(alias Boost::json Boost::program_options Boost::spirit tomlplusplus::tomlplusplus yaml)
      string(MAKE_C_IDENTIFIER own_${alias} library)
      add_library(${library} STATIC empty.cpp)
      target_include_directories(${library} INTERFACE ${CMAKE_SOURCE_DIR}/${library}_headers)
      add_library(${alias} ALIAS ${library})
    endforeach()
    add_subdirectory()" + cmake_word(source_dir()) +
                                          " ucg)");
  project.configure("-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON");
  const std::string commands = project.succeed("ninja -C build -t commands ucg/bin/ucg");
  for (const char* part :
       {"libown_Boost__json.a", "libown_Boost__program_options.a", "own_Boost__spirit_headers",
        "libown_yaml.a", "own_tomlplusplus__tomlplusplus_headers"})
    CHECK_CONTAINS(commands, part);
  for (const char* part : {"libboost", "libyaml"}) BOOST_TEST(!contains(commands, part), part);
}

BOOST_AUTO_TEST_CASE(a_missing_library_is_named_with_what_to_do) {
  for (const auto& [arguments, package] :
       {std::pair("-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON", "libboost-json1.81-dev"),
        std::pair("-DUCG_STATIC=OFF -DUCG_YAML_LIBRARY=", "libyaml-dev"),
        std::pair("-DUCG_STATIC=OFF -DUCG_TOML_INCLUDE_DIR=", "libtomlplusplus-dev")}) {
    const std::string errors = Sandbox().refuse(configure_checkout(arguments));
    CHECK_CONTAINS(errors, package);
    CHECK_CONTAINS(errors, "-DUCG_EXECUTABLE=");
  }
}

BOOST_AUTO_TEST_SUITE_END()
