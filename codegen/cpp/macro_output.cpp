// A header of #defines, for C, C++ and assembly.

#include <cmath>
#include <unordered_map>

#include "codegen/cpp/code_formats.hpp"
#include "codegen/cpp/distinct_names.hpp"
#include "codegen/cpp/fingerprint.hpp"
#include "codegen/cpp/identifiers.hpp"
#include "codegen/cpp/macro_integers.hpp"
#include "codegen/cpp/marked_part.hpp"
#include "codegen/cpp/numbers.hpp"
#include "codegen/cpp/spelling.hpp"
#include "codegen/formats/writing.hpp"
#include "codegen/model/binding.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/values/integer.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

using Part = cpp::MarkedPart;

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

class MacroWriter {
 public:
  explicit MacroWriter(Encoding& encoding)
      : out(encoding.runtime.heap.limits()), runtime_(encoding.runtime), style_(encoding.macros) {}

  void write(const Part& part, const std::string& name, const Path& path) {
    if (stack_is_nearly_full()) fail_value_depth();
    runtime_.heap.spend(1);
    const Value value = part.bound.value();
    if (value.is(Kind::tuple)) return write_fields(part, name, path);
    if (value.is(Kind::list)) return write_list(part, name, path);
    if (!part.bound.is_missing()) {
      if (holds_secret(value, runtime_)) cpp::warn_of_secret(value, path, runtime_);
      const std::string macro = claim(name, value, path);
      value.is(Kind::boolean) ? define_bool(macro, value.as_bool(), part) : define(macro, part);
    }
    if (const auto* words = part.bound.schema().as<model::Enumeration>())
      write_words(part, *words, name, path);
  }

  std::string joined(const std::string& name, std::string_view step) const {
    const std::string spelling = spelt_name(step, Spelling::macro);
    return cat(name, name.empty() ? "" : "_",
               style_.prefix.empty() || style_.keeps_case ? spelling : in_capitals(spelling));
  }

  TextBuffer out;

 private:
  using Reader = cpp::MacroReader;

  /// Gives the whole name of the macro, and writes any comments that are waiting for it.
  std::string claim(const std::string& name, Value value, const Path& path) {
    std::string macro = cat(style_.prefix, name);
    const Span place = runtime_.heap.span_of(value);
    if (!cpp::can_be_macro(macro)) {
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
    return macro;
  }

  void define_bool(const std::string& macro, bool truth, const Part& part) {
    if (!truth && (style_.has_ifdef_bools || part.has(Marking::ifdef)))
      return void(out << "/* #undef " << macro << " */\n");
    out << "#define " << macro << (truth ? " 1\n" : " 0\n");
  }

  /// Where a suffix makes a difference, each kind of reader gets a definition of its own.
  void define(const std::string& macro, const Part& part) {
    const auto definition = [&](Reader reader) {
      TextBuffer line(runtime_.heap.limits());
      line_start_ = 0;
      write_literal(part, reader, line << "#define " << macro << ' ');
      const std::string_view text = line.text();
      return cat(text.substr(0, text.find_last_not_of(' ') + 1), "\n");
    };
    const std::string plain = definition(Reader::any);
    const std::string typed = style_.has_types ? definition(Reader::compiler) : plain;
    const std::string narrow = style_.has_types ? definition(Reader::narrow_ints) : plain;
    if (plain == typed && typed == narrow) return void(out << plain);
    out << "#if defined(__ASSEMBLER__)\n" << plain;
    if (narrow != typed) out << "#elif defined(__SIZEOF_INT__) && __SIZEOF_INT__ == 2\n" << narrow;
    out << "#else\n" << typed << "#endif\n";
  }

  void write_fields(const Part& part, const std::string& name, const Path& path) {
    const Value tuple = part.bound.value();
    const auto write_field = [&](const Part& field, Symbol key, Symbol comment) {
      const std::size_t waiting = comments_.size();
      if (comment != 0) comments_.push_back(comment);
      const std::string_view text = runtime_.symbols.text(key);
      write(field, joined(name, text), path.field(text));
      comments_.resize(std::min(waiting, comments_.size()));
    };
    const auto* record = part.bound.schema().as<model::Record>();
    for (std::size_t i = 0; record != nullptr && i < record->members.size(); ++i)
      write_field(part.member(i), record->members[i].name, record->members[i].documentation);
    for (std::size_t i = 0; record == nullptr && i < tuple.size(); ++i)
      write_field(part.item(i), tuple.shape()[i].name, tuple.shape()[i].documentation);
  }

  /// C has no empty initialiser, and no NULL among numbers.
  bool has_initializer(Value value) const {
    if (!value.is(Kind::list)) return value.is_primitive() && !value.is_null();
    if (stack_is_nearly_full()) fail_value_depth();
    runtime_.heap.spend(value.size());
    return value.size() > 0 && std::all_of(value.items().begin(), value.items().end(),
                                           [&](Value item) { return has_initializer(item); });
  }

  void write_list(const Part& part, const std::string& name, const Path& path) {
    const Value list = part.bound.value();
    const std::string count = claim(joined(name, "COUNT"), list, path);
    out << "#define " << count << ' ' << list.size() << '\n';
    if (has_initializer(list)) {
      if (holds_secret(list, runtime_)) cpp::warn_of_secret(list, path, runtime_);
      return define(claim(name, list, path), part);
    }
    std::size_t index = 0;
    each_item(list, path, runtime_, [&](Value /*item*/, const Path& inner) {
      write(part.item(index), joined(name, std::to_string(index)), inner);
      ++index;
    });
  }

  void write_words(const Part& part, const model::Enumeration& words, const std::string& name,
                   const Path& path) {
    std::vector<cpp::Claim> texts;
    for (const Value word : words.words) texts.push_back({word.as_string()});
    cpp::Scope scope;
    const auto steps = cpp::claim_identifiers(texts, scope, [](std::string_view word) {
      return word.empty() ? "_" : spelt_name(word, Spelling::macro);
    });
    const std::size_t chosen = part.bound.is_missing() ? steps.size() : part.bound.word();
    if (chosen < words.numbers.size()) {
      const std::string macro = claim(joined(name, "VALUE"), part.bound.value(), path);
      const Value number = words.numbers[chosen];
      out << "#define " << macro << ' '
          << cpp::macro_integer(number, nullptr, is_written_in_hex(number, runtime_), Reader::any) << '\n';
    }
    for (std::size_t i = 0; i < steps.size(); ++i)
      define_bool(claim(joined(name, "IS_" + in_capitals(steps[i])), words.words[i], path), i == chosen,
                  part);
  }

  void write_literal(const Part& part, Reader reader, TextBuffer& line) {
    constexpr std::size_t line_width = 90;
    const Value value = part.bound.value();
    const auto* scalar = part.bound.schema().as<model::Scalar>();
    if (value.is(Kind::list)) {
      for (std::size_t i = 0; i < value.size(); ++i) {
        line << (i == 0 ? "{" : ", ");
        if (line.size() - line_start_ > line_width) line_start_ = (line << "\\\n    ").size();
        write_literal(part.item(i), reader, line);
      }
      line << '}';
    } else if (value.is(Kind::string) && part.has(Marking::verbatim)) {
      line << value.as_string();
    } else if (value.is(Kind::string)) {
      cpp::write_string_literal(value.as_string(), line, " \\\n    ");
    } else if (value.is(Kind::boolean)) {
      line << (value.as_bool() ? '1' : '0');
    } else if (scalar->type->kind == Kind::floating) {
      const bool has_minus = std::signbit(to_double(value));
      cpp::write_floating(to_double(value), scalar->type->bits, line << (has_minus ? "(" : ""));
      line << (has_minus ? ")" : "");
    } else {
      line << cpp::macro_integer(value, part.width(), is_written_in_hex(value, runtime_), reader);
    }
  }

  Runtime& runtime_;
  const MacroStyle& style_;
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
  writer.write({model::bind(slot, value, runtime), value, nullptr, runtime},
               value.is(Kind::tuple) ? "" : writer.joined("", model::default_constant_name), Path());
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
