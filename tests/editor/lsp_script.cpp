#include "tests/editor/lsp_script.hpp"

#include <algorithm>
#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <boost/test/unit_test.hpp>

namespace ucg::test {

using boost::json::object;

void LspScript::send(std::string_view body) {
  send_bytes("Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + std::string(body));
}

void LspScript::notify(std::string_view method, const Json& params) {
  send(serialize(object{{"jsonrpc", "2.0"}, {"method", method}, {"params", params}}));
}

int LspScript::request(std::string_view method, const Json& params) {
  send(serialize(object{{"jsonrpc", "2.0"}, {"id", ++requests_}, {"method", method}, {"params", params}}));
  return requests_;
}

void LspScript::initialize(std::string_view options) {
  request("initialize", object{{"rootUri", uri("")}, {"initializationOptions", boost::json::parse(options)}});
  notify("initialized", object());
}

void LspScript::open(const std::string& name, const std::string& text) {
  notify("textDocument/didOpen", object{{"textDocument", object{{"uri", uri(name)}, {"text", text}}}});
}

int LspScript::ask(const std::string& feature, const std::string& name, std::size_t line,
                   std::size_t character) {
  return request("textDocument/" + feature,
                 object{{"textDocument", object{{"uri", uri(name)}}},
                        {"position", object{{"line", line}, {"character", character}}}});
}

int LspScript::ask_at_mark(const std::string& feature, std::string text) {
  const std::string before = text.substr(0, text.find('$'));
  open("main.ucg", text.erase(before.size(), 1));
  return ask(feature, "main.ucg", static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')),
             before.size() - (before.rfind('\n') + 1));
}

int LspScript::play(const std::string& options) {
  write("../input", std::exchange(input_, {}));
  const Result outcome = run("SECRET=hunter2 ucg lsp " + options + " <../input");
  BOOST_TEST(outcome.err == "");
  received.clear();
  constexpr std::string_view header = "Content-Length: ";
  for (std::size_t at = 0; at < outcome.out.size();) {
    BOOST_TEST_REQUIRE(outcome.out.substr(at, header.size()) == header);
    const std::size_t body = outcome.out.find("\r\n\r\n", at) + 4;
    const std::size_t size = std::stoul(outcome.out.substr(at + header.size(), body - at));
    boost::json::parse_options deep;
    deep.max_depth = 100;
    received.push_back(boost::json::parse(outcome.out.substr(body, size), {}, deep));
    at = body + size;
  }
  return outcome.status;
}

void LspScript::finish(const std::string& options) {
  request("shutdown", nullptr);
  notify("exit", nullptr);
  BOOST_TEST_REQUIRE(play(options) == 0);
}

const LspScript::Json& LspScript::reply(int id) const {
  for (const Json& message : received) {
    if (message.as_object().contains("id") && message.at("id") == id) return message;
  }
  throw std::runtime_error("no reply to request " + std::to_string(id));
}

std::vector<std::string> LspScript::diagnostics(const std::string& name) const {
  const auto last = std::find_if(received.rbegin(), received.rend(), [&](const Json& message) {
    const Json* method = message.as_object().if_contains("method");
    return method != nullptr && *method == "textDocument/publishDiagnostics" &&
           message.at_pointer("/params/uri").as_string() == uri(name);
  });
  BOOST_TEST_REQUIRE((last != received.rend()), "no diagnostics for " << name);
  std::vector<std::string> lines;
  for (const Json& each : last->at_pointer("/params/diagnostics").as_array()) {
    lines.push_back(serialize(each.at_pointer("/range/start/line")) + ":" +
                    serialize(each.at_pointer("/range/start/character")) +
                    (each.at("severity") == 1 ? " error " : " warning ") +
                    each.at("message").as_string().c_str());
  }
  return lines;
}

}  // namespace ucg::test
