// What a build runs again after each kind of change, and what it leaves alone.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(cmake_rebuild)
using namespace ucg::test;

namespace {

/// app.ucg imports middle.ucg, which imports leaf.ucg from the folder `library`.
void write_nested_imports(const CMakeProject& project, const std::string& more_arguments = "") {
  project.write_lists("ucg_generate(config SOURCES app.ucg IMPORT_DIRS first library " + more_arguments + R"()
    add_executable(app main.cpp)
    target_link_libraries(app PRIVATE config))");
  project.write_printer("main.cpp", "app.ucg.hpp", "cfg::app::text");
  project.write("src/app.ucg", R"(let text = (import "parts/middle.ucg").text;)");
  project.write("src/parts/middle.ucg", R"(let text = (import "deep/leaf.ucg").text;)");
  project.write("src/library/deep/leaf.ucg", R"(let text = "one";)");
  project.write("src/first/unused.ucg", "");
}

void check_rebuilds_to(const CMakeProject& project, const std::string& expected) {
  BOOST_TEST_CONTEXT("expecting " << expected) {
    BOOST_TEST(project.build().tool_runs() == 1);
    BOOST_TEST(project.output_of("app") == expected);
    CHECK_CMAKE_IS_IDLE(project);
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(follows_nested_imports_and_includes) {
  with_each_cmake_generator([](const CMakeProject& project) {
    write_nested_imports(project);
    project.configure();
    check_rebuilds_to(project, "one");

    project.write("src/library/deep/leaf.ucg", R"(let text = "edited";)");
    check_rebuilds_to(project, "edited");

    project.write("src/library/deep/words.txt", "included");
    project.write("src/library/deep/leaf.ucg", R"(let text = include str "words.txt";)");
    check_rebuilds_to(project, "included");
    project.write("src/library/deep/words.txt", "included and edited");
    check_rebuilds_to(project, "included and edited");

    project.succeed("rm src/library/deep/words.txt");
    CHECK_CONTAINS(project.failed_build(), "leaf.ucg:1:24: error: cannot find `words.txt`");
    project.succeed("rm src/library/deep/leaf.ucg");
    CHECK_CONTAINS(project.failed_build(), "error: cannot find `deep/leaf.ucg`");
    project.write("src/parts/middle.ucg", R"(let text = "alone";)");
    check_rebuilds_to(project, "alone");
  });
}

BOOST_AUTO_TEST_CASE(notices_a_new_file_that_shadows_an_import) {
  with_each_cmake_generator([](const CMakeProject& project) {
    // The build keeps changing its own folder, which must not count.
    write_nested_imports(project);
    project.succeed("sed -i 's/IMPORT_DIRS/& ${CMAKE_BINARY_DIR}/' src/CMakeLists.txt");
    project.configure();
    check_rebuilds_to(project, "one");
    project.write("src/first/deep/leaf.ucg", R"(let text = "earlier on the path";)");
    check_rebuilds_to(project, "earlier on the path");
    project.succeed("rm -r src/first/deep");
    check_rebuilds_to(project, "one");
  });
}

BOOST_AUTO_TEST_CASE(compiles_nothing_when_the_output_stays_the_same) {
  with_each_cmake_generator([](const CMakeProject& project) {
    write_nested_imports(project);
    project.succeed("mkdir tools && cp \"$(command -v ucg)\" tools/ucg");
    const auto check_only_generates = [&](const char* change) {
      const CMakeBuild build = project.build();
      BOOST_TEST((build.tool_runs() == 1 && build.compilations() == 0), change << ":\n" << build.log);
      CHECK_CMAKE_IS_IDLE(project);
    };
    project.configure();
    project.build();
    project.configure();
    CHECK_CMAKE_IS_IDLE(project);

    project.write("src/library/deep/leaf.ucg", R"(let text = "o" + "ne";)");
    check_only_generates("an edit");
    project.configure("-DUCG_EXECUTABLE=\"$PWD/tools/ucg\"");
    check_only_generates("another tool");
    project.succeed("touch tools/ucg");
    check_only_generates("a newer tool");
  });
}

BOOST_AUTO_TEST_CASE(follows_defines_and_env) {
  with_each_cmake_generator([](const CMakeProject& project) {
    write_nested_imports(project, "DEFINES n=${N} ENV STAGE");
    project.write("src/app.ucg", R"(let text = "@ @" % (defines.n, env.STAGE);)");
    project.succeed("STAGE=dev " + project.configure_command("-DN=1"));
    check_rebuilds_to(project, "1 dev");
    project.succeed("STAGE=dev " + project.configure_command("-DN=2"));
    check_rebuilds_to(project, "2 dev");
    project.succeed("STAGE=prod " + project.configure_command());
    check_rebuilds_to(project, "2 prod");

    project.write("src/app.ucg", "let text = env.PATH;");
    CHECK_CONTAINS(project.failed_build(), "`env` holds only what ENV lists: add `ENV PATH`");
  });
}

BOOST_AUTO_TEST_CASE(mends_a_failed_or_killed_run_and_a_deleted_output) {
  with_each_cmake_generator([](const CMakeProject& project) {
    write_nested_imports(project);
    // Dies after writing the header, while the marker is there.
    project.write("tools/ucg",
                  "#!/bin/sh\nucg \"$@\" || exit\nif [ -e \"$0.dies\" ]; then kill -KILL $$; fi\n");
    project.succeed("chmod +x tools/ucg");
    project.configure("-DUCG_EXECUTABLE=\"$PWD/tools/ucg\"");
    project.build();

    project.write("src/library/deep/leaf.ucg", R"(let text = (import "new.ucg").text;)");
    project.write("src/library/deep/new.ucg", "let text = ;");
    CHECK_CONTAINS(project.failed_build(), "new.ucg:1:12: error:");
    CHECK_CONTAINS(project.failed_build(), "new.ucg:1:12: error:");
    project.write("src/library/deep/new.ucg", R"(let text = "mended";)");
    project.write("tools/ucg.dies", "");
    CHECK_CONTAINS(project.failed_build(), "ucg gen failed");
    project.succeed("rm tools/ucg.dies");
    check_rebuilds_to(project, "mended");

    project.succeed("find build -name app.ucg.hpp -delete");
    check_rebuilds_to(project, "mended");
    project.build("--target clean");
    BOOST_TEST(project.succeed("find build -name app.ucg.hpp").empty());
    check_rebuilds_to(project, "mended");
  });
}

BOOST_AUTO_TEST_CASE(split_compiles_one_file_for_a_value_edit) {
  with_each_cmake_generator([](const CMakeProject& project) {
    project.write_lists(R"(ucg_generate(config SOURCES app.ucg SPLIT INCLUDE_PREFIX acme)
      add_library(shared SHARED shared.cpp)
      target_link_libraries(shared PRIVATE config)
      add_executable(app main.cpp other.cpp)
      target_link_libraries(app PRIVATE shared config))");
    project.write("src/app.ucg", R"(let names :: [str] = ["one"];)");
    project.write("src/shared.cpp", R"(#include <acme/app.ucg.hpp>
      std::string_view last() { return cfg::app::names.back(); })");
    project.write("src/other.cpp", "#include <acme/app.ucg.hpp>\n");
    project.write("src/main.cpp", R"(#include <acme/app.ucg.hpp>
      #include <cstdio>
      std::string_view last();
      int main() { std::printf("%zu %s", cfg::app::names.size(), last().data()); })");
    project.configure();
    BOOST_TEST(project.build().compilations() == 4);
    BOOST_TEST(project.output_of("app") == "1 one");

    project.write("src/app.ucg", R"(let names :: [str] = ["one", "two"];)");
    const CMakeBuild build = project.build();
    BOOST_TEST(build.compilations() == 1, build.log);
    BOOST_TEST(project.output_of("app") == "2 two");
    CHECK_CMAKE_IS_IDLE(project);
    project.succeed("find build -name app.ucg.cpp -delete");
    check_rebuilds_to(project, "2 two");
  });
}

BOOST_AUTO_TEST_CASE(settles_with_awkward_characters_in_paths) {
  with_each_cmake_generator([](CMakeProject& project) {
    project.source_folder = "my src";
    project.build_folder = "my $build";
    project.write_lists(R"(add_subdirectory(sub))");
    project.write("my src/sub/CMakeLists.txt", R"(ucg_generate(config SOURCES "a #1 $x/my app.ucg")
      add_executable(app main.cpp)
      target_link_libraries(app PRIVATE config))");
    project.write_printer("sub/main.cpp", "my app.ucg.hpp", "cfg::my_app::text");
    const std::string folder = "my src/sub/a #1 $x/";
    const std::string leaf = "l'eaf #$$ &;[:=%é*|.ucg";
    project.write(folder + "my app.ucg", "let text = (import \"" + leaf + "\").text;");
    project.configure();
    for (const std::string text : {"one", "two"}) {
      project.write(folder + leaf, "let text = \"" + text + "\";");
      project.build();
      BOOST_TEST(project.output_of("sub/app") == text);
      CHECK_CMAKE_IS_IDLE(project);
    }
    project.succeed("rm " + shell_word(folder + leaf));
    CHECK_CONTAINS(project.failed_build(), "error: cannot find");
  });
}

BOOST_AUTO_TEST_CASE(removes_a_header_that_is_no_longer_generated) {
  with_each_cmake_generator([](const CMakeProject& project) {
    project.write_lists("ucg_generate(config SOURCES ${FILES})", "NONE");
    project.write("src/a.ucg", "let a = 1;");
    project.write("src/b.ucg", "let b = 1;");
    const std::string list_headers = "find build -name '*.hpp' -printf '%f\\n' | sort";
    project.configure("'-DFILES=a.ucg;b.ucg'");
    project.build();
    BOOST_TEST(project.succeed(list_headers) == "a.ucg.hpp\nb.ucg.hpp\n");
    project.configure("-DFILES=b.ucg");
    project.build();
    BOOST_TEST(project.succeed(list_headers) == "b.ucg.hpp\n");
  });
}

// Xcode runs only on macOS, so another generator with several configurations goes by its name.
BOOST_AUTO_TEST_CASE(for_xcode_no_source_varies_by_configuration) {
  CMakeProject project("Ninja Multi-Config");
  project.write_lists(R"(set(CMAKE_GENERATOR Xcode)
    ucg_generate(config SOURCES app.ucg SPLIT DEFINES "build=\"$<CONFIG>\"")
    add_executable(app main.cpp)
    target_link_libraries(app PRIVATE config)
    get_target_property(sources config SOURCES)
    file(WRITE ${CMAKE_BINARY_DIR}/sources "${sources}"))");
  project.write("src/app.ucg", "let text = defines.build;");
  project.write_printer("main.cpp", "app.ucg.hpp", "cfg::app::text");
  project.configure();
  BOOST_TEST(!contains(project.read("build/sources"), "$<"));
  for (const char* configuration : {"Debug", "Release", "Debug"}) {
    project.configuration = configuration;
    project.build();
    BOOST_TEST(project.output_of("app") == configuration);
  }
  BOOST_TEST(project.build().compilations() == 0U);
}

BOOST_AUTO_TEST_SUITE_END()
