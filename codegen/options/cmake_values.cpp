#include <unordered_map>

#include "codegen/options/cmake_script.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/print.hpp"
#include "grammar/values/walk.hpp"

namespace ucg {
namespace {

class ValueWriter {
 public:
  ValueWriter(std::string& script, Runtime& runtime) : script_(script), runtime_(runtime) {}

  void write(Value value, const std::string& name, const Path& path) {
    if (stack_is_nearly_full()) fail_value_depth();
    if (value.is(Kind::tuple)) {
      each_field(value, path, runtime_, [&](std::string_view key, Value item, const Path& inner) {
        std::string part(key);
        std::replace_if(
            part.begin(), part.end(),
            [](char c) {
              return !is_symbol_char(c) && c != '.' && c != '+' && c != '/' &&
                     static_cast<unsigned char>(c) < 0x80;
            },
            '_');
        write(item, cat(name, "_", part), inner);
      });
    } else if (value.is(Kind::list)) {
      write_list(value, name, path);
    } else {
      set(name, value.is_null() ? std::nullopt : std::optional(text_of(value, path)), value, path);
    }
  }

 private:
  std::string text_of(Value scalar, const Path& path) const {
    if (scalar.is(Kind::boolean)) return scalar.as_bool() ? "ON" : "OFF";
    std::string text;
    append_text(text, scalar, runtime_);
    if (text.find('\0') != std::string::npos) reject(scalar, path, "but CMake cannot hold a NUL", runtime_);
    return text;
  }

  void write_list(Value list, const std::string& name, const Path& path) {
    std::string joined;
    std::size_t count = 0;
    bool is_flat = true;
    bool is_plain = true;
    each_item(list, path, runtime_, [&](Value item, const Path& inner) {
      const std::string text = item.is_primitive() && !item.is_null() ? text_of(item, inner) : "";
      is_plain = is_plain && !text.empty() && text.find_first_of(";[]\\") == std::string::npos;
      is_flat = is_flat && item.is_primitive();
      // To CMake, a `;` between brackets or after a backslash ends no item.
      if (std::count(text.begin(), text.end(), '[') != std::count(text.begin(), text.end(), ']') ||
          text.ends_with('\\'))
        is_flat = false;
      if (count++ > 0) joined += ';';
      for (const char c : text) joined += c == ';' ? "\\;" : std::string(1, c);
    });
    set(name, is_flat ? std::optional(joined) : std::nullopt, list, path);
    for (std::size_t i = 0; !is_plain && i < list.size(); ++i)
      write(list.items()[i], cat(name, "_", std::to_string(i)), path.item(i));
  }

  void set(const std::string& name, const std::optional<std::string>& text, Value value, const Path& path) {
    runtime_.heap.charge(2 * name.size() + 100);
    if (const auto [first, is_new] = owners_.try_emplace(name, path.describe()); !is_new) {
      fail(error(runtime_.heap.span_of(value),
                 cat(path.describe(), " and ", first->second, " both give the variable ", ticked(name)))
               .with_help("rename one of them"));
    }
    script_ += text ? cat("set(", cmake_quoted(name), " ", cmake_quoted(*text), " PARENT_SCOPE)\n")
                    : cat("unset(", cmake_quoted(name), " PARENT_SCOPE)\n");
    if (script_.size() > runtime_.heap.limits().output) fail_output_limit(runtime_.heap.limits());
  }

  std::string& script_;
  Runtime& runtime_;
  std::unordered_map<std::string, std::string> owners_;
};

}  // namespace

std::string cmake_quoted(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (const std::size_t at = std::string_view("\\\"$@\n\r\t").find(c); at != std::string_view::npos) {
      (quoted += '\\') += "\\\"$@nrt"[at];
    } else {
      quoted += c;
    }
  }
  return quoted + '"';
}

void write_cmake_values(Value value, std::string_view prefix, std::string& script, Runtime& runtime) {
  require_data(value, Path(), runtime);
  ValueWriter(script, runtime).write(value, std::string(prefix), Path());
}

}  // namespace ucg
