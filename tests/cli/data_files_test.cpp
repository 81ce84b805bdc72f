// Files as people have them: spreadsheets, and the dialects of JSON and YAML.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

struct DataFiles : Sandbox {
  struct Case {
    /// What follows `include`, up to the path.
    std::string kind;
    std::string text;
    /// The value as UCG, or a part of the message.
    std::string expected;
  };

  void prepare(const Case& each) const {
    write("f", each.text);
    const bool has_row = each.kind.starts_with("csv(");
    write("main.ucg", (has_row ? "constraint Row = " + each.kind.substr(3) + ";\n" : "") +
                          "out json \"@\" % (include " + (has_row ? "csv(Row)" : each.kind) + " \"f\");");
  }
  void check_values(std::initializer_list<Case> cases) const {
    for (const Case& each : cases) {
      prepare(each);
      const Result result =
          run("ucg eval main.ucg --werror | python3 -c 'import json; print(json.loads(input()), end=\"\")'");
      BOOST_TEST(result.out == each.expected, each.text << " gives " << result.out << result.err);
    }
  }
  void check_errors(std::initializer_list<Case> cases) const {
    for (const Case& each : cases) {
      prepare(each);
      CHECK_CONTAINS(refuse("ucg eval main.ucg --werror"), each.expected);
    }
  }
};

BOOST_FIXTURE_TEST_SUITE(data_files, DataFiles)

BOOST_AUTO_TEST_CASE(a_cell_is_read_as_its_constraint_asks) {
  const auto cells = [](const std::string& constraint, const std::string& column, const std::string& values) {
    std::string text = "k;v\n";
    std::string rows;
    for (std::size_t from = 0, at = 0; from <= column.size();) {
      const std::size_t end = std::min(column.find('|', from), column.size());
      const std::size_t stop = std::min(values.find('|', at), values.size());
      text += "1;" + column.substr(from, end - from) + "\n";
      rows += (rows.empty() ? "{k = 1, v = " : ", {k = 1, v = ") + values.substr(at, stop - at) + "}";
      from = end + 1;
      at = stop + 1;
    }
    return Case{"csv({k = int, v = " + constraint + "})", text, "[" + rows + "]"};
  };
  check_values({
      cells("str", "007|1.10|1e5| a |", R"("007"|"1.10"|"1e5"|" a "|"")"),
      cells("str | NULL", "|NULL", R"(NULL|"NULL")"),
      cells("bool", "TRUE|off|Yes|0", "true|false|true|false"),
      cells("u64 | i8", "010| 0x1F |0b11|0o17|1_000|-0x2|+3|18446744073709551615",
            "10|31|3|15|1000|-2|3|18446744073709551615"),
      cells("float", "2|1,5|-0,125|1e3|1_0.5|0x10", "2.0|1.5|-0.125|1000.0|10.5|16.0"),
      cells("milliseconds", "1.5s|20", "1500|20"),
      cells("byte_size", "64KiB", "65536"),
      cells(R"("ro" | "Rw" | "rW")", "RO|rW", R"("ro"|"rW")"),
      cells("[u8]", "1, 2|3|[4]", "[1, 2]|[3]|[4]"),
      cells("{a :: float = 1.0} | dict(str)", R"({"a": 2}|{"b": "c"})", R"({a = 2.0}|{b = "c"})"),
      cells("str | u8 | bool", "1|300|no", R"(1|"300"|false)"),
      cells("bool | int", "1|2", "true|2"),
  });
}

BOOST_AUTO_TEST_CASE(a_table_is_read_however_it_was_saved) {
  const std::string row = "csv({code = str, unit_price :: float = 9.0})";
  const std::string one = R"([{code = "007", unit_price = 1.5}])";
  check_values({
      {"csv", "a,b\n\"1,\"\"x\"\"\n\",5\" disk\n", R"([{a = "1,\"x\"\n", b = "5\" disk"}])"},
      {"csv", "\xEF\xBB\xBF\r\na\tb\t\r\n\t\t\r\n1,0\t\t", R"([{a = "1,0", b = ""}])"},
      {"csv", "sep=;\na,b\n1,2\n", R"([{"a,b" = "1,2"}])"},
      {"csv", "Price, net;Code\n1;2\n", R"([{"Price, net" = "1", Code = "2"}])"},
      {"csv", "a,b\n", "[]"},
      {row, "Prices, 2024;;\nCode\n;;\nUnit Price; CODE;\n1,5;007;\n", one},
      {row, "code,unit-price,,\n007,1.5\n", one},
      {row, "code\n007\n", R"([{code = "007", unit_price = 9.0}])"},
      {"csv({n = int, ..})", "n,Other one\n1,02\n", R"([{n = 1, "Other one" = "02"}])"},
      {R"(csv({kind = "a", n = int} | {kind = "b", s = str}))", "kind,n,s\nA,1,\nb,,2\n",
       R"([{kind = "a", n = 1}, {kind = "b", s = "2"}])"},
  });
}

BOOST_AUTO_TEST_CASE(a_doubt_in_a_table_is_an_error_at_the_cell) {
  const std::string row = "csv({n = u8, x :: float = 0.0})";
  check_errors({
      {row, "n;x\n1;1,234\n", "thousands or decimals"},
      {row, "n;x\n1;1.234,5\n", "no mark between thousands"},
      {row, "n;x\n1;1.234\n2;0,5\n", "f:2:3: error: this point could set off thousands"},
      {row, "n,x\n1,\"1,5\"\n", "write a point"},
      {row, "n,x\n1.0,1\n", "f:2:1: error: `n` must be a u8"},
      {row, "n,x\n1,2\n300,1\n400,1\n", "f:4:1: error: `n` must be a u8"},
      {row, "x,n\n1,\n", "f:2:3: error: this cell is empty"},
      {row, "n,x\n1\n", "f:2:1: error: this row is short"},
      {row, "n,x\n1,2,5\n", "f:2:5: error: this row has more cells"},
      {row, "n,,x\n1,7,2\n", "f:2:3: error: this cell is in a column that has no name"},
      {row, "n,N\n", "f:1:3: error: the column `n` is repeated"},
      {row, "n,colour\n", "f:1:3: error: unknown column `colour`"},
      {row, "x\n1\n", "no column for `n`"},
      {"csv({a = int, b = int, assert self.a < self.b})", "a,b\n2,1\n", "f:2:3: error: this breaks a rule"},
      {"csv({n = int, key = str & secret})", "n,key\nx,abc\n", "x,***"},
      {"csv({l = [float]})", "l;\n1,5;\n", "end an item or start its decimals"},
      {"csv({l = [int]})", "l\n[1 2]\n", "f:2:4: error: expected `,`"},
      {"csv", "a,b\n1,caf\xE9\n", "f:2:6: error: this is not UTF-8"},
      {"csv", "a,b\n1,\"open\n", "f:2:3: error: this quote is never closed"},
      {"csv", "a,b\n1,\"x\"y\n", "f:2:6: error: this text follows the closing quote"},
      {"csv", "a,b\n1, \"x\"\n", "f:2:3: error: this blank stands before a quote"},
      {"csv", "a,b;c\n1,2;3\n", "could be `,` or `;`"},
      {"csv", "PK\3\4", "workbook"},
      {"csv", "\n", "empty"},
      {"csv([int])", "a\n", "main.ucg:2:17: error: the constraint of `csv` is for one row"},
      {"json({})", "{}", "only `csv` takes a constraint"},
  });
}

BOOST_AUTO_TEST_CASE(dialects_of_json_yaml_and_toml) {
  check_values({
      {"jsonc", "// \"a\n{/* , */\"u\": \"//\" /**/, \"n\": [1.5, // 2\n 18446744073709551615,],} // end",
       R"({u = "//", n = [1.5, 18446744073709551615]})"},
      {"yamlmulti", "a: 1\n---\n- 2\n", "[{a = 1}, [2]]"},
      {"yamlmulti", "", "[]"},
      {"yaml", "%YAML:1.0\nm: !!opencv-matrix\n  data: [ 1., .Nan ]\np: { x:167, y:-0.5 }\n",
       "{m = {data = [1.0, nan]}, p = {x = 167, y = -0.5}}"},
      {"yaml", "[-.inf, .NAN, 0xFFFFFFFFFFFFFFFF, 007, '0644', 0o644, no, 0x10]",
       R"([-inf, nan, 18446744073709551615, 7, "0644", 420, "no", 16])"},
      {"toml", "a = [-inf, nan]", "{a = [-inf, nan]}"},
  });
  check_errors({
      {"json", "[1] // a", "include jsonc"},
      {"json", "[1,]", "include jsonc"},
      {"json", "{\"a\": 1\n \"b\": 2}", "f:2:2: error: expected `,`"},
      {"json", R"(["C:\dir"])", "write a backslash twice"},
      {"json", R"(["C:\users"])", "write a backslash twice"},
      {"json", "{a: 1}", "a JSON key takes double quotes"},
      {"json", "[0x10]", "no `0x`"},
      {"json", "[True]", "small letters"},
      {"yaml", "a: 1\n---\nb: 2\n", "include yamlmulti"},
      {"yaml", "mode: 0644", "write `0o644` for octal, or `644`"},
      {"yaml", "baud: 115_200", "write `115200`"},
      {"yaml", "bits: 0b101", "but 5 in YAML 1.1"},
      {"yaml", "n: -0x10", "but -16 in YAML 1.1"},
      {"yaml", "%YAML 1.1\n---\nfast: on", "f:3:7: error: `on` is a str"},
      {"toml", "a = {b = 1,}", "TOML 1.0"},
  });
}

BOOST_AUTO_TEST_CASE(an_error_about_a_key_stands_at_the_key) {
  for (const Case& each :
       {Case{"yaml", "fast: true\nhots: # where\n  &a [1]\n", "f:2:1: error: unknown field"},
        Case{"toml", "fast = true\n[hots]\nx = 1\n", "f:2:2: error: unknown field"},
        Case{"jsonc", "{\"fast\": true,\n\"h\\u006fts\": /**/ 1}", "f:2:1: error: unknown field"},
        Case{"yaml", "fast: yes", "write `true`"}}) {
    write("f", each.text);
    for (const std::string form : {"let t = T{..data};", "let t :: T = data;"}) {
      write("main.ucg", "constraint T = {fast = bool}; let data = include " + each.kind + " \"f\";" + form);
      CHECK_CONTAINS(refuse("ucg check main.ucg"), each.expected);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_raw_string_loses_its_indentation_and_is_formatted_as_it_is) {
  const std::string source =
      "let _rows = include csv({n = int}) \"f\";\nlet text = \"\"\"\n    a\\\n\n      b \n  \"\"\";\nlet "
      "open = \"\"\"\n\tc\"\"\";\n";
  write("f", "n\n");
  write("main.ucg", source);
  BOOST_TEST(succeed("ucg eval main.ucg") ==
             "{\n  \"text\": \"a\\\\\\n\\n  b \\n\",\n  \"open\": \"c\"\n}\n");
  BOOST_TEST(succeed("ucg fmt main.ucg") == source);
  BOOST_TEST(succeed(R"(printf '%s\n' '"""' ' "(;' '"""' | ucg repl)") == "\"\\\"(;\\n\"\n");
}

BOOST_AUTO_TEST_CASE(an_int_that_its_cpp_type_cannot_hold_is_refused) {
  for (const std::string program :
       {"let n :: in 0.. = 0x8000000000000000;", "let l = [-1, 0x8000000000000000];"}) {
    write("main.ucg", program);
    CHECK_CONTAINS(refuse("ucg gen main.ucg -o -"), "needs a `u64`");
  }
}

BOOST_AUTO_TEST_CASE(ints_and_tables_agree_with_python) {
  CHECK_CONTAINS(succeed(python_command("cli/against_python.py") + " 2>&1"), "\nOK\n");
}

BOOST_AUTO_TEST_CASE(no_row_is_lost_in_silence) {
  const std::string row = "csv({id = int, price = int, note = str | NULL})";
  check_errors({
      {row, "id,price,\n1,2,\nid,price,note\n3,4,x\n", "f:3:1: error: this is a second header"},
      {row, "price,id\n1,2\nid,price,note\n3,4,x\n", "f:3:1: error: this is a second header"},
      {row, "1,2\nid,price\n3,4\n", "f:1:1: error: this row looks like data, but is above the header"},
      {"csv", "a,b\n1,2\na,b\n", "f:3:1: error: this row repeats the header"},
  });
  check_values({
      {row, "Price,list\nof 2024,\n\"\",\"\"\nid,price\n3,4\n", "[{id = 3, price = 4, note = NULL}]"},
      {"csv", "a\nx\n\"\"\n\ny\n", R"([{a = "x"}, {a = ""}, {a = "y"}])"},
      {"csv", "a,b\n\"\",\"\"\n,\n", R"([{a = "", b = ""}])"},
  });
}

BOOST_AUTO_TEST_CASE(a_point_that_may_set_off_thousands_is_not_passed_over) {
  check_errors({
      {"csv({g = float, s = byte_size})", "g;s\n0,5;1.500 kB\n",
       "f:2:5: error: this point could set off thousands"},
      {"csv({g = float, s = [milliseconds]})", "g;s\n0,5;1.500s\n",
       "f:2:5: error: this point could set off thousands"},
      {"csv({a = str, n = float})", "a;n\nx;1.000\ny;2.500\n",
       "f:2:3: error: this point is read as a decimal point"},
  });
  check_values({
      {"csv({a = str, n = float})", "a;n\nx;1.000\ny;2.5\n", R"([{a = "x", n = 1.0}, {a = "y", n = 2.5}])"},
      {"csv({a = str, n = float})", "a,n\nx,1.000\n", R"([{a = "x", n = 1.0}])"},
  });
}

BOOST_AUTO_TEST_CASE(only_the_line_ends_of_yaml_1_2_end_a_line) {
  write("s.yaml",
        "a: 1 # c\u2028b: 2\nc: x\u0085y\nd\u2029: \"\U000F0000\u2028 \\U000F0001\"\ne: |\n  p\u2028q\n");
  succeed(R"(ucg eval --werror -e 'assert (include yaml "s.yaml") ==
    {a = 1, c = "x\u0085y", "d\u2029" = ")"
          "\U000F0000\\u2028 \U000F0001"
          R"(", e = "p\u2028q\n"}; 1')");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
