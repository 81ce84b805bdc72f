// Using an installed ucg, and installing what it generates.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(cmake_package)
using namespace ucg::test;

BOOST_AUTO_TEST_CASE(the_service_example_builds_from_a_moved_prefix) {
  with_each_cmake_generator([](const CMakeProject& project) {
    project.install_ucg();
    project.succeed("mv prefix 'moved prefix'");
    project.copy_example("service");
    project.configure("\"-DCMAKE_PREFIX_PATH=$PWD/moved prefix\"");
    project.build();
    CHECK_CONTAINS(project.output_of("service_dev"), "database orders_dev at localhost:5432, 4 connections");
    CHECK_CONTAINS(project.output_of("service_prod"), "database orders at db.internal:5432, 32 connections");
    CHECK_CONTAINS(project.read("build/prod.yaml"), "pool_size: 32");
    CHECK_CONTAINS(project.read("build/orders.schema.json"), R"("default": "db.internal")");
    CHECK_CONTAINS(project.read("build/orders.md"), "| `db.pool_size` | `ORDERS_DB_POOL_SIZE` |");
    const std::string run_on_site =
        "cd src; ORDERS_DB_NAME=site $(find ../build -name service_prod -type f) --db.";
    CHECK_CONTAINS(project.succeed(run_on_site + "port=6432"),
                   "database site at db.site.example:6432, 16 connections");
    CHECK_CONTAINS(project.refuse(run_on_site + "pool-size=128", 2),
                   "`db.pool_size` must be an int in 1..64, but is 128");
    CHECK_CMAKE_IS_IDLE(project);

    project.succeed("sed -i s/5432/6543/ src/config/base.ucg");
    project.build();
    CHECK_CONTAINS(project.output_of("service_dev"), "localhost:6543");
    CHECK_CONTAINS(project.output_of("service_prod"), "db.internal:6543");

    project.write("src/config/dev.ucg",
                  "let base = import \"base.ucg\";\nlet db = base.service.db{port = \"80\"};");
    const std::string errors = project.failed_build();
    const std::string first_error = errors.substr(errors.rfind('\n', errors.find(": error:")) + 1);
    for (const char* part : {"src/config/dev.ucg:2:", "u16", "str"})
      CHECK_CONTAINS(first_error.substr(0, first_error.find('\n')), part);
  });
}

BOOST_AUTO_TEST_CASE(the_prefix_holds_the_manual_and_completion_and_no_path_of_this_build) {
  const CMakeProject project;
  project.install_ucg();
  BOOST_TEST(project.exists("prefix/share/man/man1/ucg.1"));
  BOOST_TEST(project.exists("prefix/share/bash-completion/completions/ucg"));
  for (const auto& folder : {source_dir(), build_dir(), project.path()})
    project.refuse("grep -rF " + shell_word(folder.string() + "/") +
                   " prefix/share/cmake prefix/lib*/pkgconfig");
}

BOOST_AUTO_TEST_CASE(find_package_checks_the_version_and_gives_the_tool) {
  const CMakeProject project;
  project.install_ucg();
  project.write("src/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.21)
    project(user NONE)
    add_subdirectory(sub)
    find_package(ucg ${WANTED} REQUIRED)
    add_custom_target(show ALL COMMAND ucg::ucg eval -e "6 * 7" VERBATIM))");
  project.write("src/sub/CMakeLists.txt", "find_package(ucg REQUIRED)");
  project.configure("-DCMAKE_PREFIX_PATH=\"$PWD/prefix\" -DWANTED=1.0");
  CHECK_CONTAINS(project.build().log, "\n42\n");
  CHECK_CONTAINS(project.refuse(project.configure_command("-DWANTED=99")), "requested version \"99\"");
}

BOOST_AUTO_TEST_CASE(the_targets_serve_every_folder_and_configuration) {
  const CMakeProject project;
  project.install_ucg();
  project.write("src/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.21)
    project(user CXX)
    set(CMAKE_MAP_IMPORTED_CONFIG_PROFILE "Profile;")
    add_subdirectory(sub)
    get_target_property(tool ucg::ucg IMPORTED_LOCATION)
    file(GENERATE OUTPUT files CONTENT "${tool} $<TARGET_FILE:ucg::ucg> $<TARGET_FILE_NAME:ucg::loader>"))");
  project.write("src/sub/CMakeLists.txt", "find_package(ucg REQUIRED COMPONENTS loader)");
  project.configure("-DCMAKE_PREFIX_PATH=\"$PWD/prefix\" -DCMAKE_BUILD_TYPE=Profile");
  const std::string tool = project.path() / "prefix/bin/ucg";
  BOOST_TEST(project.read("build/files") == tool + " " + tool + " libucg_loader.a");
}

BOOST_AUTO_TEST_CASE(the_service_example_reloads_on_sighup) {
  const CMakeProject project;
  project.install_ucg();
  project.copy_example("service");
  project.configure("-DCMAKE_PREFIX_PATH=\"$PWD/prefix\"");
  project.build("--target service_dev");
  const std::string log = project.succeed(R"(cd src; cp orders.yaml other.yaml
    ../build/service_dev --serve -c other.yaml >log 2>&1 &
    trap "kill $!" EXIT
    after() { timeout 60 sh -c "until grep -qs '$1' log; do sleep 0.05; done"; }
    after 'serve is from'; echo 'listeners.0.port: 1' >conf.d/60.yaml; kill -HUP $!
    after 'not reloaded'; echo 'log_level: error' >conf.d/60.yaml; kill -HUP $!
    after 'log_level is from conf.d/60.yaml:1'; cat log)");
  for (const char* part : {"db.host is from other.yaml:3", "db.idle is from conf.d/50-pool.yaml:2",
                           "db.password is from secrets/db.password",
                           "conf.d/60.yaml:1:19: error: `listeners.0.port` can be set only at start-up"})
    CHECK_CONTAINS(log, part);
}

BOOST_AUTO_TEST_CASE(the_tool_can_be_installed_alone_and_the_loader_added) {
  const CMakeProject project;
  const std::string install = "cmake --install " + shell_word(build_dir().string()) + " --prefix \"$PWD\"/";
  project.succeed(install + "prefix --component ucg_tool");
  BOOST_TEST(project.succeed("ls prefix") == "bin\nshare\n");
  project.write("src/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.21)
    project(user CXX)
    find_package(ucg REQUIRED OPTIONAL_COMPONENTS loader)
    ucg_generate(config SOURCES app.ucg ${MORE})
    add_executable(app main.cpp)
    target_link_libraries(app PRIVATE config))");
  project.write("src/app.ucg", R"(let text = "alone";)");
  project.write_printer("main.cpp", "app.ucg.hpp", "cfg::app::text");
  project.configure("-DCMAKE_PREFIX_PATH=\"$PWD/prefix\"");
  project.build();
  BOOST_TEST(project.output_of("app") == "alone");
  CHECK_CONTAINS(project.refuse(project.configure_command("-DMORE=LOADER")), "the component ucg_loader");

  project.succeed(install + "prefix --component ucg_loader; " + install + "whole; diff -r prefix whole");
  project.configure();
}

BOOST_AUTO_TEST_CASE(a_given_tool_replaces_one_that_the_package_lacks) {
  const CMakeProject project;
  project.install_ucg();
  project.succeed("mv prefix/bin/ucg elsewhere");
  project.write("src/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.21)
    project(user NONE)
    find_package(ucg REQUIRED)
    file(GENERATE OUTPUT tool CONTENT $<TARGET_FILE_NAME:ucg::ucg>))");
  CHECK_CONTAINS(project.refuse(project.configure_command("-DCMAKE_PREFIX_PATH=\"$PWD/prefix\"")), "bin/ucg");
  project.configure("-DUCG_EXECUTABLE=\"$PWD/elsewhere\"");
  BOOST_TEST(project.read("build/tool") == "elsewhere");
}

BOOST_AUTO_TEST_CASE(the_archive_and_the_debian_package_work_where_they_are_unpacked) {
  const Sandbox packages;
  packages.succeed("cpack --config " + shell_word((build_dir() / "CPackConfig.cmake").string()) + R"( -B made
    mkdir archive deb
    tar -xzf made/ucg-*.tar.gz -C archive --strip-components=1
    dpkg-deb -x made/ucg_*.deb deb)");
  BOOST_TEST("ucg " + packages.succeed("dpkg-deb -f made/ucg_*.deb Version") ==
             packages.succeed("ucg --version"));
  packages.succeed("rm -r made");
  with_each_cmake_generator([&](CMakeProject& project) {
    project.write("src/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.21)
      project(user CXX)
      find_package(ucg REQUIRED)
      ucg_generate(config SOURCES app.ucg)
      add_executable(app main.cpp)
      target_link_libraries(app PRIVATE config))");
    project.write("src/app.ucg", R"(let text = "packaged";)");
    project.write_printer("main.cpp", "app.ucg.hpp", "cfg::app::text");
    for (const std::string prefix : {"archive", "deb/usr"}) {
      project.build_folder = "build/" + prefix;
      const std::string folder = packages.path() / prefix;
      project.configure("-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON -DCMAKE_PREFIX_PATH=" + shell_word(folder));
      CHECK_CONTAINS(project.build("--verbose").log, folder + "/bin/ucg");
      BOOST_TEST(project.output_of("app") == "packaged");
    }
  });

  const CMakeProject with_loader;
  with_loader.copy_example("service");
  with_loader.configure("-DCMAKE_PREFIX_PATH=" + shell_word((packages.path() / "deb/usr").string()));
  with_loader.build("--target service_dev");
  CHECK_CONTAINS(with_loader.succeed("build/service_dev --db.port=1"), "localhost:1,");
}

BOOST_AUTO_TEST_CASE(an_exported_library_keeps_its_include_path) {
  with_each_cmake_generator([](CMakeProject& project) {
    project.write_lists(R"(
      ucg_generate(schema SOURCES schema.ucg INCLUDE_PREFIX acme)
      ucg_generate(config SOURCES app.ucg INCLUDE_PREFIX acme/config SPLIT DEPS schema)
      add_library(engine engine.cpp)
      target_link_libraries(engine PUBLIC config)
      install(TARGETS engine config schema EXPORT acme)
      install(DIRECTORY "$<GENEX_EVAL:$<TARGET_PROPERTY:config,UCG_INCLUDE_DIR>>/"
        "$<GENEX_EVAL:$<TARGET_PROPERTY:schema,UCG_INCLUDE_DIR>>/"
        TYPE INCLUDE)
      install(EXPORT acme NAMESPACE acme:: FILE acmeConfig.cmake DESTINATION lib/cmake/acme))");
    project.write("src/schema.ucg", "constraint Db = {host = str};");
    project.write("src/app.ucg", R"(let schema = import "schema.ucg"; let db :: schema.Db = {host = "h"};)");
    project.write("src/engine.cpp", "#include <acme/config/app.ucg.hpp>\n");
    project.configure("-DCMAKE_BUILD_TYPE=Debug");
    project.build();
    project.succeed("cmake --install build --config Debug --prefix acme && rm -r build src && mv acme moved");

    project.write("src/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.21)
      project(user CXX)
      set(CMAKE_CXX_STANDARD 11)
      find_package(acme REQUIRED)
      add_executable(app main.cpp)
      target_link_libraries(app PRIVATE acme::engine))");
    project.write_printer("main.cpp", "acme/config/app.ucg.hpp", "cfg::schema::Db(cfg::app::db).host");
    project.configure("-DCMAKE_PREFIX_PATH=\"$PWD/moved\"");
    project.build();
    BOOST_TEST(project.output_of("app") == "h");
  });
}

BOOST_AUTO_TEST_SUITE_END()
