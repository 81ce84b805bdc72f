#pragma once

// Where ucg::load() takes overrides from. Each is read when a load uses it, so one can serve many loads.

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace ucg {

/// Make one with the functions below.
struct layer {
  enum class source : std::uint8_t { file, optional_file, text, environment, arguments, set };

  source from;
  /// A file's path, the name of a text or of the program, a prefix, or a setting's path.
  std::string name;
  std::string content;
  std::string format;
  std::vector<std::string> words;
  bool keeps_unknown_flags;
};

/// JSON with or without comments, YAML or TOML, by the path's extension.
inline layer file(std::string path) { return {layer::source::file, std::move(path), {}, {}, {}, false}; }

/// The same, but there need be no such file.
inline layer optional_file(std::string path) {
  return {layer::source::optional_file, std::move(path), {}, {}, {}, false};
}

/// `format` is "json", "yaml" or "toml", and `name` is what messages call the text.
inline layer text(std::string content, std::string format, std::string name = "<text>") {
  return {layer::source::text, std::move(name), std::move(content), std::move(format), {}, false};
}

/// With the prefix "ORDERS_", the variable ORDERS_DB_PORT sets `db.port`.
inline layer environment(std::string prefix) {
  return {layer::source::environment, std::move(prefix), {}, {}, {}, false};
}

/// Whether a flag that names no setting is an error, or is left in remaining() for another parser.
enum class unknown_flags : std::uint8_t { refuse, keep };

/// Give it what main() was given.
inline layer arguments(int count, const char* const* words, unknown_flags unknown = unknown_flags::refuse) {
  layer made{layer::source::arguments, count > 0 ? words[0] : "", {}, {}, {}, unknown == unknown_flags::keep};
  if (count > 1) made.words.assign(words + 1, words + count);
  return made;
}

/// One setting, such as "db.port", with its text read as a flag's is.
inline layer set(std::string path, std::string content) {
  return {layer::source::set, std::move(path), std::move(content), {}, {}, false};
}

}  // namespace ucg
