// What each argument of ucg_generate(), ucg_convert() and ucg_add_test() does.

#include <boost/test/unit_test.hpp>
#include <sstream>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(cmake_functions)
using namespace ucg::test;

BOOST_AUTO_TEST_CASE(each_configuration_has_its_own_header) {
  with_each_cmake_generator([](CMakeProject& project) {
    project.write_lists(R"x(
      ucg_generate(config SOURCES app.ucg DEFINES "kind=\"$<CONFIG>\"" "$<$<CONFIG:Debug>:checks=ON>")
      ucg_convert(data SOURCES app.ucg DEFINES "kind=\"$<CONFIG>\"")
      add_executable(app main.cpp)
      target_link_libraries(app PRIVATE config))x");
    project.write_printer("main.cpp", "app.ucg.hpp", "cfg::app::text");
    project.write("src/app.ucg", R"(let text = "@ @" % (defines.kind, defines?.checks ?: false);)");
    for (const std::string kind : {"Debug", "Release"}) {
      project.configuration = kind;
      project.configure("-DCMAKE_BUILD_TYPE=" + kind);
      project.build();
      BOOST_TEST(project.output_of("app") == (kind == "Debug" ? "Debug true" : "Release false"));
      CHECK_CONTAINS(
          project.read(project.is_multi_config() ? "build/" + kind + "/app.json" : "build/app.json"), kind);
    }
    if (project.is_multi_config()) {
      project.configuration = "Debug";
      CHECK_CMAKE_IS_IDLE(project);
    }
  });
}

BOOST_AUTO_TEST_CASE(one_ninja_run_builds_several_configurations) {
  const CMakeProject project("Ninja Multi-Config");
  project.write_lists(R"(ucg_convert(data SOURCES app.ucg DEFINES "kind=\"$<CONFIG>\"" OUTPUT_DIR out))",
                      "NONE");
  project.write("src/app.ucg", R"(out json defines.kind + include str "ending";)");
  project.configure("-DCMAKE_CROSS_CONFIGS=all");
  for (const std::string ending : {"1", "2"}) {
    project.write("src/ending", ending);
    project.build("--target all:all");
    BOOST_TEST(project.read("build/out/Debug/app.json") == "\"Debug" + ending + "\"\n");
    BOOST_TEST(project.read("build/out/Release/app.json") == "\"Release" + ending + "\"\n");
    BOOST_TEST(project.build("--target all:all").did_nothing());
  }
}

BOOST_AUTO_TEST_CASE(values_arrive_whole) {
  with_each_cmake_generator([](const CMakeProject& project) {
    project.write_lists(R"cmake(ucg_convert(data SOURCES app.ucg OUTPUT_DIR out
      DEFINES [[quoted="a;b  \"c\" 'd'"]] [[open="["]] [[list=[1, 2] ]] on=ON
      ENV [[SHELLY=$(HOME) ${HOME} `id` $$ > # &]] [[ENDS=\]] "LINES=1\n2" "FENCE=]==] ]=" EMPTY= OUTER UNSET)
    )cmake",
                        "NONE");
    project.write("src/app.ucg", "out json {defines = defines, env = env};");
    CHECK_CONTAINS(project.succeed("OUTER='$<CONFIG>; \"x\"' env -u UNSET " + project.configure_command()),
                   "UNSET is not set in the environment");
    project.build();
    project.write("expected.ucg", R"ucg(out json {
      defines = {quoted = "a;b  \"c\" 'd'", open = "[", list = [1, 2], on = true},
      env = {SHELLY = "$(HOME) ${HOME} `id` $$ > # &", ENDS = "\\", LINES = "1\n2", FENCE = "]==] ]=",
             EMPTY = "", OUTER = "$<CONFIG>; \"x\""},
    };)ucg");
    BOOST_TEST(project.read("build/out/app.json") == project.succeed("ucg eval expected.ucg"));
  });
}

BOOST_AUTO_TEST_CASE(deps_share_types_across_folders) {
  with_each_cmake_generator([](const CMakeProject& project) {
    project.write_lists("add_subdirectory(app)\nadd_subdirectory(schema)\nadd_subdirectory(config)");
    project.write("src/schema/CMakeLists.txt", R"(
      ucg_generate(units SOURCES units.ucg IMPORT_DIRS private)
      ucg_generate(schema SOURCES schema.ucg NAMESPACE acme::schema INCLUDE_PREFIX acme DEPS units)
      add_library(acme::schema ALIAS schema))");
    project.write("src/schema/private/limits.ucg", "let most = 100;");
    project.write("src/schema/units.ucg", R"(let most = (import "limits.ucg").most;
      constraint Size = {bytes = u8 & in ..most};)");
    project.write("src/schema/schema.ucg", R"(let units = import "units.ucg";
      constraint Server = {name = str, buffer = units.Size};)");
    project.write("src/config/CMakeLists.txt", R"(
      ucg_generate(both SOURCES dev.ucg prod.ucg NAME settings DEPS acme::schema)
      ucg_generate(again SOURCES dev.ucg NAMESPACE again INCLUDE_PREFIX again SPLIT DEPS schema))");
    for (const std::string stage : {"dev", "prod"}) {
      project.write("src/config/" + stage + ".ucg", R"(let schema = import "../schema/schema.ucg";
        let server :: schema.Server = {name = ")" + stage +
                                                        R"(", buffer = {bytes = 8}};
        out json server;)");
    }
    project.write("src/app/CMakeLists.txt", R"(add_library(middle INTERFACE)
      target_link_libraries(middle INTERFACE both again)
      add_executable(app main.cpp)
      target_link_libraries(app PRIVATE middle))");
    project.write("src/app/main.cpp", R"(#include <again/dev.ucg.hpp>
      #include <cstdio>
      #include <dev.ucg.hpp>
      #include <prod.ucg.hpp>
      void print(const acme::schema::Server& server) {
        const cfg::units::Size& size = server.buffer;
        std::printf("%s:%d ", server.name.data(), size.bytes);
      }
      int main() { print(cfg::dev::settings); print(cfg::prod::settings); print(again::config); })");
    project.configure();
    project.build("--target app");
    BOOST_TEST(project.output_of("app/app") == "dev:8 prod:8 dev:8 ");
    CHECK_CMAKE_IS_IDLE(project);
  });
}

BOOST_AUTO_TEST_CASE(generated_and_source_files_import_each_other) {
  with_each_cmake_generator([](const CMakeProject& project) {
    project.write_lists(R"(
      # Slow enough that Make would start a second copy, if two targets could.
      add_custom_command(OUTPUT made.ucg DEPENDS made.in
        COMMAND sh -c "echo ran >> runs; sleep 0.3"
        COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_SOURCE_DIR}/made.in made.ucg VERBATIM)
      ucg_convert(from_made SOURCES made.ucg)
      ucg_convert(from_source SOURCES source.ucg DEPENDS made.ucg)
      add_subdirectory(sub))",
                        "NONE");
    project.write("src/sub/CMakeLists.txt", "ucg_convert(from_json SOURCES last.ucg DEPENDS from_source)");
    project.write("src/sub/last.ucg", R"(let n = (include json "../source.json").n + 1;)");
    project.write("src/base.ucg", "let n = 1;");
    project.write("src/made.in", R"(let n = (import "base.ucg").n + 10;)");
    project.write("src/source.ucg", R"(let n = (import "made.ucg").n + 100;)");
    project.configure();
    project.build();
    CHECK_CONTAINS(project.read("build/made.json"), "\"n\": 11\n");
    CHECK_CONTAINS(project.read("build/sub/last.json"), "\"n\": 112\n");
    BOOST_TEST(project.read("build/runs") == "ran\n");
    CHECK_CMAKE_IS_IDLE(project);

    project.write("src/made.in", R"(let n = (import "base.ucg").n + 20;)");
    project.build();
    CHECK_CONTAINS(project.read("build/sub/last.json"), "\"n\": 122\n");
    CHECK_CMAKE_IS_IDLE(project);
  });
}

BOOST_AUTO_TEST_CASE(json_brings_boost_to_the_users_of_the_target) {
  with_each_cmake_generator([](const CMakeProject& project) {
    project.write_lists(R"(add_subdirectory(config)
      add_executable(app main.cpp)
      target_link_libraries(app PRIVATE config))");
    project.write("src/config/CMakeLists.txt", R"(ucg_generate(schema SOURCES schema.ucg)
      ucg_generate(config SOURCES app.ucg JSON DEPS schema))");
    project.write("src/config/schema.ucg", "constraint Db = {port = u16};");
    project.write("src/config/app.ucg",
                  R"(let schema = import "schema.ucg"; let db :: schema.Db = {port = 5};)");
    project.write("src/main.cpp", R"(#include <app.ucg.hpp>
      #include <boost/json/serialize.hpp>
      #include <cstdio>
      int main() { std::puts(boost::json::serialize(boost::json::value_from(cfg::app::db)).c_str()); })");
    project.configure();
    project.build();
    BOOST_TEST(project.output_of("app") == "{\"port\":5}\n");
  });
}

BOOST_AUTO_TEST_CASE(convert_writes_every_format_as_the_tool_does) {
  with_each_cmake_generator([](const CMakeProject& project) {
    std::istringstream converters(project.succeed("ucg converters"));
    std::ostringstream calls;
    std::ostringstream comparisons;
    for (std::string format, extension, rest;
         converters >> format >> extension && getline(converters, rest);) {
      const std::string value = format == "xml"         ? R"({root = {name = "a"}})"
                                : format == "yamlmulti" ? "[1, 2]"
                                : format == "text"      ? R"("as it is")"
                                                        : R"({command = "true"})";
      project.write("src/" + format + ".ucg", "out json " + value + ";");
      calls << "ucg_convert(to_" << format << " SOURCES " << format << ".ucg FORMAT " << format
            << " OUTPUT_DIR out)\n";
      comparisons << "ucg eval src/" << format << ".ucg --format " << format << " | cmp - build/out/"
                  << format << extension << "\n";
    }
    project.write_lists(
        calls.str() +
            R"(install(FILES "$<GENEX_EVAL:$<TARGET_PROPERTY:to_toml,UCG_OUTPUTS>>" DESTINATION etc))",
        "NONE");
    project.configure();
    BOOST_TEST(project.build().tool_runs() >= 9);
    project.succeed(comparisons.str() + "build/out/exec.sh");
    CHECK_CMAKE_IS_IDLE(project);
    project.succeed("cmake --install build --config Debug --prefix installed");
    BOOST_TEST(project.read("installed/etc/toml.toml") == "command = \"true\"\n");
  });
}

BOOST_AUTO_TEST_CASE(add_test_runs_the_asserts_under_ctest) {
  with_each_cmake_generator([](const CMakeProject& project) {
    project.write_lists(R"(enable_testing()
      add_custom_command(OUTPUT made.txt COMMAND sh -c "printf made > made.txt" VERBATIM)
      ucg_add_test(config.rules SOURCES a_test.ucg b.ucg IMPORT_DIRS library DEPENDS made.txt
        DEFINES "debug=$<IF:$<CONFIG:Debug>,ON,OFF>" ENV "WHO=a;b"))",
                        "NONE");
    project.write("src/library/limit.ucg", "let n = 1;");
    project.write("src/a_test.ucg", R"(assert defines.debug; assert env == {WHO = "a;b"};
      assert (include str "made.txt") == "made";)");
    project.write("src/b.ucg", R"(assert {ok = (import "limit.ucg").n == 1, desc = "the limit is one"};)");
    project.configure("-DCMAKE_BUILD_TYPE=Debug");
    project.build();
    const std::string ctest = "ctest --test-dir build -C Debug -R config.rules -V --no-tests=error";
    const std::string log = project.succeed(ctest);
    CHECK_CONTAINS(log, "a_test.ucg - PASS");
    CHECK_CONTAINS(log, "1 - OK: the limit is one");
    project.write("src/library/limit.ucg", "let n = 2;");
    CHECK_CONTAINS(project.refuse(ctest + " >&2", 8), "1 - NOT OK: the limit is one");
  });
}

BOOST_AUTO_TEST_CASE(add_test_with_an_error_passes_only_with_that_error) {
  const CMakeProject project;
  project.write_lists(R"x(enable_testing()
    ucg_add_test(expected SOURCES odd.ucg ERROR [[-a; "b" [${c} \]])
    ucg_add_test(another SOURCES odd.ucg ERROR "must be a u16")
    ucg_add_test(none SOURCES odd.ucg fine.ucg ERROR "a; ")
    ucg_add_test(empty SOURCES fine.ucg ERROR "$<0:text>"))x",
                      "NONE");
  project.write("src/odd.ucg", R"(let x = fail "-a; \"b\" [${c} \\";)");
  project.write("src/fine.ucg", "let x = 1;");
  project.configure();
  const std::string ctest = "ctest --test-dir build -V --no-tests=error -R ";
  CHECK_CONTAINS(project.succeed(ctest + "expected"), R"(1 - OK: fails with: -a; "b" [${c} \)");
  CHECK_CONTAINS(project.refuse(ctest + "another >&2", 8), R"("must be a u16", but no error says that)");
  CHECK_CONTAINS(project.refuse(ctest + "none >&2", 8), R"(should fail with "a; ", but it has no error)");
  CHECK_CONTAINS(project.refuse(ctest + "empty >&2", 8), "ucg test failed: 2");
}

BOOST_AUTO_TEST_CASE(wrong_arguments_fail_at_configure_time) {
  struct Mistake {
    const char* call;
    const char* problem;
    const char* advice;
  };
  const std::initializer_list<Mistake> mistakes = {
      {"ucg_generate(SOURCES a.ucg)", "the first argument must be a name", "Write ucg_generate(app SOURCES"},
      {"ucg_generate(t)", "ucg_generate(t): there are no SOURCES", "as in SOURCES config/app.ucg"},
      {"ucg_generate(t a.ucg)", "`a.ucg` is not expected here", "The keywords are SOURCES, "},
      {"ucg_generate(a::b SOURCES a.ucg)", "`a::b` cannot name a target", "Write letters"},
      {"ucg_generate(other SOURCES a.ucg)", "a target called `other` already", "Write another name"},
      {"ucg_generate(t SOURCES b.ucg)", "`b.ucg`, which is not a file", "Write its path from"},
      {"ucg_generate(t SOURCES sub)", "`sub`, which is not a file", "Write its path from"},
      {"ucg_generate(t SOURCES $<CONFIG>.ucg)", "cannot hold the generator expression", "as in DEFINES"},
      {"ucg_generate(t SOURCES a.ucg NAMESPCE x)", "`NAMESPCE`", "NAMESPACE, NAME, INCLUDE_PREFIX"},
      {"ucg_generate(t SOURCES a.ucg sub/a.ucg)", "would both give a.ucg.hpp", "Rename one"},
      {"ucg_generate(t SOURCES a.ucg NAMESPACE)", "NAMESPACE has no value", "leave NAMESPACE out"},
      {"ucg_generate(t SOURCES a.ucg NAMESPACE a b)", "`b` is not expected here", "one value"},
      {"ucg_generate(t SOURCES a.ucg NAMESPACE a.b)", "`a.b`, which is not a C++ name", "company::app"},
      {"ucg_generate(t SOURCES a.ucg NAMESPACE class)", "`class` cannot name a C++ namespace",
       "company::app"},
      {"ucg_generate(t SOURCES a.ucg NAME int)", "`int` cannot name a C++ constant", "Write NAME settings"},
      {"ucg_generate(t SOURCES a.ucg INCLUDE_PREFIX ../x)", "not a plain relative folder", "company/config"},
      {"ucg_generate(t SOURCES a.ucg SPLIT ON)", "`ON` is not expected here", "The keywords are"},
      {"ucg_generate(t SOURCES a.ucg SPLIT)", "no C++ compiler", "enable_language(CXX)"},
      {"set(CMAKE_DISABLE_FIND_PACKAGE_Boost ON)\nucg_generate(t SOURCES a.ucg JSON)",
       "JSON needs Boost.JSON", "leave JSON out"},
      {"ucg_generate(t SOURCES a.ucg IMPORT_DIRS nowhere)", "`nowhere`, which is not a folder",
       "Write its path"},
      {"ucg_generate(t SOURCES a.ucg DEFINES debug)", "which is not name=expression", "port=8080"},
      {"ucg_generate(t SOURCES a.ucg DEFINES stage=prod)", "a string needs quotes", R"("stage=\"prod\"")"},
      {"ucg_generate(t SOURCES a.ucg DEFINES dir=/etc)", "`dir=/etc` in DEFINES is wrong", "port=8080"},
      {"ucg_generate(t SOURCES a.ucg ENV =1)", "neither NAME nor NAME=value", "ENV STAGE=prod"},
      {"ucg_generate(t SOURCES a.ucg DEPS later)", "not a target yet", "Call ucg_generate(later ...) before"},
      {"ucg_generate(t SOURCES a.ucg DEPS other)", "ucg_generate() did not make", "write DEPENDS other"},
      {"ucg_generate(t SOURCES a.ucg DEPENDS x)", "neither a file nor a target", "before this call"},
      {"ucg_convert(t SOURCES a.ucg FORMAT yml)", "there is no FORMAT `yml`", "one of json, yaml,"},
      {"ucg_convert(t SOURCES a.ucg SPLIT)", "`SPLIT`", "FORMAT, OUTPUT, OUTPUT_DIR, "},
      {"ucg_convert(t SOURCES a.ucg)\nucg_convert(u SOURCES sub/a.ucg)", "the target `t` writes",
       "OUTPUT_DIR"},
      {"ucg_add_test(t)", "ucg_add_test(t): there are no SOURCES", "Write SOURCES"},
      {"ucg_add_test(t SOURCES a.ucg)\nucg_add_test(t SOURCES a.ucg)", "a test called `t`", "another name"},
      {"ucg_add_test(t SOURCES a.ucg ERROR)", "ERROR has no value", "Write one after it"},
      {"ucg_add_test(t SOURCES a.ucg ERROR no VARY o)", "ERROR and VARY do not go together", "in DEFINES"},
      {"set(UCG_EXECUTABLE /bin/true)\nucg_generate(t SOURCES a.ucg)", "not a ucg that runs",
       "-DUCG_EXECUTABLE=/full/path/to/ucg"},
  };
  // These stop before a generator has anything to do.
  const CMakeProject project;
  project.write("src/a.ucg", "let a = 1;");
  project.write("src/sub/a.ucg", "let a = 1;");
  for (const Mistake& mistake : mistakes) {
    project.write_lists(std::string("add_custom_target(other)\n") + mistake.call, "NONE");
    const std::string errors = project.refuse(project.configure_command());
    CHECK_CONTAINS(errors, mistake.problem);
    CHECK_CONTAINS(errors, mistake.advice);
  }
}

BOOST_AUTO_TEST_CASE(every_function_can_make_warnings_fatal) {
  const CMakeProject project;
  project.write_lists(R"(enable_testing()
    ucg_convert(lenient SOURCES app.ucg OUTPUT_DIR lenient)
    ucg_generate(library SOURCES app.ucg WARNINGS_AS_ERRORS)
    ucg_convert(convert WARNINGS_AS_ERRORS SOURCES app.ucg)
    ucg_add_test(asserts SOURCES app.ucg WARNINGS_AS_ERRORS))");
  project.write("src/app.ucg", "let gains :: [float, float] = [1.0]; assert true;");
  project.configure();
  CHECK_CONTAINS(project.build("--target lenient").log, "warning: this is a list of any length");
  for (const std::string command :
       {"cmake --build build --target library", "cmake --build build --target convert",
        "ctest --test-dir build --output-on-failure"}) {
    const Result result = project.run(command);
    BOOST_TEST(result.status != 0);
    CHECK_CONTAINS(result.out, "repeating an item does not set one [--werror]");
  }
  project.write("src/app.ucg", "let gains :: array(float, 1) = [1.0]; assert true;");
  project.build();
  project.succeed("ctest --test-dir build");
}

BOOST_AUTO_TEST_CASE(targets_with_one_namespace_keep_their_own_values) {
  const CMakeProject project;
  project.write_lists(R"(add_executable(app main.cpp)
    foreach(part net ui)
      ucg_generate(${part}_inline SOURCES config.ucg DEFINES "text=\"${part}\"")
      ucg_generate(${part}_split SOURCES config.ucg DEFINES "text=\"${part}_split\"" SPLIT)
      foreach(mode inline split)
        add_library(use_${part}_${mode} STATIC part.cpp)
        target_compile_definitions(use_${part}_${mode} PRIVATE PART=${part}_${mode})
        target_link_libraries(use_${part}_${mode} PRIVATE ${part}_${mode})
        target_link_libraries(app PRIVATE use_${part}_${mode})
      endforeach()
    endforeach())");
  project.write("src/config.ucg", "let text = defines.text;");
  project.write("src/part.cpp",
                "#include <config.ucg.hpp>\nconst char* PART() { return cfg::config::text.data(); }");
  project.write("src/main.cpp", R"(#include <cstdio>
    const char *net_inline(), *ui_inline(), *net_split(), *ui_split();
    int main() { std::printf("%s %s %s %s", net_inline(), ui_inline(), net_split(), ui_split()); })");
  project.configure();
  project.build();
  BOOST_TEST(project.output_of("app") == "net ui net_split ui_split");
}

BOOST_AUTO_TEST_SUITE_END()
