#pragma once

// What the writers of all formats share.

#include "codegen/formats/formats.hpp"
#include "grammar/eval/path.hpp"

namespace ucg {

/// Fails at the value's origin with "`path` is <value>, <problem>".
[[noreturn]] void reject(Value value, const Path& path, std::string_view problem, const Runtime& runtime,
                         std::string help = {});

inline void require_data(Value value, const Path& path, const Runtime& runtime) {
  if (!value.is_data()) reject(value, path, "which no output can hold", runtime);
}

void require_kind(Kind kind, Value value, const Path& path, std::string_view format, const Runtime& runtime);

/// Fails if the tuple has a field, holding data, that is not among `known`.
void require_known_fields(Value tuple, const std::vector<std::string_view>& known, const Path& path,
                          const Runtime& runtime);

void warn_skipped(Value value, const Path& path, std::string_view format, Runtime& runtime);

/// Calls `visit(name, value, path)` for each field that holds data.
template <class Visit>
void each_field(Value tuple, const Path& path, Runtime& runtime, Visit visit) {
  const Shape& shape = tuple.shape();
  const auto values = tuple.items();
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!values[i].is_data()) {
      // It adds nothing to the output, so the output limit would not end a walk over many.
      runtime.heap.spend(1);
      continue;
    }
    const std::string_view name = runtime.symbols.text(shape[i].name);
    visit(name, values[i], path.field(name));
  }
}

/// Calls `visit(item, path)` for each item, which must be data.
template <class Visit>
void each_item(Value list, const Path& path, const Runtime& runtime, Visit visit) {
  const auto items = list.items();
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Path inner = path.item(i);
    require_data(items[i], inner, runtime);
    visit(items[i], inner);
  }
}

void write_escaped(std::string_view text, TextBuffer& out);

/// A double-quoted string that JSON, YAML and TOML all read as `text`.
inline void write_quoted(std::string_view text, TextBuffer& out) {
  return is_plain_ascii(text) ? out.write_in_quotes(text) : write_escaped(text, out);
}

}  // namespace ucg
