#pragma once

// The few Spirit X3 extensions that grammar.cpp is written with. Only that file includes this one.

#include <boost/spirit/home/x3.hpp>
#include <string>

#include "grammar/platform/deep_stack.hpp"
#include "grammar/syntax/builder.hpp"
#include "grammar/syntax/parse.hpp"

namespace ucg::syntax {

namespace x3 = boost::spirit::x3;

struct BuilderTag;

template <class Context>
Builder& builder_of(const Context& context) {
  return x3::get<BuilderTag>(context);
}

/// The base of parsers that write to the builder and so have no attribute.
/// `Derived::match` must leave `at` and the builder as they were when it fails.
template <class Derived>
struct Primitive : x3::parser<Derived> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <class Context, class RuleContext, class Attribute>
  bool parse(const char*& at, const char* const& end, const Context& context, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    return static_cast<const Derived&>(*this).match(at, end, context);
  }
};

/// Runs `around(builder, at, inner)`, where `inner()` parses the subject.
template <class Subject, class Around>
struct Directive : Primitive<Directive<Subject, Around>> {
  constexpr Directive(Subject wrapped, Around wrapper) : subject(wrapped), around(wrapper) {}

  template <class Context>
  bool match(const char*& at, const char* end, const Context& context) const {
    return around(builder_of(context), at,
                  [&] { return subject.parse(at, end, context, x3::unused, x3::unused); });
  }

  Subject subject;
  Around around;
};

template <class Around>
struct DirectiveMaker {
  template <class Subject>
  constexpr auto operator[](const Subject& subject) const {
    return Directive<Subject, Around>(subject, around);
  }
  Around around;
};

template <class Around>
constexpr DirectiveMaker<Around> directive(Around around) {
  return {around};
}

/// One character that passes `Test`. The NUL after the text passes none, so no bounds check is needed.
template <bool (*Test)(char)>
struct CharacterClass : Primitive<CharacterClass<Test>> {
  template <class Context>
  bool match(const char*& at, const char* /*end*/, const Context& /*context*/) const {
    if (!Test(*at)) return false;
    ++at;
    return true;
  }
};

/// Fixed text and the blanks after it. A keyword matches only a whole symbol.
template <char... Text>
struct Fixed : Primitive<Fixed<Text...>> {
  static constexpr std::array<char, sizeof...(Text)> text = {Text...};

  template <class Context>
  bool match(const char*& at, const char* /*end*/, const Context& context) const {
    const char* next = at;
    if (!((*next++ == Text) && ...) || (is_letter(text[0]) && is_symbol_char(*next))) return false;
    Builder& builder = builder_of(context);
    if constexpr (text[0] == '(' || text[0] == '[' || text[0] == '{') {
      builder.open_brackets.push_back({builder.position(at), text[0]});
    } else if constexpr (text[0] == ')' || text[0] == ']' || text[0] == '}') {
      builder.open_brackets.pop_back();
    }
    at = next;
    builder.end_token(at);
    return true;
  }
};

template <std::size_t Size>
struct Spelling {
  // NOLINTNEXTLINE(google-explicit-constructor,modernize-avoid-c-arrays): made from a string literal
  constexpr Spelling(const char (&literal)[Size]) { std::copy_n(literal, Size, text.begin()); }
  std::array<char, Size> text{};
};

/// `"let"_t` is a token.
template <Spelling Text>
constexpr auto operator""_t() {
  return []<std::size_t... I>(std::index_sequence<I...>) { return Fixed<Text.text[I]...>(); }
  (std::make_index_sequence<Text.text.size() - 1>());
}

/// Gives a parser the name that "expected …" messages use.
template <class Subject>
struct Named : Primitive<Named<Subject>> {
  constexpr Named(const char* shown, Subject wrapped) : name(shown), subject(wrapped) {}

  template <class Context>
  bool match(const char*& at, const char* end, const Context& context) const {
    return subject.parse(at, end, context, x3::unused, x3::unused);
  }

  const char* name;
  Subject subject;
};

/// Consumes nothing, and matches if `test(builder)` holds.
template <class Test>
constexpr auto when(Test test) {
  return directive(
      [test](Builder& builder, const char*& /*at*/, auto /*inner*/) { return test(builder); })[x3::eps];
}

/// Consumes nothing, and calls `action(builder)`.
template <class Action>
constexpr auto act(Action action) {
  return when([action](Builder& builder) {
    std::invoke(action, builder);
    return true;
  });
}

constexpr auto flag(NodeFlag flag) {
  return act([flag](Builder& builder) { builder.top().set(flag); });
}

/// Makes a token of what the subject matches, and calls `action(builder, text)`.
template <class Action>
constexpr auto token(Action action) {
  return directive([action](Builder& builder, const char*& at, auto inner) {
    const char* const begin = at;
    if (!inner()) return false;
    std::invoke(action, builder, std::string_view(begin, static_cast<std::size_t>(at - begin)));
    builder.end_token(at);
    return true;
  });
}

/// Makes a node of what the subject matches.
constexpr auto node(NodeKind kind) {
  return directive([kind](Builder& builder, const char*& at, auto inner) {
    const std::size_t mark = builder.mark();
    const char* const begin = at;
    if (!inner()) return false;
    builder.reduce(kind, mark, builder.position(begin));
    return true;
  });
}

/// Makes a node of the previous one and what the subject matches, so that nothing is parsed twice.
constexpr auto extend(NodeKind kind) {
  return directive([kind](Builder& builder, const char*& /*at*/, auto inner) {
    const std::size_t mark = builder.mark() - 1;
    const Position begin = builder.top().span.begin;
    if (!inner()) return false;
    builder.reduce(kind, mark, begin);
    return true;
  });
}

/// Thrown, like X3's own expectation failure, to give up on a statement.
struct TooDeep {
  const char* where;
};

/// Counts a level of nesting, and groups the operands that the subject matches by precedence.
constexpr auto nested = directive([](Builder& builder, const char*& at, auto inner) {
  if (builder.nesting > max_source_nesting) throw TooDeep{at};
  note_depth(builder.nesting);
  const std::size_t mark = builder.mark();
  ++builder.nesting;
  const bool matched = inner();
  --builder.nesting;
  if (builder.mark() > mark + 1) builder.fold_operators(mark);
  return matched;
});

/// For a subject that counts a level itself, where the enclosing form has counted one already.
constexpr auto same_level = directive([](Builder& builder, const char*& /*at*/, auto inner) {
  --builder.nesting;
  const bool matched = inner();
  ++builder.nesting;
  return matched;
});

/// The longest operator at `at`.
inline Operator operator_at(const char* at) {
  const auto pair = [at](char second, Operator both, Operator alone) {
    return at[1] == second ? both : alone;
  };
  switch (at[0]) {
    case '|': return pair('|', Operator::logical_or, Operator::either);
    case '&': return pair('&', Operator::logical_and, Operator::both);
    case '?': return pair(':', Operator::otherwise, Operator::none);
    case '=': return pair('=', Operator::equal, Operator::none);
    case '!': return pair('=', Operator::not_equal, pair('~', Operator::not_matches, Operator::none));
    case '<': return pair('=', Operator::less_equal, Operator::less);
    case '>': return pair('=', Operator::greater_equal, Operator::greater);
    case '%': return pair('%', Operator::remainder, Operator::modulo);
    case ':': return pair(':', Operator::none, Operator::range);
    case '~': return Operator::matches;
    case '+': return Operator::add;
    case '-': return Operator::subtract;
    case '*': return Operator::multiply;
    case '/': return pair('*', Operator::none, Operator::divide);
    case 'i':
      if ((at[1] != 'n' && at[1] != 's') || is_symbol_char(at[2])) return Operator::none;
      return pair('n', Operator::in, Operator::is);
    default: return Operator::none;
  }
}

/// An operator at least as tight as `loosest`, then the subject, which is marked with it.
constexpr auto after_operator(Precedence loosest) {
  return directive([loosest](Builder& builder, const char*& at, auto inner) {
    const Operator op = operator_at(at);
    if (precedence(op) < loosest) return false;
    at += spelling(op).size();
    builder.end_token(at);
    inner();
    builder.top().op = op;
    return true;
  });
}

}  // namespace ucg::syntax

namespace boost::spirit::x3 {

template <char... Text>
struct get_info<ucg::syntax::Fixed<Text...>> {
  using result_type = std::string;
  std::string operator()(const ucg::syntax::Fixed<Text...>& /*token*/) const { return {'`', Text..., '`'}; }
};

template <class Subject>
struct get_info<ucg::syntax::Named<Subject>> {
  using result_type = std::string;
  std::string operator()(const ucg::syntax::Named<Subject>& parser) const { return parser.name; }
};

template <class Subject, class Around>
struct get_info<ucg::syntax::Directive<Subject, Around>> {
  using result_type = std::string;
  std::string operator()(const ucg::syntax::Directive<Subject, Around>& parser) const {
    return what(parser.subject);
  }
};

/// `a > b >> c` expects `b >> c`, which fails only if `b` does. X3 would name it by its C++ type.
template <class Left, class Right>
struct get_info<sequence<Left, Right>> {
  using result_type = std::string;
  std::string operator()(const sequence<Left, Right>& parser) const { return what(parser.left); }
};

}  // namespace boost::spirit::x3
