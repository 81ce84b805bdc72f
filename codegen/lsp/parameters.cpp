#include <boost/json/serialize.hpp>
#include <boost/json/value.hpp>

#include "codegen/lsp/messages.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/values/print.hpp"

namespace ucg::lsp {
namespace {

[[noreturn]] void reject_setting(std::string_view name, std::string_view wanted) {
  throw RequestError(RequestError::invalid_params, cat("the setting `ucg.", name, "` must be ", wanted));
}

/// Lua has one empty table for both, so an empty array passes for an object, and the reverse.
bool is_empty(const Json& json) {
  return json.is_null() || (json.is_array() && json.get_array().empty()) ||
         (json.is_object() && json.get_object().empty());
}

void add_assignments(const Json& section, std::string_view name, Host::Variables& assignments) {
  constexpr std::string_view wanted = "an object of strings, numbers and bools";
  const Json& object = json_at(section, cat("/", name));
  if (is_empty(object)) return;
  if (!object.is_object()) reject_setting(name, wanted);
  for (const auto& entry : object.get_object()) {
    const Json& value = entry.value();
    if (value.is_structured() || value.is_null()) reject_setting(name, wanted);
    std::string text = value.is_string() ? string_at(value, "") : serialize(value);
    if (value.is_double()) {
      std::array<char, longest_number> digits{};
      text.assign(digits.data(), write_float(digits.data(), value.get_double()));
    }
    assignments.emplace_back(entry.key(), std::move(text));
  }
}

}  // namespace

const Json& json_at(const Json& json, std::string_view pointer) {
  static const Json null;
  boost::system::error_code missing;
  const Json* found = json.find_pointer(pointer, missing);
  return found != nullptr ? *found : null;
}

std::string string_at(const Json& json, std::string_view pointer) {
  const auto* text = json_at(json, pointer).if_string();
  if (text == nullptr)
    throw RequestError(RequestError::invalid_params, cat("expected a string at `", pointer, "`"));
  return {text->data(), text->size()};
}

ToolSettings with_client_settings(ToolSettings base, const Json& section, const std::string& folder) {
  add_assignments(section, "defines", base.defines);
  add_assignments(section, "env", base.variables);
  const Json& folders = json_at(section, "/importDirs");
  if (is_empty(folders)) return base;
  if (!folders.is_array()) reject_setting("importDirs", "an array of strings");
  for (const Json& each : folders.get_array()) {
    if (!each.is_string()) reject_setting("importDirs", "an array of strings");
    base.import_dirs.push_back(
        platform::to_text(platform::to_path(folder) / platform::to_path(string_at(each, ""))));
  }
  return base;
}

}  // namespace ucg::lsp
