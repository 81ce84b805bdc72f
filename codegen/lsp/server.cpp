#include "codegen/lsp/server.hpp"

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>

#include "codegen/host/version.hpp"
#include "codegen/lsp/coordinates.hpp"
#include "codegen/lsp/messages.hpp"
#include "codegen/lsp/transport.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg::lsp {
namespace {

using boost::json::array;
using boost::json::object;

void send_message(object message) {
  message["jsonrpc"] = "2.0";
  Transport::send(serialize(message));
}

void notify(std::string_view method, Json params) {
  send_message({{"method", method}, {"params", std::move(params)}});
}

void send_error(const Json& id, int code, std::string_view message) {
  send_message({{"id", id}, {"error", object{{"code", code}, {"message", message}}}});
}

/// For a fault that no reply can carry.
void tell_user(std::string_view method, std::string_view message) {
  constexpr int error_type = 1;
  notify(method, object{{"type", error_type}, {"message", cat("ucg: ", message)}});
}

/// An editor's text may hold half of a surrogate pair, which JSON parsers refuse. U+FFFD is as wide.
void replace_lone_surrogates(std::string& json) {
  constexpr std::size_t escape_size = 6;
  const auto is_half = [&](std::size_t at, std::string_view second_digits) {
    return at + escape_size <= json.size() && json.compare(at, 2, "\\u") == 0 &&
           to_lower(json[at + 2]) == 'd' &&
           second_digits.find(to_lower(json[at + 3])) != std::string_view::npos;
  };
  for (std::size_t at = json.find('\\'); at != std::string::npos; at = json.find('\\', at + 2)) {
    if (is_half(at, "89ab") && is_half(at + escape_size, "cdef")) {
      at += escape_size;
    } else if (is_half(at, "89abcdef")) {
      json.replace(at + 2, 4, "fffd");
    }
  }
}

class Server {
 public:
  explicit Server(const ToolSettings& settings) : base_settings_(settings), workspace_(settings) {}

  bool run() {
    for (std::string body; !exiting_;) {
      // Waiting changes come first, so that fast typing is not evaluated key by key.
      while (!transport_.has_input() && publish_next()) continue;
      const Transport::Received received = transport_.receive(body);
      if (received == Transport::Received::end) break;
      if (received == Transport::Received::message) {
        replace_lone_surrogates(body);
        handle(body);
      } else {
        send_error(nullptr, RequestError::parse_error, "the header has no valid Content-Length");
      }
    }
    return state_ == State::shut_down;
  }

 private:
  enum class State : std::uint8_t { starting, running, shut_down };

  void handle(std::string_view body) {
    boost::json::parse_options options;
    options.max_depth = 256;
    options.allow_invalid_utf8 = true;
    boost::system::error_code problem;
    const Json message = boost::json::parse(body, problem, {}, options);
    if (problem) return send_error(nullptr, RequestError::parse_error, cat("not JSON: ", problem.message()));
    const Json& id = json_at(message, "/id");
    const bool is_request = id.is_string() || id.is_number();
    const bool is_reply = message.is_object() &&
                          (message.get_object().contains("result") || message.get_object().contains("error"));
    if (!is_reply && (!json_at(message, "/method").is_string() || (!is_request && !id.is_null())))
      return send_error(is_request ? id : Json(), RequestError::invalid_request, "this is not a request");
    const auto refuse = [&](int code, std::string_view why) {
      is_request && !is_reply ? send_error(id, code, why) : tell_user("window/logMessage", why);
    };
    try {
      if (is_reply) {
        if (id == awaited_settings_) configure(json_at(message, "/result/0"));
      } else if (is_request) {
        send_message(
            {{"id", id}, {"result", request(string_at(message, "/method"), json_at(message, "/params"))}});
      } else {
        notification(string_at(message, "/method"), json_at(message, "/params"));
      }
    } catch (const RequestError& wrong) {
      refuse(wrong.code, wrong.what());
    } catch (const Failure& unreadable) {
      refuse(RequestError::invalid_params, unreadable.what());
    } catch (const std::exception& unexpected) {
      refuse(RequestError::internal_error, unexpected.what());
    }
  }

  Json request(std::string_view method, const Json& params) {
    if (state_ == State::starting) {
      if (method == "initialize") return initialize(params);
      throw RequestError(RequestError::not_initialized, "`initialize` has to come first");
    }
    if (state_ == State::shut_down)
      throw RequestError(RequestError::invalid_request, "the server has shut down");
    if (method == "initialize")
      throw RequestError(RequestError::invalid_request, "the server is running already");
    if (method != "shutdown") return answer(method, {workspace_, params, capabilities_});
    while (publish_next()) continue;
    state_ = State::shut_down;
    return nullptr;
  }

  Json initialize(const Json& params) {
    const auto add_folder = [&](const Json& uri) {
      if (const auto path = path_of_uri(uri.is_string() ? string_at(uri, "") : ""))
        workspace_.folders.push_back(*path);
    };
    if (const auto* folders = json_at(params, "/workspaceFolders").if_array()) {
      for (const Json& folder : *folders) add_folder(json_at(folder, "/uri"));
    }
    if (workspace_.folders.empty()) add_folder(json_at(params, "/rootUri"));
    capabilities_ = json_at(params, "/capabilities");
    configure(json_at(params, "/initializationOptions"));
    base_settings_ = workspace_.settings();
    state_ = State::running;
    return object{{"capabilities", server_capabilities()},
                  {"serverInfo", object{{"name", "ucg"}, {"version", version}}}};
  }

  void notification(std::string_view method, const Json& params) {
    if (method == "exit") exiting_ = true;
    if (state_ != State::running) return;
    if (method == "initialized") {
      watch_files();
      ask_for_settings();
    } else if (method == "textDocument/didOpen") {
      set_text(params, string_at(params, "/textDocument/text"));
    } else if (method == "textDocument/didChange") {
      change(params);
    } else if (method == "textDocument/didClose") {
      const std::string uri = string_at(params, "/textDocument/uri");
      workspace_.close(uri);
      notify("textDocument/publishDiagnostics", object{{"uri", uri}, {"diagnostics", array()}});
    } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
      workspace_.forget_analyses();
    } else if (method == "workspace/didChangeConfiguration") {
      const Json& section = json_at(params, "/settings/ucg");
      section.is_null() ? ask_for_settings() : configure(section);
    }
  }

  void set_text(const Json& params, std::string text) {
    const auto* version = json_at(params, "/textDocument/version").if_int64();
    workspace_.set_text(string_at(params, "/textDocument/uri"), std::move(text),
                        version != nullptr ? *version : 0);
  }

  void change(const Json& params) {
    const auto* changes = json_at(params, "/contentChanges").if_array();
    if (changes == nullptr || changes->empty() || !json_at(changes->back(), "/range").is_null())
      throw RequestError(RequestError::invalid_params, "a change has to hold the whole text");
    set_text(params, string_at(changes->back(), "/text"));
  }

  void configure(const Json& section) {
    try {
      const std::string folder = workspace_.folders.empty() ? "" : workspace_.folders[0];
      workspace_.configure(with_client_settings(base_settings_, section, folder));
    } catch (const RequestError& wrong) {
      tell_user("window/showMessage", wrong.what());
    }
  }

  void ask_for_settings() {
    if (json_at(capabilities_, "/workspace/configuration") != true) return;
    awaited_settings_ = cat("settings-", std::to_string(++requests_sent_));
    send_message({{"id", awaited_settings_},
                  {"method", "workspace/configuration"},
                  {"params", boost::json::parse(R"({"items": [{"section": "ucg"}]})")}});
  }

  void watch_files() const {
    if (json_at(capabilities_, "/workspace/didChangeWatchedFiles/dynamicRegistration") != true) return;
    send_message({{"id", "watch"},
                  {"method", "client/registerCapability"},
                  {"params", boost::json::parse(R"({"registrations": [{
                     "id": "watch", "method": "workspace/didChangeWatchedFiles",
                     "registerOptions": {"watchers": [{"globPattern": "**/*.{ucg,json,yaml,yml,toml}"}]}}]})")}});
  }

  /// Publishes the diagnostics of one document that is due, if there is one.
  bool publish_next() {
    for (auto& [uri, document] : workspace_.documents) {
      if (state_ != State::running || std::exchange(document.is_published, true)) continue;
      try {
        notify("textDocument/publishDiagnostics", published_diagnostics(workspace_, uri));
      } catch (const std::exception& unexpected) {
        tell_user("window/logMessage", unexpected.what());
      }
      return true;
    }
    return false;
  }

  /// The command line's, then the initialization options.
  ToolSettings base_settings_;
  Workspace workspace_;
  Transport transport_;
  Json capabilities_;
  State state_ = State::starting;
  bool exiting_ = false;
  /// The id of the latest request for settings.
  Json awaited_settings_ = "none";
  unsigned requests_sent_ = 0;
};

}  // namespace

bool serve(const ToolSettings& settings) { return Server(settings).run(); }

}  // namespace ucg::lsp
