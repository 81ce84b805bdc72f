// The grammar of UCG. One token decides every choice, so nothing is parsed twice. It accepts a
// little too much (constraints wherever an expression may stand, any number of items in
// parentheses), and the resolver explains the excess.

#include "grammar/syntax/grammar.hpp"

#include <cstring>

#include "grammar/syntax/directives.hpp"

namespace ucg::syntax {
namespace rules {

using enum NodeKind;
using x3::expect;
using x3::lit;

// clang-format off

// Lexemes.

constexpr bool starts_symbol(char c) { return is_letter(c) || c == '_'; }
constexpr bool is_plain_text(char c) { return c != '"' && c != '\\' && c != '\0'; }
constexpr bool is_alphanumeric(char c) { return is_identifier_char(c) && c != 'e' && c != 'E'; }
constexpr bool is_exponent(char c) { return c == 'e' || c == 'E'; }

constexpr CharacterClass<is_digit> digit;
constexpr CharacterClass<is_identifier_char> identifier_char;
constexpr auto any_char = x3::standard::char_;
constexpr auto symbol = CharacterClass<starts_symbol>() >> *CharacterClass<is_symbol_char>();
constexpr auto quoted_text =
    lit('"') >> *(+CharacterClass<is_plain_text>() | lit('\\') >> any_char | lit('\0')) >> lit('"');
constexpr auto three_quotes = lit('"') >> lit('"') >> lit('"');
constexpr auto raw_text = three_quotes >> *(any_char - three_quotes) >> three_quotes >> *lit('"');
constexpr auto any_text = &lit('"') >> (!three_quotes >> quoted_text | raw_text);
// A number takes any letters that touch it, so that `10ms`, like `10.0.0.1`, is one bad number.
constexpr auto digits =
    *(CharacterClass<is_alphanumeric>() | CharacterClass<is_exponent>() >> -((lit('+') | lit('-')) >> digit));
constexpr auto numeral =
    lit('0') >> (lit('x') | lit('X')) >> *identifier_char
    | digit >> digits >> -(lit('.') >> (digit >> digits >> *(lit('.') >> digit >> digits) | !(lit('.') | identifier_char)))
    | lit('.') >> digit >> digits;

// Leaves.

constexpr auto number = token(&Builder::number)[numeral];
constexpr auto text = Named("a string", token(&Builder::string)[any_text]);
constexpr auto nothing = act(&Builder::omitted);

constexpr auto word_for(const char* purpose) {
  return Named(purpose, token([](Builder& b, std::string_view w) { b.word(word, w); })[symbol]);
}
constexpr auto new_name = word_for("a name");
constexpr auto format_name = word_for("a format, such as `json`");

inline const char* past_blanks(const char* at) {
  for (bool in_comment = false; *at != '\0'; ++at) {
    in_comment = *at != '\n' && (in_comment || (at[0] == '/' && at[1] == '/'));
    if (!in_comment && !is_space(*at)) break;
  }
  return at;
}

constexpr auto name_or_constant = directive([](Builder& builder, const char*& at, auto inner) {
  const char* const begin = at;
  if (!inner()) return false;
  const std::string_view w(begin, static_cast<std::size_t>(at - begin));
  if (w == "true" || w == "false" || w == "NULL") {
    builder.leaf(w == "NULL" ? null : boolean, w, w == "true" ? 1 : 0);
  } else if (!is_reserved(w) || w == "env" || w == "self" || operator_at(past_blanks(at)) == Operator::in) {
    builder.word(name, w);  // Before `in`, any word may be a field's name.
  } else {
    at = begin;
    return false;
  }
  builder.end_token(at);
  return true;
})[symbol];

constexpr auto field_name =
    token([](Builder& b, std::string_view w) { b.leaf(member, w, b.field_name(w)); })[symbol | quoted_text];

/// Moves the name that the subject starts with from the stack into the field's own node.
constexpr auto named_field = directive([](Builder& builder, const char*& /*at*/, auto inner) {
  const Node key = builder.top();
  const std::size_t mark = builder.mark() - 1;
  builder.drop_to(mark);
  inner();
  builder.reduce(field, mark, key.span.begin);
  builder.top().data = key.symbol();
  return true;
});

// The rules that recurse. Their names are what "expected …" says.

constexpr x3::rule<class Expression> expression = "an expression";
constexpr x3::rule<class Comparison> comparison = "an expression";
constexpr x3::rule<class Arithmetic> arithmetic = "an expression";
constexpr x3::rule<class Operand> operand = "an expression";
constexpr x3::rule<class KeywordForm> keyword_form = "an expression";
constexpr x3::rule<class Step> step = "a selector";
constexpr x3::rule<class Fields> fields = "`{`";
constexpr x3::rule<class Items> items = "`(`";
constexpr x3::rule<class ListLiteral> list_literal = "`[`";
constexpr x3::rule<class Statement> statement = "a statement";

template <class Item>
constexpr auto in_parentheses(Item item, const char* wanted) {
  return "("_t >> *(item > Named("`,` or `)`", ","_t | &lit(')'))) > Named(wanted, ")"_t);
}
template <class Item>
constexpr auto in_brackets(Item item, const char* wanted) {
  return "["_t >> *(item > Named("`,` or `]`", ","_t | &lit(']'))) > Named(wanted, "]"_t);
}

constexpr auto annotation = -("::"_t > Named("a constraint", expression));
constexpr auto equals = Named("`=`", !lit("==") >> !lit("=>") >> "="_t);
constexpr auto tuple_literal = node(tuple)[fields];
constexpr auto parentheses = node(group)[items];

/// In a tuple, `assert` starts a rule unless it is used as a field's name.
inline bool is_rule(const char* at) {
  constexpr std::string_view keyword = "assert";
  if (std::strncmp(at, keyword.data(), keyword.size()) != 0 || is_symbol_char(at[keyword.size()])) return false;
  const char* const next = past_blanks(at + keyword.size());
  return std::string_view("=:,}").find(*next) == std::string_view::npos && (*next != '.' || is_digit(next[1]));
}
constexpr auto starts_rule = directive([](Builder& /*builder*/, const char*& at, auto /*inner*/) {
  return at[0] == 'a' && at[1] == 's' && is_rule(at);
})[x3::eps];
constexpr bool is_dot(char c) { return c == '.'; }

// Rules of their own, so that their code stays out of the way of a plain field's.
constexpr x3::rule<class Rule> rule = "a rule";
constexpr x3::rule<class RestOfPath> rest_of_path = "a path";
constexpr auto rule_def = node(assertion)["assert"_t > expression];
constexpr auto rest_of_path_def =
    extend(path)[+(!lit("..") >> "."_t > Named("a field name", field_name)) >> annotation > equals > expression];

constexpr auto entry =
    starts_rule >> rule
    | field_name >> (&CharacterClass<is_dot>() >> rest_of_path | named_field[annotation > equals > expression])
    | node(splice)[".."_t >> -expression]
    | node(computed_field)[(parentheses | list_literal) >> annotation > equals > expression];

constexpr auto fields_def =
    "{"_t >> *(entry > Named("`,` or `}`", ","_t | &lit('}'))) > Named("a field or `}`", "}"_t);
constexpr auto items_def = in_parentheses(expression, "an expression or `)`");
constexpr auto list_literal_def =
    node(list)[in_brackets(node(splice)[".."_t > expression] | expression, "an expression or `]`")];

// Forms that start with a keyword.

constexpr auto parameters = Named("`(`",
    node(group)[in_parentheses(node(parameter)[new_name >> annotation], "a name or `)`")]);

constexpr auto after_group = when([](Builder& b) { return b.top().kind == group; });
constexpr auto select_key = Named("an expression",
    nested[(&lit('(') >> same_level[operand] | operand) >> *after_operator(Precedence::alternatives)[expect[operand]]]);
constexpr auto select_form =
    node(select)["select"_t > select_key > Named("`=>` or `,`",
        after_group >> "=>"_t > tuple_literal
        | extend(group)[","_t > expression] >> flag(NodeFlag::classic) >> -","_t
          > Named("the arms, in `{…}`", tuple_literal))];

constexpr auto module_form =
    node(module)["module"_t > tuple_literal > "=>"_t
                 >> (node(result)["("_t >> -(expression >> annotation) > ")"_t] | nothing)
                 > node(block)[Named("`{`", "{"_t >> *statement > Named("a statement or `}`", "}"_t))]];

constexpr auto keyword_form_def =
    node(func)["func"_t > parameters > "=>"_t > expression]
    | node(conditional)["if"_t > "("_t > expression > ")"_t > expression > "else"_t > expression]
    | select_form
    | module_form
    | node(macro)["macro"_t > parameters >> ("=>"_t | flag(NodeFlag::classic)) > tuple_literal]
    | node(map)["map"_t > parentheses]
    | node(filter)["filter"_t > parentheses]
    | node(reduce)["reduce"_t > parentheses]
    | node(import)["import"_t > Named("a path in double quotes", text)]
    | node(include)["include"_t > word_for("a kind of file, such as `json`") >> -parentheses
                    > Named("a path in double quotes", text)]
    | node(convert)["convert"_t > format_name > expression]
    | node(NodeKind::fail)["fail"_t > expression]
    | node(trace)["TRACE"_t > expression]
    | node(logical_not)["not"_t > comparison]
    | node(bounds)["in"_t >> (arithmetic | nothing) > ".."_t >> (arithmetic | nothing)];

// Operands.

constexpr auto split_template(bool has_holes) {
  return act([has_holes](Builder& b) { b.split_template(has_holes); });
}
constexpr auto text_or_interpolation =
    text >> -(!lit("%%") >> "%"_t > Named("the values to format",
        &lit('(') >> split_template(false) >> extend(interpolation)[parentheses]
        | split_template(true) >> extend(item_interpolation)[expect[expression]]));

constexpr auto primary =
    number | text_or_interpolation | tuple_literal | list_literal | name_or_constant | parentheses | keyword_form;

constexpr auto after_literal = when([](Builder& b) { return b.top().is_literal(); });
constexpr auto selector = Named("a field name or an index",
    field_name
    | node(index)[token(&Builder::number)[+digit] | parentheses] >> flag(NodeFlag::dotted));
constexpr auto subscript = node(index)["["_t > expression > "]"_t];

constexpr auto step_def =
    !lit("..") >> "."_t > selector
    | node(call)[items]
    | !after_literal >> node(copy)[fields]
    | subscript
    | ("?."_t > selector | &lit("?[") >> "?"_t > subscript) >> flag(NodeFlag::null_safe);

constexpr bool starts_step(char c) { return c == '.' || c == '(' || c == '{' || c == '[' || c == '?'; }
constexpr auto operand_def =
    primary >> -(&CharacterClass<starts_step>() >> extend(chain)[+step])
    | node(negate)["-"_t > nested[operand]] >> act(&Builder::fold_negative_number)
    | node(pattern)["~"_t > nested[operand]];

// Operators. Their precedence is the table in operators.hpp.

constexpr auto operands(Precedence loosest) {
  return nested[operand >> *after_operator(loosest)[expect[operand]]];
}
constexpr auto expression_def = operands(Precedence::alternatives);
constexpr auto comparison_def = operands(Precedence::comparison);
constexpr auto arithmetic_def = operands(Precedence::sum);

// Statements.

constexpr auto semicolon =
    Named("`;`", ";"_t | x3::eoi >> when([](Builder& b) { return b.last_semicolon_optional; }));
constexpr auto after_import = when([](Builder& b) { return b.top().kind == import; });
constexpr auto binding = Named("a name", new_name | node(list)[in_brackets(new_name, "a name or `]`")]);

constexpr auto statement_def =
    node(let)["let"_t > binding >> annotation > equals > expression > semicolon]
    | node(constraint)["constraint"_t > new_name > equals > Named("a constraint", expression) > semicolon]
    | node(assertion)["assert"_t > expression > semicolon]
    | node(output)["out"_t > format_name > expression > semicolon]
    | expression >> ((after_import >> "as"_t > new_name > semicolon) >> act(&Builder::finish_import_as)
                     | extend(discard)[expect[semicolon]]);

BOOST_SPIRIT_DEFINE(expression, comparison, arithmetic, operand, keyword_form, step, fields, items, list_literal,
                    rule, rest_of_path, statement)

// clang-format on

}  // namespace rules

namespace {

using ExpectationFailure = x3::expectation_failure<const char*>;

template <class Parser>
void run(const Parser& parser, Builder& builder, const char*& at) {
  const std::string_view text = builder.input.text;
  x3::parse(at, text.data() + text.size(), x3::with<BuilderTag>(builder)[parser]);
}

/// The same place in the file's own text. A template's decoded text is gone once its parse unwinds.
const char* in_file(const Builder& builder, const char* where) {
  const SourceFile& file = *builder.tree().file;
  return file.text().data() + file.offset(builder.position(where));
}

template <class Parser>
void run_or_throw_mismatch(const Parser& parser, Builder& builder, const char*& at) {
  try {
    run(parser, builder, at);
  } catch (const ExpectationFailure& failure) {
    throw Mismatch{in_file(builder, failure.where()), failure.which()};
  } catch (const TooDeep& failure) {
    throw Mismatch{in_file(builder, failure.where), ""};
  }
}

}  // namespace

std::optional<Mismatch> parse_statement(Builder& builder, const char*& at) {
  const Builder::Input input = builder.input;
  try {
    run_or_throw_mismatch(x3::expect[rules::statement], builder, at);
    return std::nullopt;
  } catch (Mismatch& mismatch) {
    builder.input = input;
    return std::move(mismatch);
  }
}

const char* parse_hole(Builder& builder, std::string_view text) {
  const char* at = text.data();
  builder.end_token(at);
  run_or_throw_mismatch(x3::eps > rules::expression > Named("the `}` of `@{…}`", x3::lit('}')), builder, at);
  return at;
}

}  // namespace ucg::syntax
