// Options that depend on each other, their FILES, and VARIABLES.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

namespace ucg::test {

struct Presets : CMakeProject {
  Presets() {
    write("src/o.ucg", R"(constraint Options = {
      chip :: "f103" | "f407" = "f407",
      has_usb :: bool & derived = self.chip == "f407",
      usb :: bool & when(func (o) => o.has_usb) = true,
      buffer :: u16 & when(func (o) => o.usb) = 64,
      host :: {ports :: u8 = 1} & when(func (o) => o.usb) = {},
      base :: u32 = 0xC0000000,
      size :: str & verbatim = "int",
      tri = bool | NULL,
      tags :: [str] = [],
    };)");
    write("src/t.ucg", R"(let o = (import "o.ucg").Options{..defines};)");
    write("src/board.yaml", "buffer: 128\ntags: [a, b]\nsize: long\n");
    write_lists(R"cmake(ucg_declare_options(fw SOURCE o.ucg CONSTRAINT Options PREFIX P_ FILES ${PRESETS})
      ucg_read(r SOURCE t.ucg OPTIONS fw)
      ucg_macros(m SOURCES t.ucg OPTIONS fw)
      file(WRITE ${CMAKE_BINARY_DIR}/seen
        "${r_o_usb}/${P_USB} ${r_o_buffer}/${P_BUFFER} ${r_o_host_ports} ${r_o_tags} ${r_o_size} ${r_o_tri}"))cmake",
                "NONE");
  }

  std::string seen_with(const std::string& arguments) const {
    const Result result = run(configure_command(arguments));
    BOOST_TEST((result.status == 0 && !contains(result.err, "Warning")), result.err);
    return read("build/seen");
  }
  bool is_in_menu(const std::string& entry) const {
    return contains(succeed("cmake -N -L build"), entry + ":");
  }
};

BOOST_FIXTURE_TEST_SUITE(cmake_presets, Presets)

BOOST_AUTO_TEST_CASE(an_entry_that_is_off_is_hidden_and_keeps_its_value) {
  BOOST_TEST(seen_with("-DP_BUFFER=9 -DP_USB=ON -DP_HOST_PORTS=2") == "ON/ON 9/9 2  int ");
  BOOST_TEST((is_in_menu("P_BUFFER") && !is_in_menu("P_HAS_USB")));
  BOOST_TEST(seen_with("-DP_CHIP=f103") == "OFF/OFF /   int ");
  BOOST_TEST((!is_in_menu("P_USB") && !is_in_menu("P_BUFFER") && !is_in_menu("P_HOST_PORTS")));
  CHECK_CONTAINS(configure("-DP_BUFFER=10"), "P_BUFFER counts only when `o.usb`, and is kept for then");
  BOOST_TEST(seen_with("-UP_CHIP") == "ON/ON 10/10 2  int ");
  CHECK_CONTAINS(succeed("cmake -N -L build"), "P_USB:BOOL=ON");
}

BOOST_AUTO_TEST_CASE(an_entry_that_nobody_has_set_comes_back_with_its_default) {
  BOOST_TEST(seen_with("-DP_CHIP=f103") == "OFF/OFF /   int ");
  BOOST_TEST(seen_with("-DP_CHIP=f407") == "ON/ON 64/64 1  int ");
  CHECK_CONTAINS(refuse(configure_command("-DP_HAS_USB=ON")), "`has_usb` is derived, and cannot be set");
  CHECK_CONTAINS(refuse(configure_command("-UP_HAS_USB '-DP_SIZE=f('")),
                 "<P_SIZE>:1:1: error: `size` is verbatim");
}

BOOST_AUTO_TEST_CASE(entries_follow_the_files_and_the_changes_are_a_preset) {
  BOOST_TEST(seen_with("-DPRESETS=board.yaml") == "ON/ON 128/128 1 a;b long ");
  write("src/board.yaml", "buffer: 256\ntags: [c]\n");
  build();
  BOOST_TEST(read("build/seen") == "ON/ON 256/256 1 c int ");
  CHECK_CONTAINS(succeed("cat build/m_ucg/include/t.ucg.h"), "#define o_base 0xC0000000\n");
  BOOST_TEST(seen_with("-DP_USB=OFF -DP_TRI=Y -DP_SIZE=short") == "OFF/OFF /  c short ON");
  BOOST_TEST(succeed("tail -n +2 build/fw.yaml") == "usb: false\nsize: short\ntri: true\ntags:\n  - c\n");
  succeed("cp build/fw.yaml src/saved.yaml; rm -r build");
  BOOST_TEST(seen_with("-DPRESETS=saved.yaml") == "OFF/OFF /  c short ON");
  write("build/fw.yaml", "mine");
  BOOST_TEST(seen_with("-DP_TRI=x-NOTFOUND") == "OFF/OFF /  c short OFF");
  BOOST_TEST(read("build/fw.yaml") == "mine");
}

BOOST_AUTO_TEST_CASE(a_wrong_file_stops_the_configure_at_its_line) {
  for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"chip: f103\nusb: true\n", "board.yaml:2:6: error: `usb` can be true only when `o.has_usb`"},
           {"tags: []\nbufer: 1\n", "board.yaml:2:1: error: unknown field `bufer`"},
           {"has_usb: false\n", "board.yaml:1:10: error: `has_usb` is derived"},
           {"buffer: [\n", "board.yaml:"}}) {
    write("src/board.yaml", text);
    CHECK_CONTAINS(refuse(configure_command("-DPRESETS=board.yaml")), message);
  }
  CHECK_CONTAINS(refuse(configure_command("-DPRESETS=none.yaml")),
                 "FILES names `none.yaml`, which is not a file");
}

BOOST_AUTO_TEST_CASE(a_default_that_replaces_a_value_of_the_file_warns) {
  for (const std::string build : {"{buffer = 32, ..defines}", "{buffer = 32}{..defines}"}) {
    write("src/t.ucg", R"(let o = (import "o.ucg").Options)" + build + ";");
    CHECK_CONTAINS(run(configure_command("-UP_BUFFER")).err,
                   "nobody has set the cache entry P_BUFFER, but its default, 64,");
    BOOST_TEST(seen_with("-DP_BUFFER=64") == "ON/ON 64/64 1  int ");
  }
  write("src/t.ucg", R"(let o = (import "o.ucg").Options{buffer = 64, host = {}, ..defines};)");
  BOOST_TEST(seen_with("-UP_BUFFER") == "ON/ON 64/64 1  int ");
}

BOOST_AUTO_TEST_CASE(variables_are_read_by_their_fields_in_a_build_and_in_a_load) {
  write("src/t.ucg", R"(constraint C = {HAVE_A :: bool = true, HAVE_B :: bool = false, HAVE_SIZE :: u8 = 1,
      HAVE_EMPTY :: u8 = 2, HAVE_LIST :: [int] = [], HAVE_TEXT :: str = "", HAVE_SET :: int = 0, options :: str = ""};
    let c = C{..defines}; let raw = defines.HAVE_B;)");
  const std::string variables = R"cmake(set(HAVE_A "" CACHE INTERNAL "")
    set(HAVE_B 1)
    set(HAVE_B2 near)
    set(HAVE_SIZE ${SIZE})
    set(HAVE_EMPTY "")
    set(HAVE_LIST 1 2)
    set(HAVE_TEXT "a;$<b>\"")
    set(HAVE_SET 1)
    set(options mine)
)cmake";
  const std::string inputs = R"( VARIABLES "^HAVE_[A-Z]" "^options$" DEFINES HAVE_SET=2))";
  write_lists(variables + "ucg_read(r SOURCE t.ucg" + inputs + "\nucg_convert(j SOURCES t.ucg" + inputs,
              "NONE");
  configure("-DSIZE=0x10");
  build();
  BOOST_TEST(succeed("tr -d ' \\n' <build/t.json") ==
             R"({"c":{"HAVE_A":false,"HAVE_B":true,"HAVE_SIZE":16,"HAVE_EMPTY":2,"HAVE_LIST":[1,2],)"
             R"("HAVE_TEXT":"a;$<b>\"","HAVE_SET":2,"options":"mine"},"raw":"1"})");
  CHECK_CONTAINS(refuse(configure_command("-DSIZE=300")), "<HAVE_SIZE>: error: `HAVE_SIZE` must be a u8");
  CHECK_CONTAINS(succeed("ucg load src/t.ucg c --define-variable HAVE_B=YES --changed --set HAVE_B=true"),
                 "{}");
  CHECK_CONTAINS(refuse("ucg check src/t.ucg --define-variable HAVE_B=1 --define-variable have_a=1"),
                 "did you mean `HAVE_A`");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
