// A config.h.in beside its ucg form, and the manual's guide to that.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(config_header, CMakeProject)

BOOST_AUTO_TEST_CASE(every_kind_of_line_gives_the_same_macros) {
  write("src/config.h.in", R"(#cmakedefine NET_HAVE_POLL 1
#cmakedefine NET_HAVE_KQUEUE 1
#cmakedefine NET_DEBUG
#cmakedefine NET_THREADS
#cmakedefine01 NET_TLS
#cmakedefine01 NET_IPv6
#define NET_SIZEOF_LONG @NET_SIZEOF_LONG@
#cmakedefine NET_SIZEOF_NOTHING @NET_SIZEOF_NOTHING@
#cmakedefine NET_BACKLOG ${NET_BACKLOG}
#define NET_VERSION "@NET_VERSION@"
#cmakedefine NET_PATH "@NET_PATH@"
#define NET_NUMERIC_VERSION @NET_NUMERIC_VERSION@
#define NET_SSIZE_T @NET_SSIZE_T@
#cmakedefine socklen_t @socklen_t@
#define NET_TICK ((unsigned long) @NET_RATE@)
#define NET_RATE @NET_RATE@
#define NET_SEPARATOR '/'
#cmakedefine _GNU_SOURCE 1
#cmakedefine __EXTENSIONS__ 1
#if defined(NET_HAVE_POLL) || defined(NET_HAVE_KQUEUE)
#define NET_HAS_EVENTS 1
#endif
#undef NET_NEVER
)");
  write("src/config.ucg", R"ucg(constraint Found = bool & ifdef;
    constraint Token = str & verbatim;
    constraint Config = {
      NET_HAVE_POLL :: Found = false, NET_HAVE_KQUEUE :: Found = false,
      NET_DEBUG :: Token & when(func (c) => defines.debug) = "",
      NET_THREADS :: Token & when(func (c) => defines.threads) = "",
      NET_TLS :: bool = false, NET_IPv6 :: bool = false,
      NET_SIZEOF_LONG = u8, NET_SIZEOF_NOTHING = u8 | NULL, NET_BACKLOG = int | NULL,
      NET_VERSION = str, NET_PATH = str | NULL, NET_NUMERIC_VERSION = u32,
      NET_SSIZE_T = Token, socklen_t = Token | NULL,
      NET_RATE = int, NET_TICK :: Token & derived = "((unsigned long) @)" % (self.NET_RATE),
      NET_SEPARATOR :: Token = "'/'",
      _GNU_SOURCE :: Found = false, __EXTENSIONS__ :: Found = false,
      NET_HAS_EVENTS :: Found & derived = self.NET_HAVE_POLL || self.NET_HAVE_KQUEUE,
      NET_NEVER :: Found = false,
    };
    out macros Config{..defines};)ucg");
  write_lists(R"cmake(include(CheckSymbolExists)
    include(CheckTypeSize)
    check_symbol_exists(poll poll.h NET_HAVE_POLL)
    check_symbol_exists(kqueue sys/event.h NET_HAVE_KQUEUE)
    check_type_size(long NET_SIZEOF_LONG)
    check_type_size(nothing_t NET_SIZEOF_NOTHING)
    set(NET_VERSION 2.10)
    set(NET_NUMERIC_VERSION 0x21000)
    set(NET_SSIZE_T "long long")
    set(NET_RATE 1000)
    function(write_old_header)
      set(NET_DEBUG ${DEBUG})
      set(NET_THREADS ${THREADS})
      configure_file(config.h.in old.h)
    endfunction()
    write_old_header()
    ucg_macros(config SOURCES config.ucg OUTPUT net/config.h VARIABLES "^NET_" "^_GNU" "^__EXT" "^socklen_t$"
      BOOL_DEFINES "debug=${DEBUG}" "threads=${THREADS}"))cmake",
              "C");
  for (const char* arguments :
       {"-DDEBUG=OFF -DTHREADS=ON -DNET_PATH=NET_PATH-NOTFOUND",
        "-DDEBUG=ON -DTHREADS=no -DNET_TLS=ON -DNET_IPv6=IGNORE -DNET_BACKLOG=5",
        "-DNET_PATH=/a/b -Dsocklen_t=int -D_GNU_SOURCE=1 -D__EXTENSIONS__=Y -DNET_HAVE_POLL= -DNET_IPv6=2"}) {
    configure(arguments);
    build();
    const auto macros_of = [&](const std::string& header) {
      return succeed("cc -dM -E build/" + header + " | grep -v '^#define UCG_' | sort");
    };
    const std::string old = macros_of("old.h");
    CHECK_CONTAINS(old, "#define NET_TICK ((unsigned long) 1000)\n");
    BOOST_TEST(macros_of("config_ucg/include/net/config.h") == old);
  }
}

BOOST_AUTO_TEST_CASE(the_guide_builds) {
  for (const char* file : {"config.ucg", "main.c"})
    write(std::string("src/") + file, block_of_manual("replacing-config-h.md", file));
  write_lists(block_of_manual("replacing-config-h.md", "CMakeLists.txt"), "C");
  configure();
  build();
  BOOST_TEST(output_of("app") == "net 2.10 uses poll\n");
}

BOOST_AUTO_TEST_CASE(the_style_and_the_name_of_a_header_are_checked) {
  write("src/a.ucg", "let useA = false; let useB = true; let mask :: u64 = 1;");
  write("src/main.c", R"(#include <os/Config.h>
    #if defined(config_useA) || !config_useB
    #error wrong
    #endif
    int main(void) { return sizeof config_mask != 8; })");
  write_lists(
      R"(ucg_macros(m SOURCES a.ucg PREFIX config_ CASE keep BOOLS ifdef TYPES INCLUDE_PREFIX os OUTPUT Config.h)
    add_executable(app main.c)
    target_link_libraries(app PRIVATE m))",
      "C");
  configure();
  build();
  BOOST_TEST(output_of("app") == "");
  for (const auto& [words, message] : std::initializer_list<std::pair<std::string, const char*>>{
           {"CASE lower", "CASE cannot be `lower`"},
           {"OUTPUT ../a.h", "OUTPUT is what one header is included by"}}) {
    write_lists("ucg_macros(m SOURCES a.ucg " + words + ")", "C");
    CHECK_CONTAINS(refuse(configure_command()), message);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
