#pragma once

// Where ucg::load() takes overrides from. Each is read when a load uses it, so one can serve many loads.

#include <string>
#include <utility>
#include <vector>

#include "boundary.hpp"

// A type that holds a std::string or a std::vector is another type under each of these settings. With a name
// of its own for each, no linker can take the code of one for the other.
#if defined(_LIBCPP_VERSION) && defined(__GNUC__)
#define UCG_LAYOUT [[gnu::abi_tag("libcxx")]]
#elif defined(__GLIBCXX__) && defined(_GLIBCXX_DEBUG) && !_GLIBCXX_USE_CXX11_ABI
#define UCG_LAYOUT [[gnu::abi_tag("debug_old_string")]]
#elif defined(__GLIBCXX__) && defined(_GLIBCXX_DEBUG)
#define UCG_LAYOUT [[gnu::abi_tag("debug")]]
#elif defined(__GLIBCXX__) && !_GLIBCXX_USE_CXX11_ABI
#define UCG_LAYOUT [[gnu::abi_tag("old_string")]]
#else
#define UCG_LAYOUT
#endif

namespace ucg {

/// Make one with the functions below.
struct UCG_LAYOUT layer {
  using source = ucg_source;

  /// The name of a format. Calling it, as in `file(path).format("yaml")`, gives a copy of the layer that has
  /// that format, whatever the file's name. Then the file may also be a pipe, or "-" for standard input.
  class format_text : public std::string {
   public:
    format_text(const layer& owner, std::string kind) : std::string(std::move(kind)), owner_(&owner) {}
    format_text(const format_text&) = default;
    format_text& operator=(const format_text& other) {
      if (this != &other) assign(other);
      return *this;
    }
    using std::string::operator=;

    [[nodiscard]] layer operator()(std::string kind) const {
      layer changed = *owner_;
      changed.format = std::move(kind);
      return changed;
    }

   private:
    const layer* owner_;
  };

  layer() : layer({}, {}) {}
  layer(source what, std::string own_name, std::string own_content = {}, std::string own_format = {},
        std::vector<std::string> own_words = {}, bool keeps_unknown = false)
      : from(what),
        name(std::move(own_name)),
        content(std::move(own_content)),
        format(*this, std::move(own_format)),
        words(std::move(own_words)),
        keeps_unknown_flags(keeps_unknown) {}
  layer(const layer& other) : layer() { *this = other; }
  layer(layer&& other) noexcept : layer() { *this = std::move(other); }
  layer& operator=(const layer&) = default;
  layer& operator=(layer&&) = default;

  /// A copy that reads only the part at that path, such as "arm.ros__parameters".
  [[nodiscard]] layer section(std::string path) const {
    layer changed = *this;
    changed.section_path = std::move(path);
    return changed;
  }
  /// A copy that passes over the keys at the top that match, where `*` is any text.
  [[nodiscard]] layer ignoring(std::string pattern) const {
    layer changed = *this;
    changed.words.push_back(std::move(pattern));
    return changed;
  }

  source from;
  /// The path of a file or a folder, the name of a text or of the program, a prefix, a flag, or a setting's
  /// path.
  std::string name;
  /// A text, a setting's value, or a flag's default file.
  std::string content;
  format_text format;
  /// The command line, or the keys to ignore.
  std::vector<std::string> words;
  bool keeps_unknown_flags;
  std::string section_path;
};

/// JSON with or without comments, YAML or TOML, by the path's extension.
inline layer file(std::string path) { return {layer::source::file, std::move(path)}; }

/// The same, but there need be no such file.
inline layer optional_file(std::string path) { return {layer::source::optional_file, std::move(path)}; }

/// `format` is "json", "yaml" or "toml", and `name` is what messages call the text.
inline layer text(std::string content, std::string format, std::string name = "<text>") {
  return {layer::source::text, std::move(name), std::move(content), std::move(format)};
}

/// Each file of the folder that has one of those extensions, in the order of their names. It may be missing.
inline layer directory(std::string path) { return {layer::source::directory, std::move(path)}; }

/// A folder with a file for each secret, named `db.password` or `DB_PASSWORD`. It may be missing.
inline layer secrets(std::string path) { return {layer::source::secrets, std::move(path)}; }

/// Each file that the flag names in the same load's arguments; or else `usual`, if that is there.
/// `flag` is "--config", "-c", or both as "-c,--config".
inline layer file_flag(std::string flag, std::string usual = {}) {
  return {layer::source::file_flag, std::move(flag), std::move(usual)};
}

/// With the prefix "ORDERS_", the variable ORDERS_DB_PORT sets `db.port`.
inline layer environment(std::string prefix) { return {layer::source::environment, std::move(prefix)}; }

/// Whether a flag that names no setting is an error, or is left in remaining() for another parser.
enum class unknown_flags : std::uint8_t { refuse, keep };

/// Give it what main() was given.
inline layer arguments(int count, const char* const* words, unknown_flags unknown = unknown_flags::refuse) {
  layer made{layer::source::arguments, count > 0 ? words[0] : ""};
  made.keeps_unknown_flags = unknown == unknown_flags::keep;
  if (count > 1) made.words.assign(words + 1, words + count);
  return made;
}

/// One setting, such as "db.port", with its text read as a flag's is.
inline layer set(std::string path, std::string content) {
  return {layer::source::set, std::move(path), std::move(content)};
}

}  // namespace ucg
