// ucg_declare_options(), ucg_read(), ucg_macros(), and the defines for plain variables.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(cmake_options)
using namespace ucg::test;

namespace {

void write_kernel(const CMakeProject& project) {
  project.write("src/options.ucg", R"(constraint Options = {
    // The board to build for.
    board :: "nucleo" | "disco" = "nucleo",
    timers :: bool = true,
    priorities :: u8 & in 2..32 = 5,
    top :: u8 = self.priorities - 1,
    db = {name :: str = "a;b$<c>"},
    assert self.top < self.priorities,
  };)");
  project.write("src/kernel.ucg", R"(let k = (import "options.ucg").Options{..defines};)");
  project.write("src/main.c", R"(#include <kernel.ucg.h>
    #include <stdio.h>
    int main(void) { printf("%s %d %d %s %d", FW_K_BOARD, FW_K_PRIORITIES, FW_K_TOP, FW_K_DB_NAME, WITH_TIMERS); })");
  project.write_lists(R"(ucg_declare_options(fw_options SOURCE options.ucg CONSTRAINT Options PREFIX FW_)
    ucg_macros(macros SOURCES kernel.ucg PREFIX FW_ OPTIONS fw_options)
    ucg_read(fw SOURCE kernel.ucg OPTIONS fw_options)
    add_executable(app main.c)
    target_compile_definitions(app PRIVATE WITH_TIMERS=$<BOOL:${fw_k_timers}>)
    target_link_libraries(app PRIVATE macros)
    enable_testing()
    ucg_add_test(every SOURCES kernel.ucg VARY fw_options))",
                      "C");
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_entry_follows_its_default_until_the_user_sets_it) {
  with_each_cmake_generator([](const CMakeProject& project) {
    const auto output = [&] {
      project.build();
      return project.output_of("app");
    };
    write_kernel(project);
    project.configure(project.is_multi_config() ? "-DCMAKE_C_COMPILER=clang" : "");
    BOOST_TEST(output() == "nucleo 5 4 a;b$<c> 1");
    CHECK_CMAKE_IS_IDLE(project);
    for (const char* line : {"//The board to build for.\nFW_BOARD:STRING=nucleo", "FW_TIMERS:BOOL=ON",
                             "FW_BOARD-STRINGS:INTERNAL=nucleo;disco"})
      CHECK_CONTAINS(project.read("build/CMakeCache.txt"), line);
    project.configure("-DFW_PRIORITIES=0x10 -DFW_TIMERS=x-NOTFOUND -DFW_BOARD=nucleo");
    BOOST_TEST(output() == "nucleo 16 15 a;b$<c> 0");
    project.succeed(R"(sed -i 's/= "nucleo",/= "disco",/; s/a;b/new/; s/= 5/= 6/' src/options.ucg)");
    BOOST_TEST(output() == "nucleo 16 15 new$<c> 0");
    CHECK_CMAKE_IS_IDLE(project);
    CHECK_CONTAINS(project.succeed("ctest --test-dir build -C Debug -V"), "no failure in 12 settings");
  });
}

BOOST_AUTO_TEST_CASE(a_variable_that_repeats_the_last_default_still_wins) {
  for (const std::string pin : {"set(P_TOP 4)", R"(set(P_TOP 4 CACHE STRING "" FORCE))"}) {
    const CMakeProject project;
    project.write("src/t.ucg", "constraint C = {n :: u8 = 5,\n// " + std::string(200, 'x') +
                                   " long  help\ntop :: u8 = self.n - 1}; let c = C{..defines};");
    project.write_lists("if(PIN)\n" + pin + R"cmake(
      endif()
      ucg_declare_options(o SOURCE t.ucg CONSTRAINT C PREFIX P_)
      ucg_read(r SOURCE t.ucg OPTIONS o)
      message(STATUS "top ${P_TOP} ${r_c_top}"))cmake",
                        "NONE");
    CHECK_CONTAINS(project.configure("-DP_N=7"), "top 6 6");
    CHECK_CONTAINS(project.configure("-DP_N=5"), "top 4 4");
    CHECK_CONTAINS(project.configure("-DPIN=ON -DP_N=9"), "top 4 4");
  }
}

BOOST_AUTO_TEST_CASE(an_entry_can_give_what_any_layer_can) {
  const CMakeProject project;
  project.write("src/t.ucg", R"(constraint C = {
      link :: {kind = "tcp", port :: u16 = 80} | {kind = "tls", port :: u16 = 443, cert = str} = {kind = "tls", cert = "c"},
      listen :: {path = str} | {host = str} = {path = "/x"},
      usb :: {speed :: int = 1} | NULL = {},
      tags :: [str] = [],
      sources :: [str] = ["a.c"],
      limit :: float = 1.0,
    };
    out yaml C{..defines};)");
  project.write_lists(R"(set(P_SOURCES the project's own)
    ucg_declare_options(o SOURCE t.ucg CONSTRAINT C PREFIX P_)
    ucg_convert(values SOURCES t.ucg OPTIONS o FORMAT yaml OUTPUT t.yaml))",
                      "NONE");
  const auto value = [&](const std::string& entries) {
    project.configure(entries);
    project.build();
    return project.succeed("tr -d ' \\n' <build/t.yaml");
  };
  BOOST_TEST(value("-DP_LINK_KIND=tcp -DP_LISTEN_HOST=h -DP_USB=null '-DP_TAGS=a;b' -DP_LIMIT=-inf") ==
             "link:kind:tcpport:80listen:host:husb:nulltags:-a-bsources:-a.climit:-.inf");
  CHECK_CONTAINS(project.read("build/CMakeCache.txt"), "P_LINK_PORT:STRING=80");
  CHECK_CONTAINS(value("-UP_LINK_KIND -DP_USB=ON"), "link:kind:tlsport:443cert:clisten:host:husb:speed:1");
}

BOOST_AUTO_TEST_CASE(a_wrong_option_fails_at_configure_time_by_its_name) {
  const CMakeProject project;
  write_kernel(project);
  CHECK_CONTAINS(project.refuse(project.configure_command("-DFW_PRIORITIES=40")),
                 "<FW_PRIORITIES>:1:1: error");
  CHECK_CONTAINS(project.refuse(project.configure_command("-UFW_PRIORITIES -DFW_TOP=9")),
                 "<FW_TOP>:1:1: error: this breaks a rule");
  CHECK_CONTAINS(project.configure("-UFW_TOP -DFW_TIMRES=OFF 2>&1"), "did you mean FW_TIMERS?");
  project.succeed("sed -i 's/timers :: bool = true/serial = u32, &/' src/options.ucg");
  CHECK_CONTAINS(project.refuse(project.configure_command()), "set the cache entry `FW_SERIAL`");
}

BOOST_AUTO_TEST_CASE(text_stays_text_on_the_way_in_and_out) {
  const CMakeProject project;
  project.write("src/app.ucg", R"(let all = defines{list = ["a;b", "c"], odd = ["[", "d"], none = NULL};)");
  project.write_lists(R"(set(text [==[a;b "${c}" @d@ \ ]]==])
    set(got_all_none stale)
    ucg_read(got SOURCE app.ucg STRING_DEFINES version=1.10 hash=1234e56 "text=${text}" BOOL_DEFINES kqueue=${UNSET} poll=1)
    list(GET got_all_list 0 first)
    file(WRITE ${CMAKE_BINARY_DIR}/got
      "${got_all_version} ${got_all_hash} ${got_all_kqueue} ${got_all_poll} ${first} ${got_all_odd_0}${got_all_none} ${got_all_text}"))",
                      "NONE");
  project.configure();
  BOOST_TEST(project.read("build/got") == R"(1.10 1234e56 OFF ON a;b [ a;b "${c}" @d@ \ ])");
}

BOOST_AUTO_TEST_CASE(a_wrong_argument_is_named) {
  const CMakeProject project;
  project.write("src/a.ucg", "let a = 1;");
  for (const auto& [call, problem] :
       {std::pair("ucg_read(a)", "one SOURCE"),
        std::pair("ucg_read(a SOURCE a.ucg DEFINES x=$<CONFIG>)", "has no value while"),
        std::pair("ucg_macros(a SOURCES a.ucg PREFIX 1)", "cannot start a name"),
        std::pair("ucg_macros(a SOURCES a.ucg OPTIONS b)", "`b`, which is not declared"),
        std::pair("ucg_macros(a SOURCES a.ucg DEFINES b=)", "BOOL_DEFINES"),
        std::pair("ucg_convert(a SOURCES a.ucg OUTPUT b/c)", "OUTPUT_DIR"),
        std::pair("ucg_declare_options(a SOURCE a.ucg CONSTRAINT a PREFIX A_)", "must be a constraint")}) {
    project.write_lists(call, "NONE");
    CHECK_CONTAINS(project.refuse(project.configure_command()), problem);
  }
}

BOOST_AUTO_TEST_SUITE_END()
