#include "grammar/syntax/mistakes.hpp"

#include <algorithm>

#include "grammar/base/raw_string.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/syntax/parse.hpp"
#include "grammar/syntax/stray_character.hpp"

namespace ucg::syntax {
namespace {

std::string_view leading_word(std::string_view text) {
  return text.substr(
      0, static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_symbol_char) - text.begin()));
}

struct ForeignToken {
  std::string_view text;
  std::string_view message;
  std::string_view help;
};

constexpr std::string_view bit_help =
    "std/math.ucg has `shift_left`, `shift_right`, `bit_and`, `bit_or` and `bit_xor`";

/// Spellings from other languages that are wrong wherever they stand. The first match counts.
constexpr std::array<ForeignToken, 11> foreign_tokens = {{
    {"#include", "UCG has no `#include`", "write `let name = import \"file.ucg\";`"},
    {"#define", "UCG has no `#define`", "write `let name = value;`"},
    {"#", "`#` does not start a comment", "comments start with `//`"},
    {"/*", "UCG has no `/* */` comments", "start each line of the comment with `//`"},
    {"'", "strings take double quotes, not single ones", "write `\"text\"`"},
    {"`", "strings take double quotes, not backticks", "write `\"text\"`"},
    {"!", "UCG has no `!` operator", "write `not x`"},
    {"?", "UCG has no `c ? a : b`", "write `if (c) a else b`"},
    {"^", "UCG has no `^` operator", bit_help},
    {"$", "UCG has no `$` variables", "write `env.NAME` for an environment variable"},
    {"\\", "unexpected `\\`", "a statement may span lines without one"},
}};

class Explainer {
 public:
  Explainer(const Mismatch& mismatch, Builder& builder, Position statement)
      : builder_(builder),
        file_(*builder.tree().file),
        expected_(mismatch.expected),
        here_(builder.position(mismatch.where)),
        previous_end_(std::clamp(builder.token_end, statement, here_)),
        rest_(file_.text().substr(file_.offset(here_))),
        before_(file_.text({statement, previous_end_})),
        statement_(statement),
        word_(leading_word(rest_)) {}

  Diagnostic explain() const {
    if (expected_.empty()) {
      return error(span(1),
                   cat("the source is nested deeper than the limit of ", std::to_string(max_source_nesting)))
          .with_help("bind inner parts to names with `let`");
    }
    for (const auto rule :
         {&Explainer::runaway_string, &Explainer::strange_character, &Explainer::foreign_token,
          &Explainer::foreign_operator, &Explainer::foreign_constraint, &Explainer::foreign_statement,
          &Explainer::wrong_separator, &Explainer::unclosed_bracket, &Explainer::missing_separator,
          &Explainer::foreign_form}) {
      if (auto found = (this->*rule)()) return std::move(*found);
    }
    return unexpected();
  }

 private:
  using Found = std::optional<Diagnostic>;

  Span span(std::size_t size) const { return {here_, here_ + static_cast<Position>(size)}; }
  bool at(std::string_view text) const { return rest_.starts_with(text); }
  bool wants(std::string_view text) const { return expected_.starts_with(text); }
  bool wants_value() const { return wants("an expression") || wants("a constraint"); }
  bool at_closer() const { return at(")") || at("]") || at("}"); }
  bool on_new_line() const { return file_.line_of(here_) != file_.line_of(previous_end_); }
  std::size_t token_size() const {
    if (at("::") || at("..") || at("=>") || at("==")) return 2;
    return word_.empty() ? first_code_point(rest_).size : word_.size();
  }

  Diagnostic unexpected() const {
    if (rest_.empty())
      return error(Span::at(previous_end_), cat("expected ", expected_, ", found the end of the input"));
    const std::string found = at("\"") ? "a string" : ticked(rest_.substr(0, token_size()));
    return error(span(token_size()), cat("expected ", expected_, ", found ", found));
  }

  /// A missing quote swallows the text up to the next one, so the parser stumbles lines later.
  Found runaway_string() const {
    if (at(raw_quotes) && raw_string_size(rest_) == std::string_view::npos)
      return error(span(raw_quotes.size()), "this raw string is never closed")
          .with_help(cat("end it with ", ticked(raw_quotes)));
    std::optional<Position> opened;
    if (before_.ends_with('"') && here_ == previous_end_ && builder_.mark() > 0) {
      const Node& last = builder_.top();
      const bool spans_lines = file_.line_of(last.span.begin) != file_.line_of(here_);
      if (last.kind == NodeKind::string && last.span.end == here_ && spans_lines) opened = last.span.begin;
    }
    if (!opened && at("\"") && !wants("the `}`")) {
      std::size_t end = 1;
      while (end < rest_.size() && rest_[end] != '"') end += rest_[end] == '\\' ? 2U : 1U;
      if (end >= rest_.size()) opened = here_;
    }
    if (!opened) return {};
    return error({*opened, *opened + 1}, "this string is never closed").with_help("end it with `\"`");
  }

  Found strange_character() const {
    if (auto stray = stray_character(file_, here_)) return stray;
    if (rest_.empty() || first_code_point(rest_).size == 1) return {};
    return error(span(token_size()), cat("unexpected character ", ticked(rest_.substr(0, token_size()))))
        .with_help("names are ASCII; a field may have any name in double quotes");
  }

  Found foreign_token() const {
    if (at("'") && here_ == previous_end_ && !before_.empty() && is_digit(before_.back())) {
      return error(span(1), "digits are separated by `_`, not `'`").with_help("write `1_000`");
    }
    if (at("!=") || at("!~") || at("?:") || at("?.")) return {};
    for (const ForeignToken& token : foreign_tokens) {
      if (!at(token.text)) continue;
      return error(span(token.text.size()), std::string(token.message)).with_help(std::string(token.help));
    }
    return {};
  }

  Found foreign_operator() const {
    const auto pair = [&](std::string_view text) {
      return here_ == previous_end_ && before_.ends_with(text.substr(0, text.size() - 1)) &&
             at(text.substr(text.size() - 1));
    };
    const auto found = [&](std::string_view text, std::string_view help) {
      return error({here_ + 1 - static_cast<Position>(text.size()), here_ + 1},
                   cat("UCG has no ", ticked(text), " operator"))
          .with_help(std::string(help));
    };
    for (const char* shift : {"<<", ">>"}) {
      if (pair(shift)) return found(shift, bit_help);
    }
    for (const char* update : {"+=", "-=", "*=", "++"}) {
      if (pair(update)) return found(update, "values never change; bind the result to a new name with `let`");
    }
    if (pair("**")) return found("**", "std/math.ucg has `pow`");
    if (pair("===")) return found("===", "write `==`");
    if (pair("->")) return found("->", "write `.` to select a field");
    if (word_ == "and" || word_ == "or") {
      return error(span(word_.size()), cat("UCG has no ", ticked(word_), " operator"))
          .with_help(word_ == "and" ? "write `&&`" : "write `||`");
    }
    if (word_ == "not" && wants("`") && rest_.substr(3).starts_with(" in ")) {
      return error(span(6), "UCG has no `not in` operator").with_help("write `not (x in y)`");
    }
    return {};
  }

  /// First attempts at a schema.
  Found foreign_constraint() const {
    if (builder_.mark() == 0) return {};
    const Node& last = builder_.top();
    const std::string_view last_text = last.span.end == previous_end_ ? abbreviated(last.span) : "";
    const bool ends_field = wants("`=`") && (at(",") || at("}"));
    if ((wants("`;`") && at(",") && leading_word(before_) == "assert") ||
        (ends_field && last.kind == NodeKind::assertion && before_.ends_with('"'))) {
      return error(ends_field ? last.span : span(1), "`assert` takes one value, with no message after it")
          .with_help("write `assert {ok = condition, desc = \"text\"}`");
    }
    if (ends_field && !last_text.empty() && follows_colons(last.span.begin)) {
      return error(last.span, "a field with `::` needs a default after it")
          .with_help(cat("for a field that must be given, write ", ticked(cat("name = ", last_text)),
                         " in a `constraint`; for a default, ",
                         ticked(cat("name :: ", last_text, " = value"))));
    }
    const std::string_view count = rest_.substr(0, rest_.find_first_of("]\n"));
    if (wants("`,` or `]`") && at(";") && rest_.substr(count.size()).starts_with(']')) {
      return error(span(1), "a list's length does not follow `;`")
          .with_help(cat("write ", ticked(cat("array(", last_text, ",", count.substr(1), ")"))));
    }
    if (at("=") && here_ == previous_end_ && before_.ends_with(".."))
      return error(span(1), "UCG has no `..=`").with_help("write `in 1..5`, which includes both ends");
    return {};
  }

  std::string_view abbreviated(Span part) const {
    return part.end - part.begin <= 30 ? file_.text(part) : "…";
  }
  bool follows_colons(Position position) const {
    const std::string_view text = file_.text({statement_, std::max(position, statement_)});
    return text.substr(0, text.find_last_not_of(" \t\n") + 1).ends_with("::");
  }

  Found foreign_statement() const {
    if (!wants("`;`") || leading_word(before_) == "let" || before_.empty()) return {};
    const Span whole{statement_, previous_end_};
    if (at("=") && !at("=>") && is_symbol(before_)) {
      return error(whole, "a binding starts with `let`")
          .with_help(cat("write ", ticked(cat("let ", before_, " = …;"))));
    }
    if (at("=") && !at("=>") && !starts_statement(before_)) {
      return error(span(1), "values never change, so there is no assignment")
          .with_help("make a changed copy: `let changed = base{field = value};`");
    }
    if (!is_symbol(before_) || word_.empty() || on_new_line()) return {};
    if (const auto near = nearest(before_, {"let", "constraint", "assert", "import", "out"})) {
      return error(whole, cat("unknown statement ", ticked(before_)))
          .with_help(cat("did you mean ", ticked(*near), "?"));
    }
    const bool declares_type =
        before_ == "struct" || before_ == "enum" || before_ == "class" || before_ == "using";
    return error(whole, cat("unknown statement ", ticked(before_)))
        .with_help(declares_type
                       ? R"(write `constraint Name = {field = int};` or `constraint Name = "a" | "b";`)"
                       : "write `let name = value;`, or `let name :: int = value;` with a type");
  }

  Found wrong_separator() const {
    const bool in_tuple = !builder_.open_brackets.empty() && builder_.open_brackets.back().opener == '{';
    if (wants("`=`") && at(":")) {
      if (!in_tuple)
        return error(span(1), "a constraint follows `::`, not `:`")
            .with_help("write `let name :: int = value;`");
      return error(span(1), "a field takes `=`, not `:`")
          .with_help("write `name = value`; to use a JSON file as it is, write `include json \"file.json\"`");
    }
    if (wants("`,` or `}`") && at(";")) {
      const std::string_view next = rest_.substr(std::min(rest_.find_first_not_of("; \t\n"), rest_.size()));
      if (next.empty() || starts_statement(next)) return {};
      return error(span(1), "fields are separated by `,`, not `;`").with_help("write `{a = 1, b = 2}`");
    }
    if (at("=") && !at("=>") && (wants("`)`") || wants("`,` or `)`"))) {
      return error(span(1), "unexpected `=` in parentheses")
          .with_help(
              "write `==` to compare; a func takes its arguments by position, without names or defaults");
    }
    return {};
  }

  Found unclosed_bracket() const {
    if (builder_.open_brackets.empty()) {
      if (!at_closer() || !(wants("`;`") || wants("a statement"))) return {};
      return error(span(1), cat("this ", ticked(rest_.substr(0, 1)), " closes nothing"))
          .with_help("delete it");
    }
    const auto [position, opener] = builder_.open_brackets.back();
    const std::string closer(1, opener == '(' ? ')' : opener == '[' ? ']' : '}');
    // In a tuple, the `let` of the next statement reads as a field name.
    const bool ran_into_let =
        wants("`=`") && !word_.empty() && (before_.ends_with("\nlet") || before_.ends_with("\nout"));
    const bool wants_closer = expected_.ends_with(cat("`", closer, "`"));
    const bool ended = rest_.empty() || at(";") || starts_statement(rest_) || (at_closer() && !at(closer));
    if (!ran_into_let && !(wants_closer && ended)) return {};
    const Position noticed = ran_into_let ? previous_end_ - 3 : rest_.empty() ? previous_end_ : here_;
    return error({position, position + 1}, cat("this ", ticked(std::string(1, opener)), " is never closed"))
        .with_note(Span::at(noticed), cat("expected ", ticked(closer), " by here"));
  }

  Found missing_separator() const {
    const Span after_previous{previous_end_, previous_end_ + 1};
    if (wants("`;`") && (rest_.empty() || on_new_line() || at("}") || starts_statement(rest_))) {
      return error(after_previous, "expected `;` at the end of the statement").with_help("add `;` here");
    }
    if (at("\"") && before_.ends_with('"') && wants("`;`")) {
      return error(span(1), "strings side by side are not joined").with_help("write `+` between them");
    }
    if (wants("`,`") && (!word_.empty() || at("\"") || at("{"))) {
      return error(after_previous, cat("expected ", expected_)).with_help("add `,` here");
    }
    return {};
  }

  Found foreign_form() const {
    if (wants_value() && is_reserved(word_)) {
      return unexpected().with_help(starts_statement(rest_) ? "the statement before this one is not finished"
                                                            : cat(ticked(word_), " is a reserved word"));
    }
    if (wants("`else`"))
      return unexpected().with_help("`if` gives a value, so it needs both: `if (c) a else b`");
    if (wants("`(`") && before_.ends_with("if"))
      return unexpected().with_help("write `if (condition) a else b`");
    if (wants("`(`") && before_.ends_with("func"))
      return unexpected().with_help("write `let name = func (a, b) => a + b;`");
    if (wants("`=>` or") || wants("the arms")) {
      return unexpected().with_help("write `select (key, default) => {name = value}`");
    }
    if (wants("a field or") || (wants("`=`") && (at(",") || at("}")))) {
      return unexpected().with_help("a tuple is `{name = value}`, and a list is `[1, 2]`");
    }
    if (wants("`=`") && at(";")) return unexpected().with_help("every binding needs a value");
    if (wants("a field name or") && at("-"))
      return unexpected().with_help("write `list[-1]` to count from the end");
    if (wants("a format")) return unexpected().with_help("write `out json value;` or `convert json value`");
    if (at(".."))
      return unexpected().with_help("write `1:5` for a list of ints, or `in 1..5` in a constraint");
    if (at("::"))
      return unexpected().with_help("write `.` to select a field; `::` follows a name that is being bound");
    if (at("=>")) return unexpected().with_help("write `func (a, b) => a + b`");
    if (word_ == "for") return unexpected().with_help("write `map(func (x) => …, list)`");
    return {};
  }

  Builder& builder_;
  const SourceFile& file_;
  std::string_view expected_;
  Position here_;
  Position previous_end_;
  std::string_view rest_;
  /// The statement up to the last token that parsed.
  std::string_view before_;
  Position statement_;
  std::string_view word_;
};

}  // namespace

bool starts_statement(std::string_view text) {
  const std::string_view word = leading_word(text);
  if (word != "let" && word != "constraint" && word != "assert" && word != "out") return false;
  // Followed by `=` or `::`, it names a field.
  const std::size_t next = text.find_first_not_of(" \t", word.size());
  return next == std::string_view::npos || (text[next] != '=' && text[next] != ':');
}

Diagnostic explain(const Mismatch& mismatch, Builder& builder, Position statement) {
  return Explainer(mismatch, builder, statement).explain();
}

}  // namespace ucg::syntax
