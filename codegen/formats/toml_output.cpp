#include "codegen/formats/writing.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

bool can_be_section(Value value) {
  if (!value.is(Kind::list)) return value.is(Kind::tuple);
  const auto items = value.items();
  return !items.empty() &&
         std::all_of(items.begin(), items.end(), [](Value item) { return item.is(Kind::tuple); });
}

void write_key(std::string_view name, TextBuffer& out) {
  if (!name.empty() && std::all_of(name.begin(), name.end(), is_symbol_char)) {
    out << name;
  } else {
    write_quoted(name, out);
  }
}

class TomlWriter {
 public:
  explicit TomlWriter(Encoding& encoding) : runtime_(encoding.runtime), out_(encoding.out) {}

  void write_table(Value table, const Path& path) {
    // Nothing can follow a section but another, so to keep the order only the last fields become sections.
    std::size_t inline_fields = 0;
    std::size_t seen = 0;
    each_present_field(table, path, [&](std::string_view /*name*/, Value value, const Path& /*inner*/) {
      ++seen;
      if (!can_be_section(value)) inline_fields = seen;
    });
    seen = 0;
    each_present_field(table, path, [&](std::string_view name, Value value, const Path& inner) {
      if (seen++ < inline_fields) {
        write_pair(name, value, inner);
        out_ << '\n';
        return;
      }
      section_.push_back(name);
      if (value.is(Kind::tuple)) {
        write_section("[", "]\n", value, inner);
      } else {
        each_item(value, inner, runtime_,
                  [&](Value row, const Path& at) { write_section("[[", "]]\n", row, at); });
      }
      section_.pop_back();
    });
  }

 private:
  /// TOML has no NULL, but an instance is built the same without one that may be left out.
  template <class Visit>
  void each_present_field(Value tuple, const Path& path, Visit visit) {
    std::size_t index = 0;
    each_field(tuple, path, runtime_, [&](std::string_view name, Value value, const Path& inner) {
      while (!tuple.items()[index].is_data()) ++index;
      if (!is_left_out(tuple, index++)) return visit(name, value, inner);
      runtime_.heap.spend(1);
    });
  }

  void write_section(std::string_view opener, std::string_view closer, Value table, const Path& path) {
    if (out_.size() > 0) out_ << '\n';
    out_ << opener;
    for (const std::string_view& name : section_) {
      if (&name != section_.data()) out_ << '.';
      write_key(name, out_);
    }
    out_ << closer;
    write_table(table, path);
  }

  void write_pair(std::string_view name, Value value, const Path& path) {
    write_key(name, out_);
    out_ << " = ";
    write_inline(value, path);
  }

  void write_inline(Value value, const Path& path) {
    if (value.is_null())
      reject(value, path, "which TOML cannot hold", runtime_,
             "leave the field out; `strip_nulls` in std/tuples.ucg does that");
    if (value.is(Kind::string)) return write_quoted(value.as_string(), out_);
    if (value.is_wide())
      reject(value, path, "which TOML cannot hold", runtime_,
             "its ints end at 2^63 - 1; write this one as a str");
    if (value.is_primitive()) return out_.write_scalar(value);
    bool first = true;
    if (value.is(Kind::list)) {
      out_ << '[';
      each_item(value, path, runtime_, [&](Value item, const Path& inner) {
        if (!std::exchange(first, false)) out_ << ", ";
        write_inline(item, inner);
      });
      out_ << ']';
      return;
    }
    each_present_field(value, path, [&](std::string_view name, Value item, const Path& inner) {
      out_ << (std::exchange(first, false) ? "{ " : ", ");
      write_pair(name, item, inner);
    });
    out_ << (first ? "{}" : " }");
  }

  Runtime& runtime_;
  TextBuffer& out_;
  std::vector<std::string_view> section_;
};

}  // namespace

void write_toml(Value value, Encoding& encoding) {
  require_kind(Kind::tuple, value, Path(), "toml", encoding.runtime);
  TomlWriter(encoding).write_table(value, Path());
}

}  // namespace ucg
