// A header of #defines, for C, C++ and assembly.

#include <cmath>
#include <unordered_map>

#include "codegen/cpp/code_formats.hpp"
#include "codegen/cpp/distinct_names.hpp"
#include "codegen/cpp/fingerprint.hpp"
#include "codegen/cpp/identifiers.hpp"
#include "codegen/cpp/numbers.hpp"
#include "codegen/cpp/spelling.hpp"
#include "codegen/formats/writing.hpp"
#include "codegen/model/binding.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/values/integer.hpp"

namespace ucg {
namespace {

std::string in_capitals(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(), to_upper);
  return text;
}

/// A block comment for each line, which is all that C89, and some assemblers, take.
void write_block_comment(std::string_view text, TextBuffer& out) {
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    std::string line = " ";
    for (std::size_t at = 0; at < end;) {
      const CodePoint c = first_code_point(text.substr(at));
      if ((c.value == '/' && (line.back() == '*' || line.back() == '?')) ||
          (c.value == '*' && line.back() == '/'))
        line += ' ';
      append_utf8(line, is_unprintable(c.value) ? U' ' : c.value);
      at += c.size;
    }
    out << "/*" << line << " */\n";
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

model::Bound in_its_arm(model::Bound bound) {
  while (!bound.is_missing() && bound.schema().is<model::Choice>()) bound = bound.arm();
  return bound;
}

class MacroWriter {
 public:
  explicit MacroWriter(Encoding& encoding)
      : out(encoding.runtime.heap.limits()),
        runtime_(encoding.runtime),
        prefix_(encoding.macro_prefix),
        integers_(runtime_) {}

  void write(const model::Bound& given, const std::string& name, const Path& path) {
    if (stack_is_nearly_full()) fail_value_depth();
    runtime_.heap.spend(1);
    const model::Bound bound = in_its_arm(given);
    const Value value = bound.value();
    if (value.is(Kind::tuple)) return write_fields(bound, name, path);
    if (value.is(Kind::list)) return write_list(bound, name, path);
    if (!bound.is_missing()) {
      if (holds_secret(value, runtime_)) cpp::warn_of_secret(value, path, runtime_);
      start(name, value, path);
      write_literal(bound);
      out << '\n';
    }
    if (const auto* words = bound.schema().as<model::Enumeration>()) write_words(bound, *words, name, path);
  }

  TextBuffer out;

 private:
  std::string joined(const std::string& name, std::string_view part) const {
    return cat(
        name, name.empty() ? "" : "_",
        prefix_.empty() ? spelt_name(part, Spelling::macro) : in_capitals(spelt_name(part, Spelling::macro)));
  }

  /// Writes `#define NAME `, and any comments that are waiting for it.
  void start(const std::string& name, Value value, const Path& path) {
    const std::string macro = cat(prefix_, name);
    const Span place = runtime_.heap.span_of(value);
    if (macro.empty() || is_digit(macro[0]) || macro == "defined" || cpp::is_taken_by_cpp(macro) ||
        macro.starts_with("__")) {
      fail(error(place, cat(path.describe(), " would be the macro ", ticked(macro),
                            ", which C or C++ cannot give it"))
               .with_help("rename it, or give the macros a prefix"));
    }
    runtime_.heap.charge(2 * macro.size() + 100);
    const auto [first, is_new] = owners_.try_emplace(macro, path.describe(), place);
    if (!is_new) {
      fail(error(place,
                 cat(path.describe(), " and ", first->second.first, " both give the macro ", ticked(macro)))
               .with_note(first->second.second, "the other is here")
               .with_help("rename one of them"));
    }
    if (!comments_.empty()) out << '\n';
    for (const Symbol comment : std::exchange(comments_, {}))
      write_block_comment(runtime_.symbols.text(comment), out);
    line_start_ = out.size();
    out << "#define " << macro << ' ';
  }

  void write_fields(const model::Bound& bound, const std::string& name, const Path& path) {
    const Value tuple = bound.value();
    const auto write_field = [&](const model::Bound& field, Symbol key, Symbol comment) {
      const std::size_t waiting = comments_.size();
      if (comment != 0) comments_.push_back(comment);
      const std::string_view text = runtime_.symbols.text(key);
      write(field, joined(name, text), path.field(text));
      comments_.resize(std::min(waiting, comments_.size()));
    };
    const auto* record = bound.schema().as<model::Record>();
    for (std::size_t i = 0; record != nullptr && i < record->members.size(); ++i)
      write_field(bound.member(i), record->members[i].name, record->members[i].documentation);
    for (std::size_t i = 0; record == nullptr && i < tuple.size(); ++i)
      write_field(bound.item(i), tuple.shape()[i].name, tuple.shape()[i].documentation);
  }

  /// C has no empty initialiser, and no NULL among numbers.
  bool has_initializer(Value value) const {
    if (!value.is(Kind::list)) return value.is_primitive() && !value.is_null();
    if (stack_is_nearly_full()) fail_value_depth();
    runtime_.heap.spend(value.size());
    return value.size() > 0 && std::all_of(value.items().begin(), value.items().end(),
                                           [&](Value item) { return has_initializer(item); });
  }

  void write_list(const model::Bound& bound, const std::string& name, const Path& path) {
    const Value list = bound.value();
    start(joined(name, "COUNT"), list, path);
    out << list.size() << '\n';
    if (has_initializer(list)) {
      if (holds_secret(list, runtime_)) cpp::warn_of_secret(list, path, runtime_);
      start(name, list, path);
      write_literal(bound);
      out << '\n';
      return;
    }
    std::size_t index = 0;
    each_item(list, path, runtime_, [&](Value /*item*/, const Path& inner) {
      write(bound.item(index), joined(name, std::to_string(index)), inner);
      ++index;
    });
  }

  void write_words(const model::Bound& bound, const model::Enumeration& words, const std::string& name,
                   const Path& path) {
    std::vector<cpp::Claim> texts;
    for (const Value word : words.words) texts.push_back({word.as_string()});
    cpp::Scope scope;
    const auto parts = cpp::claim_identifiers(texts, scope, [](std::string_view word) {
      return word.empty() ? "_" : spelt_name(word, Spelling::macro);
    });
    const std::size_t chosen = bound.is_missing() ? parts.size() : bound.word();
    if (chosen < words.numbers.size()) {
      start(joined(name, "VALUE"), bound.value(), path);
      write_whole(words.numbers[chosen]);
      out << '\n';
    }
    for (std::size_t i = 0; i < parts.size(); ++i) {
      start(joined(name, "IS_" + in_capitals(parts[i])), words.words[i], path);
      out << (i == chosen ? "1\n" : "0\n");
    }
  }

  /// With no suffix, which an assembler would not take. Hex is unsigned wherever it has to be.
  void write_whole(Value number) {
    if (number.as_int() < 0) return cpp::write_integer(number, out << '('), void(out << ')');
    if (number.is_wide() || integers_.is_written_in_hex(number))
      return void(out << "0x" << hexadecimal(number.identity(), 1));
    out << number.as_int();
  }

  void write_literal(const model::Bound& given) {
    constexpr std::size_t line_width = 90;
    const model::Bound bound = in_its_arm(given);
    const Value value = bound.value();
    const auto* scalar = bound.schema().as<model::Scalar>();
    if (value.is(Kind::list)) {
      for (std::size_t i = 0; i < value.size(); ++i) {
        out << (i == 0 ? "{" : ", ");
        if (out.size() - line_start_ > line_width) line_start_ = (out << "\\\n    ").size();
        write_literal(bound.item(i));
      }
      out << '}';
    } else if (value.is(Kind::string)) {
      cpp::write_string_literal(value.as_string(), out, " \\\n    ");
    } else if (value.is(Kind::boolean)) {
      out << (value.as_bool() ? '1' : '0');
    } else if (scalar->type->kind == Kind::floating) {
      const bool has_minus = std::signbit(to_double(value));
      cpp::write_floating(to_double(value), scalar->type->bits, out << (has_minus ? "(" : ""));
      out << (has_minus ? ")" : "");
    } else {
      write_whole(value);
    }
  }

  Runtime& runtime_;
  std::string_view prefix_;
  cpp::IntegerWriter integers_;
  /// The path and the place of the value that each macro is for.
  std::unordered_map<std::string, std::pair<std::string, Span>> owners_;
  std::vector<Symbol> comments_;
  std::size_t line_start_ = 0;
};

}  // namespace

void write_macros(Value value, Encoding& encoding) {
  Runtime& runtime = encoding.runtime;
  const model::Exports exports{
      .source_name = std::string(encoding.source_name),
      .entries = {{model::default_constant_name, value, runtime.heap.span_of(value)}},
      .become_structs = false};
  model::Model model(runtime);
  const model::Slot slot = model.add_unit(exports).slots[0];
  MacroWriter writer(encoding);
  const std::string name(value.is(Kind::tuple) ? "" : model::default_constant_name);
  writer.write(model::bind(slot, value, runtime), encoding.macro_prefix.empty() ? name : in_capitals(name),
               Path());
  const std::string guard = cpp::guard_for("macros", {writer.out.text()});
  TextBuffer& out = encoding.out;
  write_block_comment(
      cat("Generated by ucg from ", on_one_line(encoding.source_name), ". Edit that file, not this one."),
      out);
  out << "/* NOLINTBEGIN */\n#ifndef " << guard << "\n#define " << guard
      << (writer.out.text().starts_with('\n') ? "\n" : "\n\n") << writer.out.text()
      << "\n#endif\n/* NOLINTEND */\n";
}

}  // namespace ucg
