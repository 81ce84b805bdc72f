// Using ucg through add_subdirectory() and FetchContent.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(cmake_subproject)
using namespace ucg::test;

namespace {

/// Commits what a build of the tool needs to a repository in upstream/, and gives the lines that fetch it.
std::string fetch_from_git(const CMakeProject& project) {
  project.succeed("mkdir upstream && cd upstream && cp -R " + shell_word(source_dir().string()) +
                  R"(/{CMakeLists.txt,cmake-module,grammar,codegen} .
    export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
    git init -q -b main && git add . && git -c user.name=test -c user.email=test@example.invalid commit -qm ucg)");
  return "include(FetchContent)\nFetchContent_Declare(ucg GIT_TAG main GIT_REPOSITORY " +
         cmake_word("file://" + (project.path() / "upstream").string()) +
         ")\nFetchContent_MakeAvailable(ucg)\n";
}

void write_parent(const CMakeProject& project, const std::string& gets_ucg) {
  project.write(
      "src/CMakeLists.txt",
      "cmake_minimum_required(VERSION 3.21)\nproject(parent CXX)\nenable_testing()\n" + gets_ucg + R"(
    ucg_generate(config SOURCES app.ucg)
    add_executable(app main.cpp)
    target_link_libraries(app PRIVATE config))");
  project.write("src/app.ucg", R"(let text = "from a subproject";)");
  project.write_printer("main.cpp", "app.ucg.hpp", "cfg::app::text");
}

std::string add_checkout() { return "add_subdirectory(" + cmake_word(source_dir()) + " ucg)\n"; }

}  // namespace

// The one test that compiles the tool again.
BOOST_AUTO_TEST_CASE(the_tool_builds_in_a_parent_with_settings_of_its_own) {
  const CMakeProject project;
  write_parent(project, R"(
    set(CMAKE_CXX_STANDARD 14)
    set(BUILD_SHARED_LIBS ON)
    string(APPEND CMAKE_CXX_FLAGS " -fno-exceptions -fno-rtti -ffast-math -Werror -Wswitch-default")
    add_compile_definitions(File=1)
    find_package(Boost 1.81 REQUIRED CONFIG COMPONENTS json)
  )" + fetch_from_git(project) +
                            R"(
    ucg_generate(loaded_config SOURCES loaded.ucg LOADER)
    add_executable(loads loads.cpp)
    target_link_libraries(loads PRIVATE loaded_config)
  )");
  project.write("src/loaded.ucg", "constraint App = {text = str};");
  project.write("src/loads.cpp", R"(#include <cstdio>
    #include <loaded.ucg.hpp>
    #include <ucg/load.hpp>
    int main() { std::fputs(ucg::load<cfg::loaded::App>(ucg::set("text", "loaded"))->text.data(), stdout); })");
  project.configure("-DUCG_OPTIMIZE=OFF");
  project.build();
  BOOST_TEST(project.output_of("loads") == "loaded");
  BOOST_TEST(project.output_of("app") == "from a subproject");
  CHECK_CMAKE_IS_IDLE(project);
  project.configure();
  CHECK_CMAKE_IS_IDLE(project);
  project.write("src/app.ucg", "let text = 1 + true;");
  CHECK_CONTAINS(project.failed_build(), "app.ucg:1:");
  project.succeed("cmake --install build --prefix installed");
  BOOST_TEST(!project.exists("installed"));
}

// A small program that hands over to the tool stands in for it, to spare compiling it for each generator.
BOOST_AUTO_TEST_CASE(a_tool_of_the_same_build_is_built_first_and_followed) {
  with_each_cmake_generator([](const CMakeProject& project) {
    write_parent(project, "include(" + cmake_word(source_dir() / "cmake-module/Ucg.cmake") + R"()
      add_executable(tool EXCLUDE_FROM_ALL tool.cpp)
      add_executable(ucg::ucg ALIAS tool))");
    project.write("src/tool.cpp",
                  "#include <unistd.h>\nint main(int, char** v) { return execvp(\"ucg\", v); }");
    project.configure();
    project.build("--target app");
    BOOST_TEST(project.output_of("app") == "from a subproject");
    CHECK_CMAKE_IS_IDLE(project);
    project.succeed("touch src/tool.cpp");
    BOOST_TEST(project.build().tool_runs() == 1);
  });
}

BOOST_AUTO_TEST_CASE(the_parent_keeps_its_settings_and_gets_no_tests) {
  with_each_cmake_generator([](const CMakeProject& project) {
    write_parent(project, R"(
      function(record_variables file)
        get_cmake_property(names VARIABLES)
        list(FILTER names EXCLUDE REGEX "^UCG_|^ucg_|^ARG|^file$|^CMAKE_CURRENT_FUNCTION")
        # CMake 4.4 warns whoever reads these.
        list(REMOVE_ITEM names CMAKE_WARN_DEPRECATED CMAKE_ERROR_DEPRECATED)
        list(REMOVE_DUPLICATES names)
        foreach(name IN LISTS names)
          file(APPEND ${CMAKE_BINARY_DIR}/${file} "${name}=${${name}}\n")
        endforeach()
      endfunction()
      record_variables(before)
    )" + add_checkout() + R"(
      record_variables(after)
      find_package(Boost 1.81 REQUIRED CONFIG COMPONENTS json)
      file(WRITE ${CMAKE_BINARY_DIR}/boost "$<TARGET_FILE:Boost::json>")
      file(GENERATE OUTPUT boost.$<CONFIG> INPUT ${CMAKE_BINARY_DIR}/boost))");
    project.configure("-DCMAKE_DISABLE_FIND_PACKAGE_boost_unit_test_framework=ON");
    project.succeed("diff build/before build/after");
    CHECK_CONTAINS(project.succeed("cat build/boost.*"), "libboost_json.so");
    CHECK_CONTAINS(project.succeed("ctest --test-dir build -N"), "Total Tests: 0");
    BOOST_TEST(!project.exists("build/CPackConfig.cmake"));
    BOOST_TEST(!project.exists("build/compile_commands.json"));
    // The tool is optimised though the parent is not.
    project.succeed("grep -rqe -O2 build --include='*.ninja' --include=flags.make");
  });
}

BOOST_AUTO_TEST_CASE(a_given_tool_needs_no_boost_and_no_compiling) {
  with_each_cmake_generator([](const CMakeProject& project) {
    write_parent(project, fetch_from_git(project));
    project.configure("-DUCG_EXECUTABLE=ucg -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON");
    BOOST_TEST(project.build().compilations() == 1);
    BOOST_TEST(project.output_of("app") == "from a subproject");
  });
}

BOOST_AUTO_TEST_SUITE_END()
