// The pkg-config file, and what the package managers' files must agree on. .ci/conan and .ci/vcpkg run those.

#include <boost/test/unit_test.hpp>
#include <sstream>

#include "codegen/loader/include/ucg/version.hpp"
#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(packaging)
using namespace ucg::test;

namespace {

const std::string with_pkg_config =
    "export PKG_CONFIG_PATH=$(dirname \"$(find \"$PWD\" -name ucg.pc)\"):$PKG_CONFIG_PATH\n";

/// What a Python expression gives, with a JSON file of the checkout as `manifest`.
std::string from_manifest(const std::string& file, const std::string& expression) {
  return Sandbox().succeed(
      "python3 -c " +
      shell_word("import json, sys; manifest = json.load(sys.stdin); print(" + expression + ", end='')") +
      " < " + shell_word((source_dir() / file).string()));
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_loader_program_builds_by_pkg_config_from_a_moved_prefix) {
  const CMakeProject project;
  project.install_ucg();
  project.write("app.ucg", R"(constraint App = {port :: u16 = 80, name :: str & ~ "^[a-z]+$" = "web"};)");
  project.write("site.yaml", "port: 8080\n");
  project.write("main.cpp", R"(#include <iostream>
    #include <ucg/load.hpp>
    #include "app.ucg.hpp"
    int main(int argc, char** argv) {
      const auto app = ucg::load<cfg::app::App>(ucg::file("site.yaml"), ucg::arguments(argc, argv));
      if (app) std::cout << app->name << ':' << app->port;
      return app.exit_code();
    })");
  project.succeed("mv prefix moved; " + with_pkg_config + R"(
    moved/bin/ucg gen app.ucg -o app.ucg.hpp --loader app.loader.cpp
    g++ -std=c++17 -I. -c main.cpp app.loader.cpp $(pkg-config --cflags ucg)
    g++ *.o -o shared $(pkg-config --libs ucg)
    g++ *.o -o static -static $(pkg-config --libs --static ucg))");
  BOOST_TEST(project.succeed("./shared --name=db") == "db:8080");
  BOOST_TEST(project.succeed("./static") == "web:8080");
  project.refuse("./shared --name=DB", 2);
  BOOST_TEST(project.succeed(with_pkg_config + "pkg-config --modversion ucg") == UCG_VERSION "\n");
}

BOOST_AUTO_TEST_CASE(the_pkg_config_file_follows_a_packagers_folders) {
  const Sandbox sandbox;
  const auto folders_with = [&](const std::string& settings, const std::string& installed_in) {
    sandbox.succeed("cmake -S " + shell_word(source_dir().string()) +
                    " -B build -DUCG_BUILD_TESTS=OFF -DUCG_STATIC=OFF -DUCG_LIBEDIT=OFF " + settings);
    return sandbox.succeed("file=" + installed_in + R"(/ucg.pc; install -D build/package/ucg.pc $file
      for name in libdir includedir; do
        realpath -m --relative-base=. $(pkg-config --variable $name $file)
      done)");
  };
  BOOST_TEST(folders_with("-DCMAKE_INSTALL_LIBDIR:PATH=lib/triplet -DCMAKE_INSTALL_INCLUDEDIR:PATH=headers",
                          "p/lib/triplet/pkgconfig") == "p/lib/triplet\np/headers\n");
  BOOST_TEST(folders_with("-DCMAKE_INSTALL_PREFIX=/store/ucg -DCMAKE_INSTALL_LIBDIR:PATH=/store/lib",
                          "anywhere") == "/store/lib\n/store/ucg/headers\n");
}

// CMake and the Conan recipe read version.hpp. These files cannot.
BOOST_AUTO_TEST_CASE(every_file_that_states_the_version_has_that_of_the_header) {
  for (const char* file : {"vcpkg.json", "cmake-module/vcpkg/ucg/vcpkg.json"})
    BOOST_TEST(from_manifest(file, "manifest['version']") == UCG_VERSION, file << " has another version");

  const std::string modules = Sandbox().succeed("cd " + shell_word(source_dir().string()) + R"(
    grep -Pzo 'name = "ucg",\s+version = "\K[^"]*' MODULE.bazel examples/*/MODULE.bazel docs/*.md | tr '\0' '\n')");
  std::istringstream lines(modules);
  for (std::string line; std::getline(lines, line);) BOOST_TEST(line.ends_with(":" UCG_VERSION), line);
  BOOST_TEST(modules.starts_with("MODULE.bazel:"));
}

BOOST_AUTO_TEST_CASE(the_port_has_the_libraries_of_the_checkouts_own_manifest) {
  // Its other entries are tools for the host.
  BOOST_TEST(from_manifest("cmake-module/vcpkg/ucg/vcpkg.json",
                           "[name for name in manifest['dependencies'] if isinstance(name, str)]") ==
             from_manifest("vcpkg.json", "manifest['dependencies']"));
}

BOOST_AUTO_TEST_SUITE_END()
