#pragma once

#include <boost/json/value.hpp>
#include <vector>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

/// Collects what a client says, and then runs `ucg lsp` with that for its input.
class LspScript : public Sandbox {
 public:
  using Json = boost::json::value;

  std::string uri(const std::string& name) const { return "file://" + (path() / name).string(); }

  void send_bytes(std::string_view bytes) { input_ += bytes; }
  void send(std::string_view body);
  void notify(std::string_view method, const Json& params);
  /// Gives the request's id.
  int request(std::string_view method, const Json& params);

  void initialize(std::string_view options = "null");
  void open(const std::string& name, const std::string& text);
  int ask(const std::string& feature, const std::string& name, std::size_t line = 0,
          std::size_t character = 0);
  /// Opens `text` without its `$`, and asks about the place where that stood.
  int ask_at_mark(const std::string& feature, std::string text);

  /// Runs the server on the input so far. Gives its exit status.
  int play(const std::string& options = "");
  /// The same, after a shutdown, and requires that it ends well.
  void finish(const std::string& options = "");

  const Json& reply(int id) const;
  const Json& result(int id) const { return reply(id).at("result"); }
  /// The last that were published, each as "line:character severity message".
  std::vector<std::string> diagnostics(const std::string& name) const;

  std::vector<Json> received;

 private:
  std::string input_;
  int requests_ = 0;
};

}  // namespace ucg::test
