// The server on raw standard input, with what no good client would send.

#include <boost/json/serialize.hpp>
#include <boost/test/unit_test.hpp>

#include "tests/editor/lsp_script.hpp"
#include "tests/editor/random_program.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(lsp_protocol, LspScript)

BOOST_AUTO_TEST_CASE(keeps_to_the_life_cycle) {
  const int early = ask("hover", "a.ucg");
  initialize();
  const int again = request("initialize", nullptr);
  const int unknown = request("textDocument/nothing", nullptr);
  notify("$/unknown", nullptr);
  request("shutdown", nullptr);
  const int late = ask("hover", "a.ucg");
  notify("exit", nullptr);
  BOOST_TEST(play("--stdio") == 0);
  BOOST_TEST(reply(early).at_pointer("/error/code") == -32002);
  BOOST_TEST(reply(again).at_pointer("/error/code") == -32600);
  BOOST_TEST(reply(unknown).at_pointer("/error/code") == -32601);
  BOOST_TEST(reply(late).at_pointer("/error/code") == -32600);
  BOOST_TEST(received.size() == 6U);

  notify("exit", nullptr);
  BOOST_TEST(play() == 1);
  send_bytes("Content-Length: 500\r\n\r\n{\"cut\":");
  BOOST_TEST(play() == 1);
}

BOOST_AUTO_TEST_CASE(answers_each_malformed_message_and_goes_on) {
  initialize();
  for (const std::string& body : {std::string(), std::string("{\"id\":"), std::string(100'000, '[')})
    send(body);
  for (const char* length : {"-1", "abc", "99999999999999999999999", "9999999999"})
    send_bytes(std::string("Content-Length: ") + length + "\r\n\r\n{}");
  for (const char* body :
       {"[]", "7", "{}", R"({"id": [], "method": "shutdown"})", R"({"id": 99, "method": 5})"})
    send(body);
  send(R"({"id": "stray", "result": null})");
  send(R"({"method": "textDocument/didOpen", "params": {"textDocument": {"uri": 5}}})");
  send(R"({"method": "textDocument/didChange", "params": {"contentChanges": []}})");
  const int closed = ask("hover", "a.ucg");
  open("a.ucg", "let a = 1; // \xFF");
  const int no_position =
      request("textDocument/hover",
              boost::json::object{{"textDocument", boost::json::object{{"uri", uri("a.ucg")}}}});
  const int far_away = ask("hover", "a.ucg", 4'000'000'000, 4'000'000'000);
  const int good = ask("hover", "a.ucg", 0, 4);
  finish();

  std::string codes;
  for (const Json& message : received) {
    if (message.as_object().contains("error"))
      codes += serialize(message.at_pointer("/error/code")).substr(3) + " ";
  }
  BOOST_TEST(codes == "700 700 700 700 700 700 700 600 600 600 600 600 602 602 ");
  BOOST_TEST(reply(closed).as_object().contains("error"));
  BOOST_TEST(reply(no_position).as_object().contains("error"));
  BOOST_TEST(result(far_away).is_null());
  CHECK_CONTAINS(serialize(result(good)), "a = 1");
}

BOOST_AUTO_TEST_CASE(survives_runaway_evaluation_and_writes_nothing) {
  initialize();
  open("steps.ucg",
       "let ok = 1;\nlet all = 1:100000;\nreduce(func (a, b) => reduce(func (c, d) => c, 0, all), 0, all);");
  open("memory.ucg", "let a = reduce(func (s, i) => s + s, \"x\", 1:60);");
  open("depth.ucg", "let m = module {} => (mod.this{}) {};\nm{};");
  open("cycle.ucg", "let me = import \"./cycle.ucg\";");
  open("nested.ucg", std::string(5000, '['));
  open("out.ucg", "out json TRACE {a = 1};");
  const int hover = ask("hover", "steps.ucg", 0, 4);
  finish("--max-memory 16M");
  CHECK_CONTAINS(diagnostics("steps.ucg").at(0), "--max-steps");
  CHECK_CONTAINS(diagnostics("memory.ucg").at(0), "--max-memory");
  CHECK_CONTAINS(diagnostics("depth.ucg").at(0), "depth limit");
  CHECK_CONTAINS(diagnostics("cycle.ucg").at(0), "import cycle");
  CHECK_CONTAINS(diagnostics("nested.ucg").at(0), "1000");
  BOOST_TEST(diagnostics("out.ucg").empty());
  CHECK_CONTAINS(serialize(result(hover)), "ok = 1");
  BOOST_TEST(std::filesystem::is_empty(path()));
}

BOOST_AUTO_TEST_CASE(every_request_has_a_result_on_any_part_of_a_program) {
  initialize();
  const std::string sample = read_text(source_dir() / "tests/editor/samples/tidy.ucg");
  for (unsigned seed = 0; seed < 600; ++seed) {
    const std::string whole =
        seed % 2 == 0 ? sample : "let a = {a = [1], some_name = 2};" + random_program(seed);
    const std::size_t cut = seed * 7919 % whole.size();
    const std::string rest = seed % 3 == 0 ? "" : whole.substr(cut + seed % 3 - 1);
    for (const char* feature : {"hover", "definition", "completion"})
      ask_at_mark(feature, whole.substr(0, cut) + "$" + rest);
    if (seed % 5 != 0) continue;
    for (const char* feature : {"documentSymbol", "semanticTokens/full", "formatting"})
      ask(feature, "main.ucg");
  }
  finish();
  BOOST_TEST(received.size() > 1800U);
  for (const Json& message : received) BOOST_TEST_REQUIRE(!message.as_object().contains("error"), message);
}

BOOST_AUTO_TEST_CASE(a_file_that_is_not_open_is_read_from_disk) {
  write("closed.ucg", "let  port = 80;");
  initialize();
  const int hover = ask("hover", "closed.ucg", 0, 6);
  const int formatting = ask("formatting", "closed.ucg");
  const int missing = ask("hover", "missing.ucg");
  finish("--clientProcessId=1");
  CHECK_CONTAINS(serialize(result(hover)), "port = 80");
  CHECK_CONTAINS(serialize(result(formatting)), "let port = 80;");
  CHECK_CONTAINS(serialize(reply(missing).at("error")), "missing.ucg");
}

BOOST_AUTO_TEST_CASE(hover_is_plain_text_for_a_client_that_prefers_it) {
  request(
      "initialize",
      boost::json::parse(
          R"({"capabilities": {"textDocument": {"hover": {"contentFormat": ["plaintext", "markdown"]}}}})"));
  const int hover = ask_at_mark("hover", "// The port.\nlet po$rt = 80;");
  finish("--clientProcessId 1");
  BOOST_TEST(serialize(result(hover).at("contents")) ==
             R"({"kind":"plaintext","value":"port = 80\n\nThe port.\n\nC++ type: std::int64_t"})");
}

BOOST_AUTO_TEST_CASE(places_count_a_lone_return_a_byte_order_mark_and_a_lone_surrogate) {
  initialize();
  open("returns.ucg", "let a = \"x\ry\";\r\nlet b = zzz;");
  const int after_return = ask("hover", "returns.ucg", 2, 4);
  open("marked.ucg", "\xEF\xBB\xBFlet a = zzz; let b = 2;");
  const int after_mark = ask("hover", "marked.ucg", 0, 18);
  send(R"({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": {"uri": ")" +
       uri("half.ucg") +
       R"(", "version": 1, "text": "let a = [\"\ud83d\ud83d\ude00\ude00\\\\ud83d\", zzz];"}}})");
  finish();
  BOOST_TEST(diagnostics("returns.ucg").at(0).starts_with("2:8 "));
  BOOST_TEST(serialize(result(after_return).at("range").at("start")) == R"({"line":2,"character":4})");
  BOOST_TEST(diagnostics("marked.ucg").at(0).starts_with("0:9 "));
  BOOST_TEST(serialize(result(after_mark).at("range").at("start")) == R"({"line":0,"character":18})");
  BOOST_TEST(diagnostics("half.ucg").at(0).starts_with("0:24 "), diagnostics("half.ucg").at(0));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
