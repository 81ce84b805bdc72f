// LOADER and ucg_schema, from an installed package.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(cmake_loader)
using namespace ucg::test;

namespace {

const std::string from_the_prefix = "-DCMAKE_PREFIX_PATH=\"$PWD/prefix\" ";

void write_package_user(const CMakeProject& project, const std::string& body,
                        const std::string& languages = "CXX") {
  project.write("src/CMakeLists.txt", "cmake_minimum_required(VERSION 3.21)\nproject(user " + languages +
                                          ")\nfind_package(ucg REQUIRED)\n" + body + "\n");
}

}  // namespace

BOOST_AUTO_TEST_CASE(split_targets_with_deps_load_in_a_program_and_in_a_shared_library) {
  const CMakeProject project;
  project.install_ucg();
  write_package_user(project, R"(
    add_subdirectory(plugin)
    ucg_generate(first SOURCES app.ucg NAMESPACE first DEPS schema DEFINES port=1 SPLIT LOADER)
    ucg_generate(second SOURCES app.ucg NAMESPACE second DEPS schema DEFINES port=2 INCLUDE_PREFIX second JSON LOADER)
    add_executable(app main.cpp)
    target_link_libraries(app PRIVATE first second plugin))");
  project.write("src/plugin/CMakeLists.txt", R"(
    ucg_generate(schema SOURCES ../schema.ucg NAMESPACE schema)
    ucg_generate(plugin_config SOURCES plugin.ucg NAME settings DEPS schema LOADER)
    add_library(plugin SHARED plugin.cpp)
    target_link_libraries(plugin PRIVATE plugin_config))");
  project.write("src/schema.ucg",
                "constraint Db = {port :: u16 & in 1..99 = 9, rest :: array(seconds, 1) | str = \"\"};");
  project.write("src/app.ucg", R"(let db = (import "schema.ucg").Db{port = defines.port, rest = "a"};)");
  project.write("src/plugin/plugin.ucg", R"(out json (import "../schema.ucg").Db{port = 3};)");
  project.write("src/plugin/plugin.cpp", R"(#include <plugin.ucg.hpp>
    #include <ucg/load.hpp>
    std::string from_plugin() { return ucg::to_string(*ucg::load<cfg::plugin::settings>(ucg::set("rest", "[5]"))); })");
  project.write("src/main.cpp", R"(#include <app.ucg.hpp>
    #include <iostream>
    #include <second/app.ucg.hpp>
    #include <ucg/load.hpp>
    std::string from_plugin();
    int main() {
      const ucg::loaded<schema::Db> all[] = {ucg::load<first::db>(), ucg::load<second::db>(ucg::set("rest", "1m")),
                                             ucg::load<schema::Db>(), ucg::load<first::db>(ucg::set("port", "100"))};
      for (const auto& each : all) std::cout << (each ? ucg::to_string(*each) : each.errors()[0].text) << '\n';
      std::cout << from_plugin();
    })");
  project.configure(from_the_prefix);
  project.build();
  BOOST_TEST(project.output_of("app") ==
             "{port = 1, rest = \"a\"}\n{port = 2, rest = [60s]}\n{port = 9, rest = \"\"}\n"
             "`port` must be an int in 1..99, but is 100\n{port = 3, rest = [5s]}");
  CHECK_CMAKE_IS_IDLE(project);
  BOOST_TEST(!contains(project.succeed("nm -DC build/plugin/libplugin.so"), "ucg::Interpreter"));

  // A pattern is not in any header, so only what holds the files' text is compiled again.
  project.succeed(R"(sed -i 's/| str/| str \& ~ "^a?$"/' src/schema.ucg)");
  BOOST_TEST(project.build().compilations() == 3U);
}

BOOST_AUTO_TEST_CASE(one_installed_library_serves_every_standard_library_in_one_process) {
  const CMakeProject project;
  project.install_ucg();
  BOOST_TEST(
      project.succeed("nm --defined-only --extern-only --format=just-symbols prefix/lib/libucg_loader.a") ==
      "ucg_load\nucg_load_with_all_formats\n");
  // Each is a shared library, with the same names as the others and a default of its own.
  project.write("part.cpp", R"(#include <config.ucg.hpp>
    #include <cstdio>
    #include <ucg/load.hpp>
    extern "C" void PART(int argc, char** argv) {
      const auto first = ucg::load<cfg::config::s>(ucg::arguments(argc, argv), ucg::text("{\"n\": 1}", "json"));
      const auto wrong = ucg::update(first, ucg::text("host: '!'", "yaml"));
      std::printf("%s %d %s %s %s\n", first->host.data(), first->port, first.remaining().at(0).c_str(),
                  first.origin("port").c_str(), wrong.errors().at(0).path.c_str());
    })");
  const std::vector<std::string> compilers = {"g++", "g++ -D_GLIBCXX_DEBUG", "g++ -D_GLIBCXX_USE_CXX11_ABI=0",
                                              "clang++-19 -stdlib=libc++"};
  std::string calls;
  std::string links;
  std::string expected;
  for (std::size_t i = 0; i < compilers.size(); ++i) {
    const std::string name = "part" + std::to_string(i);
    project.write(
        "config.ucg",
        R"(constraint S = {host = str & ~ "^[a-z]", port :: u16 = 1, n :: u8 = 0}; let s = S{host = ")" +
            name + "\"};");
    project.succeed("ucg gen config.ucg -o config.ucg.hpp --loader config.cpp; " + compilers[i] +
                    " -std=c++17 -fPIC -shared -Wl,-z,defs -DPART=" + name +
                    " -I. -Iprefix/include part.cpp config.cpp -Lprefix/lib -lucg_loader -o lib" + name +
                    ".so");
    calls += "void " + name + "(int, char**); " + name + "(argc, argv);";
    links += " -l" + name;
    expected += name + " 80 input --port host\n";
  }
  project.write("main.c", "int main(int argc, char** argv) {" + calls + "}");
  BOOST_TEST(project.succeed("gcc main.c -L." + links + "; LD_LIBRARY_PATH=. ./a.out --port=80 input") ==
             expected);
  BOOST_TEST(!contains(project.succeed("readelf -d libpart3.so"), "libstdc++"));

  // A program has its own too, even behind such a library on the link line.
  project.succeed("mkdir -p src; cp part.cpp src; sed s/part3/own/ config.ucg >src/config.ucg");
  project.write("src/main.cpp",
                "extern \"C\" void own(int, char**);\nint main(int argc, char** argv) { own(argc, argv); }");
  write_package_user(project, R"(
    ucg_generate(config SOURCES config.ucg SPLIT LOADER)
    add_executable(app main.cpp part.cpp)
    target_compile_definitions(app PRIVATE PART=own)
    target_link_libraries(app PRIVATE -Wl,--no-as-needed ${CMAKE_BINARY_DIR}/../other/libother.so config))");
  project.write("elsewhere/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.21)
    project(other CXX)
    find_package(ucg REQUIRED)
    ucg_generate(config SOURCES config.ucg SPLIT LOADER)
    add_library(other SHARED part.cpp)
    target_link_libraries(other PRIVATE config))");
  project.succeed("cp part.cpp config.ucg elsewhere; cmake -S elsewhere -B other -G Ninja " +
                  from_the_prefix + "; ninja -C other");
  project.configure(from_the_prefix + "-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON");
  project.build();
  BOOST_TEST(project.succeed("build/app --port=80 input") == "own 80 input --port host\n");
}

BOOST_AUTO_TEST_CASE(a_project_that_links_anothers_target_asks_for_the_component) {
  const CMakeProject project;
  project.install_ucg();
  write_package_user(project, R"(
    ucg_generate(config SOURCES app.ucg LOADER)
    install(TARGETS config EXPORT acme)
    install(DIRECTORY "$<TARGET_PROPERTY:config,UCG_INCLUDE_DIR>/" TYPE INCLUDE)
    install(EXPORT acme NAMESPACE acme:: FILE acmeConfig.cmake DESTINATION lib/cmake/acme))");
  project.write("src/app.ucg", "constraint App = {text :: str = \"default\"};");
  project.configure(from_the_prefix);
  project.build();
  project.succeed("cmake --install build --prefix prefix && rm -r build src");

  write_package_user(project, R"(
    find_package(ucg REQUIRED COMPONENTS ${PART})
    find_package(acme REQUIRED)
    add_executable(app main.cpp)
    target_link_libraries(app PRIVATE acme::config))");
  project.write_printer("main.cpp", "app.ucg.hpp>\n#include <ucg/load.hpp",
                        "ucg::load<cfg::app::App>()->text");
  CHECK_CONTAINS(project.refuse(project.configure_command(from_the_prefix + "-DPART=lodaer")),
                 "no component `lodaer`");
  project.configure("-DPART=loader");
  project.build();
  BOOST_TEST(project.output_of("app") == "default");
}

BOOST_AUTO_TEST_CASE(what_the_library_lacks_is_named) {
  const CMakeProject project;
  project.install_ucg();
  project.write("src/app.ucg", "constraint App = {text = str};");
  write_package_user(project, "ucg_generate(config SOURCES app.ucg LOADER)");
  project.configure(from_the_prefix);
  project.succeed("cp -R build configured");
  const auto errors_with = [&](const std::string& arguments) {
    return project.refuse("rm -r build; cp -R configured build; " + project.configure_command(arguments));
  };
  // As a packager's build with the system's libraries has it. .ci/conan and .ci/vcpkg link such a build.
  const std::string package = " prefix/share/cmake/ucg/ucgConfig.cmake";
  project.succeed(R"(sed -i.private '/_ucg_offer_installed_loader/s/"TRUE"/"FALSE"/')" + package);
  CHECK_CONTAINS(errors_with("-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON"), "ucg::loader needs Boost.JSON 1.");
  CHECK_CONTAINS(errors_with("-DUCG_YAML_LIBRARY="), "libyaml-dev");
  project.succeed("mv" + package + ".private" + package);
  project.write("newer", "#!/bin/sh\necho ucg 1.9.0\n");
  project.succeed("chmod +x newer");
  CHECK_CONTAINS(errors_with("-DUCG_EXECUTABLE=\"$PWD/newer\""), "is ucg 1.9.0, and ucg::loader is 1.");
  project.succeed("rm prefix/lib*/libucg_loader.a");
  CHECK_CONTAINS(errors_with(""), "/libucg_loader.a");

  project.succeed("rm -r build");
  write_package_user(project, "ucg_generate(config SOURCES app.ucg LOADER)", "NONE");
  CHECK_CONTAINS(project.refuse(project.configure_command(from_the_prefix)),
                 "this project has no C++ compiler");
}

BOOST_AUTO_TEST_CASE(a_schema_follows_its_source) {
  const CMakeProject project;
  project.write("src/app.ucg", "constraint App = {port = u16};");
  project.write_lists("ucg_schema(schema SOURCE app.ucg CONSTRAINT App)", "NONE");
  project.configure();
  project.build();
  CHECK_CONTAINS(project.read("build/app.schema.json"), "\"required\"");
  project.write("src/app.ucg", "constraint App = {port = u8};");
  project.build();
  CHECK_CONTAINS(project.read("build/app.schema.json"), "\"maximum\": 255");
  project.write_lists("ucg_schema(schema SOURCE app.ucg)", "NONE");
  CHECK_CONTAINS(project.refuse(project.configure_command()), "it needs a CONSTRAINT");
}

BOOST_AUTO_TEST_SUITE_END()
