// Each feature on many small documents, where `$` marks the cursor.

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <boost/test/unit_test.hpp>

#include "tests/editor/lsp_script.hpp"

namespace ucg::test {

struct FeatureScript : LspScript {
  struct Case {
    std::string text;
    std::string expected;
  };

  FeatureScript() {
    write("lib.ucg", R"(constraint Level = "debug" | "info";
// Where to listen.
constraint Server = {
    // The TCP port.
    port = u16,
    level = Level,
};
let base = {
    // The machine.
    host = "a",
    level :: Level = "info",
};
constraint Db = {
    // Where it runs.
    host = str,
    // How many connections.
    pool :: u8 & in 1..64 = 2 * 2,
    server = Server | NULL,
    password = (str & secret) | NULL,
};
let db = Db{host = "h", password = "swordfish"};
let make = func (level :: Level) => {made = level};
let service = module {level :: Level = "info"} => {let url = "u";};
)");
    write("data.json", "{\n \"key\": 5}");
  }

  /// Each text comes on line 1, after an import of the library. `show` makes text of a result.
  template <class Show>
  void check(const std::string& feature, const std::vector<Case>& cases, Show show) {
    initialize();
    std::vector<int> ids;
    ids.reserve(cases.size());
    for (const Case& each : cases)
      ids.push_back(ask_at_mark(feature, "let lib = import \"lib.ucg\";\n" + each.text));
    finish();
    for (std::size_t i = 0; i < cases.size(); ++i) {
      BOOST_TEST_INFO(cases[i].text);
      BOOST_TEST((result(ids[i]).is_null() ? "" : show(result(ids[i]), cases[i].text)) == cases[i].expected);
    }
  }
};

BOOST_FIXTURE_TEST_SUITE(lsp_features, FeatureScript)

BOOST_AUTO_TEST_CASE(hover) {
  const auto shown = [](const std::string& code, const std::string& comment, const std::string& type) {
    return "```ucg\n" + code + "\n```" + (comment.empty() ? "" : "\n\n" + comment) +
           (type.empty() ? "" : "\n\nC++ type: `" + type + "`");
  };
  const auto declared = [](const std::string& value, const std::string& declaration) {
    return value + "\n```\n\nDeclared as\n```ucg\n" + declaration;
  };
  const std::string pool = "pool :: u8 & in 1..64 = 2 * 2";
  check("hover",
        {
            {"let d = lib.Db{host = \"a\", po$ol = 8};",
             shown(declared("pool = 8", pool), "How many connections.", "std::uint8_t")},
            {"let d = lib.db; let n = d.po$ol;",
             shown(declared("pool = 4", pool), "How many connections.", "std::uint8_t")},
            {"let d = lib.db{server.po$rt = 1};", shown("port = u16", "The TCP port.", "")},
            {"lib.db.pass$word;", shown(declared("password = <hidden>", "password = (str & secret) | NULL"),
                                        "Marks: secret", "std::optional<std::string_view>")},
            {"// Twice.\nlet $a :: u8 = 2 * 3;", shown("a = 6", "Twice.", "std::uint8_t")},
            {"let a = 1; let b :: u8 = a$;", shown("a = 1", "", "std::int64_t")},
            {"let s :: lib.Server = {po$rt = 79 + 1, level = \"info\"};",
             shown(declared("port = 80", "port = u16"), "The TCP port.", "std::uint16_t")},
            {"let s :: [lib.Server] = [{port = 1, level = \"info\"}];\n$s;",
             shown("s = [{port = 1, level = \"info\"}]", "", "ucg::list<Server>")},
            {"let b = lib.base{$host = \"b\"};", shown("host = \"b\"", "The machine.", "std::string_view")},
            {"lib.base.$level;", shown("level = \"info\"", "", "Level")},
            {"out json {a = {$b :: f32 = 1.5}};", shown("b = 1.5", "", "float")},
            {"lib.$make;", shown("make = func (level :: Level)", "", "")},
            {"let f = func (n :: u8) => $n;", shown("n :: u8", "", "")},
            {"let l = import \"std/lists.ucg\"; l.$tail;",
             shown("tail = func of 1 argument", "All but the first item.", "")},
            {"let a = [1, 2];\nlet broken = {;\nlet c = $a;",
             shown("a = [1, 2]", "", "ucg::list<std::int64_t>")},
            {"let c = {a = defines.x, b = 1 + 1}; c.$b;", shown("b = 2", "", "")},
            {"env.$SECRET;", ""},
            {"1 $+ 1;", ""},
        },
        [](const Json& found, const std::string& /*text*/) {
          return std::string(found.at_pointer("/contents/value").as_string());
        });
}

BOOST_AUTO_TEST_CASE(definition) {
  check("definition",
        {
            {"$lib;", "main.ucg:0:4"},
            {"lib.$Server;", "lib.ucg:2:11"},
            {"import \"li$b.ucg\" as again;", "lib.ucg:0:0"},
            {"let b = lib.base{extra = 1}; b.$host;", "lib.ucg:9:4"},
            {"let b = lib.base{host = \"b\"}; b.$host;", "main.ucg:1:17"},
            {"lib.base{host = self.$host};", "lib.ucg:9:4"},
            {"{..lib.base}.$host;", "lib.ucg:9:4"},
            {"lib.make(\"info\").$made;", "lib.ucg:21:37"},
            {"lib.service{}.$url;", "lib.ucg:22:55"},
            {"func (s :: lib.Server) => s.$port;", "lib.ucg:4:4"},
            {"func (lib) => \"@{item + $lib}\" % 1;", "main.ucg:1:6"},
            {"module {n = 1} => {let a = mod.$n;};", "main.ucg:1:8"},
            {"module {} => {let l = import \"lib.ucg\"; l.$base;};", "lib.ucg:7:4"},
            {"let [x, y] = [1, 2]; $y;", "main.ucg:1:8"},
            {"let d = include json \"data.json\"; d.$key;", "data.json:1:8"},
            {"(import \"std/lists.ucg\").$len;", ""},
            {"$unknown;", ""},
        },
        [&](const Json& place, const std::string& /*text*/) {
          return std::string(place.at("uri").as_string()).substr(uri("").size()) + ":" +
                 serialize(place.at_pointer("/range/start/line")) + ":" +
                 serialize(place.at_pointer("/range/start/character"));
        });
}

BOOST_AUTO_TEST_CASE(completion_in_a_build_has_comments_and_defaults) {
  check("completion",
        {{"lib.Db{server = NULL, password = NULL, $",
          "host|a str|Where it runs.\npool|:: u8 & in 1..64 = 2 * 2|How many connections.\n"}},
        [](const Json& list, const std::string& /*text*/) {
          std::string shown;
          for (const Json& item : (list.is_array() ? list : list.at("items")).as_array()) {
            for (const char* part : {"label", "detail", "documentation"})
              shown += std::string(item.at(part).as_string()) + (part[1] == 'o' ? "\n" : "|");
          }
          return shown;
        });
}

BOOST_AUTO_TEST_CASE(completion) {
  const std::string levels = "debug info ";
  check("completion",
        {
            {"let a = 1; let b = $\nlet later = 2;", "a lib "},
            {"let f = func (x) => [module {} => {let y = 1; let z = $", "y mod "},
            {"let f = func (x) => if ($", "x lib "},
            {"let a = lib.$\nlet b = 1;", "Level Server base Db db make service "},
            {"let a = [lib.base?.ho$];", "host "},
            {"let t = {\"a b\" = 1}; t.$", "\"a b\" "},
            {"lib.make(\"info\").$", "made "},
            {"func (s :: lib.Server) => s.$", "port level "},
            {"module {n = 1} => {let a = mod.$", "n "},
            {"let c = {a = defines.x, b = 1}; c.$", "a b "},
            {"let s :: [lib.Server] = [{port = 1, $}];", "level "},
            {"lib.base{$", "host level "},
            {"lib.service{$", "level "},
            {"lib.Db{pool = 1, $", "host server password "},
            {"lib.Db{server = {$", "port level "},
            {"lib.Db{server.$", "port level "},
            {"lib.db{server.level = \"$", levels},
            {"{a = {b = 1}}{a.$", "b "},
            {"let d = lib.Db{}; d{$", "host pool server password "},
            {"constraint C = {a = int, assert self.$", "a "},
            {"constraint C = {a = int, b :: int = $", "self lib "},
            {"let l :: lib.Level = \"$\";", levels},
            {"let l :: lib.Level | NULL = $", R"("debug" "info" lib )"},
            {"let s :: lib.Server = {port = 1, level = \"de$", "debug "},
            {"lib.base{level = if (true) \"$", levels},
            {"lib.service{level = \"$", levels},
            {"lib.make(\"$", levels},
            {"lib.base.level == \"$", levels},
            {"select (lib.base.level) => {debug = 1, $", "info "},
            {R"(let t :: {kind = "tcp"} | {kind = "unix"} = {kind = "$)", "tcp unix "},
            {"let a = import \"std/l$", "std/lists.ucg "},
            {"let a = import \"li$", "lib.ucg "},
            {"let a = include json \"da$", "data.json "},
            {"out yam$", "yaml yamlmulti "},
            {"include tom$", "toml "},
            {"constr$", "constraint "},
            {"let a :: u1$", "u16 "},
            {"let $", ""},
            {"// lib.$", ""},
            {"let a = \"text $", ""},
        },
        [](const Json& items, const std::string& text) {
          // As a client would, this shows the items that start with what they replace.
          std::string labels;
          for (const Json& item : items.as_array()) {
            const std::string label(item.at("label").as_string());
            const auto start = item.at_pointer("/textEdit/range/start/character").to_number<std::size_t>();
            const std::string typed = text.substr(start, text.find('$') - start);
            const bool is_built_in =
                item.at("kind") == 14 || (item.at("kind") == 22 && !item.as_object().contains("detail"));
            if (label.starts_with(typed) && (!is_built_in || !typed.empty())) labels += label + " ";
          }
          return labels;
        });
}

BOOST_AUTO_TEST_CASE(each_mistake_is_reported_once_and_where_it_is) {
  initialize();
  open("main.ucg", R"(let lib = import "lib.ucg";
let broken = [1, ;
let uses_broken = broken + [2];
let server :: lib.Server = {port = 70000, level = "info"};
let bad = import "bad.ucg";
assert bad.fine == 2;
let echo = bad.worse;
out toml {a = NULL};
)");
  write("bad.ucg", "let fine = 1;\nlet worse = 1 / 0;");
  finish();
  std::vector<std::string> found = diagnostics("main.ucg");
  BOOST_TEST_REQUIRE(found.size() == 5U);
  CHECK_CONTAINS(found[0], "1:");
  CHECK_CONTAINS(found[1], "3:35 error `server.port` must be");
  CHECK_CONTAINS(found[2], "4:10 error bad.ucg:2: ");
  CHECK_CONTAINS(found[3], "5:7 error assertion failed");
  CHECK_CONTAINS(found[4], "7:14 error");
}

BOOST_AUTO_TEST_CASE(settings_supply_defines_variables_and_folders) {
  const std::string text = R"(let a = defines.port + 1;
let b = defines.port + a;
let c = env.SECRET;
let d = [a, b, c];
)";
  initialize();
  open("main.ucg", text);
  finish();
  BOOST_TEST_REQUIRE(diagnostics("main.ucg").size() == 2U);
  CHECK_CONTAINS(diagnostics("main.ucg")[0], "0:16 warning `defines.port` is not set\nhelp: ");
  CHECK_CONTAINS(diagnostics("main.ucg")[1], "`ucg.env`");

  write("more/extra.ucg", "let n = 1;");
  initialize(R"({"defines": {"port": 80, "ratio": 0.5}, "env": {"SECRET": "x"}, "importDirs": ["more"]})");
  open("main.ucg",
       text + R"(assert [d, defines.ratio, defines.on] == [[81, 161, "x"], 0.5, true]; import "extra.ucg";)");
  finish("-D on=ON");
  BOOST_TEST(diagnostics("main.ucg").empty());

  initialize(R"({"defines": {"port": "eighty"}})");
  notify("workspace/didChangeConfiguration", boost::json::parse(R"({"settings": {"ucg": {"env": 5}}})"));
  open("main.ucg", "");
  finish();
  CHECK_CONTAINS(diagnostics("main.ucg").at(0), "the bare word `eighty`");
  CHECK_CONTAINS(serialize(received.at(1)), "the setting `ucg.env` must be");
}

BOOST_AUTO_TEST_CASE(asks_a_client_that_waits_to_be_asked_for_its_settings) {
  request("initialize", boost::json::parse(R"({"capabilities": {"workspace": {"configuration": true}}})"));
  notify("initialized", nullptr);
  open("main.ucg", "assert defines.n == 2;");
  notify("workspace/didChangeConfiguration", nullptr);
  send(R"({"id": "settings-2", "result": [{"defines": {"n": 2}}]})");
  send(R"({"id": "settings-1", "result": [{"defines": {"n": 1}}]})");
  finish();
  BOOST_TEST(received.at(2).at("id") == "settings-2");
  BOOST_TEST(received.at(2).at_pointer("/params/items/0/section") == "ucg");
  BOOST_TEST(diagnostics("main.ucg").empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
