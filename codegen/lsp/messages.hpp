#pragma once

// The JSON side of the server: reading parameters, and writing each feature's results.

#include <stdexcept>

#include "codegen/lsp/workspace.hpp"

namespace boost::json {
class value;
}

namespace ucg::lsp {

using Json = boost::json::value;

/// What a request is answered with when it has no result.
struct RequestError : std::runtime_error {
  enum Code : int {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    internal_error = -32603,
    not_initialized = -32002,
  };

  RequestError(Code why, const std::string& message) : std::runtime_error(message), code(why) {}
  Code code;
};

/// What a JSON Pointer leads to, or null.
const Json& json_at(const Json& json, std::string_view pointer);
/// Throws a RequestError unless there is a string there.
std::string string_at(const Json& json, std::string_view pointer);

/// `base` with the client's `ucg` section on top. Throws a RequestError for a setting of the wrong type.
ToolSettings with_client_settings(ToolSettings base, const Json& section, const std::string& folder);

Json server_capabilities();
Json published_diagnostics(Workspace& workspace, const std::string& uri);

struct Request {
  Workspace& workspace;
  const Json& params;
  const Json& client_capabilities;
};

/// Answers a request for one of the language features. Throws a RequestError.
Json answer(std::string_view method, const Request& request);

}  // namespace ucg::lsp
