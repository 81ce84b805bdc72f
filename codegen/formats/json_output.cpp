#include <cmath>

#include "codegen/formats/writing.hpp"

namespace ucg {
namespace {

void write_container(Value value, const Path& path, Encoding& encoding);

[[gnu::always_inline]] inline void write(Value value, const Path& path, Encoding& encoding) {
  if (value.is(Kind::string)) return write_quoted(value.as_string(), encoding.out);
  if (value.is_null()) return void(encoding.out << "null");
  if (value.is(Kind::floating) && !std::isfinite(value.as_float()))
    reject(value, path, "which JSON cannot hold", encoding.runtime,
           "YAML, TOML and C++ can; for JSON, give it a finite value or NULL");
  return value.is_primitive() ? encoding.out.write_scalar(value) : write_container(value, path, encoding);
}

void write_container(Value value, const Path& path, Encoding& encoding) {
  TextBuffer& out = encoding.out;
  bool empty = true;
  const auto next = [&](const Path& inner) {
    if (!empty) out << ',';
    empty = false;
    out.new_line(2 * inner.depth());
  };
  const bool is_list = value.is(Kind::list);
  out << (is_list ? '[' : '{');
  if (is_list) {
    each_item(value, path, encoding.runtime, [&](Value item, const Path& inner) {
      next(inner);
      write(item, inner, encoding);
    });
  } else {
    each_field(value, path, encoding.runtime, [&](std::string_view name, Value item, const Path& inner) {
      next(inner);
      write_quoted(name, out);
      out << ": ";
      write(item, inner, encoding);
    });
  }
  if (!empty) out.new_line(2 * path.depth());
  out << (is_list ? ']' : '}');
}

}  // namespace

void write_json(Value value, Encoding& encoding) { write(value, Path(), encoding); }

}  // namespace ucg
