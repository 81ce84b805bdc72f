#include "grammar/base/unicode.hpp"
#include "grammar/resolve/resolver.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg {
namespace {

/// What people bring from other languages, and what UCG has instead.
constexpr std::array<std::pair<std::string_view, std::string_view>, 27> foreign_names = {{
    {"null", "write `NULL`"},
    {"nullptr", "write `NULL`"},
    {"nil", "write `NULL`"},
    {"None", "write `NULL`"},
    {"True", "write `true`"},
    {"TRUE", "write `true`"},
    {"False", "write `false`"},
    {"FALSE", "write `false`"},
    {"string", "the type is `str`"},
    {"String", "the type is `str`"},
    {"double", "the type is `float`, or `f64`"},
    {"boolean", "the type is `bool`"},
    {"integer", "the type is `int`"},
    {"unsigned", "the unsigned types are `u8`, `u16`, `u32` and `u64`"},
    {"size_t", "the type is `u64`"},
    {"list", "a list of ints is `[int]`, and any list is `[]`"},
    {"optional", "write `int | NULL`"},
    {"len", "write `let lists = import \"std/lists.ucg\";`, then `lists.len(x)`"},
    {"min", "write `let math = import \"std/math.ucg\";`, then `math.min(a, b)`"},
    {"max", "write `let math = import \"std/math.ucg\";`, then `math.max(a, b)`"},
    {"range", "write `1:5` for the ints from 1 to 5"},
    {"print", "write `TRACE value` to see a value"},
    {"getenv", "write `env.NAME`"},
    {"this", "in a copy, the base is `self`"},
    {"mod", "`mod` exists only in a module's body and result"},
    {"item", "`item` exists only inside the `@{…}` of a format"},
    {"std", "the standard library is imported: `let lists = import \"std/lists.ucg\";`"},
}};

std::optional<std::uint32_t> builtin_slot(std::string_view name, bool is_library) {
  for (std::uint32_t i = 0; i < builtin_names.size(); ++i) {
    if (is_same_word(name, builtin_names[i]) && (is_library || static_cast<Builtin>(i) != Builtin::native))
      return i;
  }
  return std::nullopt;
}

bool is_everyday_word(std::uint32_t slot) {
  const auto dict = std::find(builtin_names.begin(), builtin_names.end(), "dict") - builtin_names.begin();
  return slot > dict || (slot >= static_cast<std::uint32_t>(Builtin::unique) &&
                         slot < static_cast<std::uint32_t>(Builtin::first_type));
}

}  // namespace

void Resolver::declare(Node& word, const Node* statement) {
  const Scopes::Binding* earlier = scopes_.find(word.symbol());
  const bool repeated = earlier != nullptr && scopes_.in_this_frame(*earlier);
  Symbol name = word.symbol();
  if (is_reserved(text(word))) {
    reject(word, error(word.span, cat(ticked(text(word)), " is a reserved word, and cannot be bound"))
                     .with_help("choose another name; it is allowed as a field name"));
  } else if (repeated) {
    reject(word, error(word.span, cat(ticked(text(word)), " is already bound"))
                     .with_note(earlier->span, "it is first bound here")
                     .with_help("a name is bound once; give the new value a new name"));
  }
  // A rejected name still takes a slot, under a name that nothing can use.
  if (word.kind == NodeKind::invalid) name = symbols_.intern(cat(" ", std::to_string(word.span.begin)));
  const bool is_global = statement != nullptr && scopes_.at_top_level();
  word.first = is_global ? scopes_.bind_global(name, word.span) : scopes_.bind_local(name, word.span);
  if (statement == nullptr) return;
  if (is_private_name(symbols_.text(name))) scopes_.layout().has_private_names = true;
  scopes_.layout().bindings.push_back(
      {name, tree_.documentation_of(*statement), word.span, statement->kind == NodeKind::constraint});
}

bool Resolver::look_up(Node& use) {
  const Scopes::Binding* binding = scopes_.find(use.symbol());
  if (binding != nullptr && scopes_.wall_before(*binding) == Scopes::Wall::none) {
    scopes_.refer(use, *binding);
    if (!binding->is_global) ++uses_of_locals_;
    if (options_.record_references) result_.references.emplace_back(use.span, binding->span);
    return true;
  }
  auto slot = builtin_slot(text(use), options_.is_library);
  // Whoever has bound `length` outside a module means that one inside it, and is told that it is hidden.
  if (binding != nullptr && slot && is_everyday_word(*slot)) slot.reset();
  use.kind = slot ? NodeKind::builtin : NodeKind::unbound;
  use.first = slot.value_or(0);
  if (slot && *slot <= static_cast<std::uint32_t>(Builtin::defines)) result_.reads_settings = true;
  return slot.has_value();
}

void Resolver::name(Node& use) {
  if (look_up(use) || use.symbol() == self_) return;
  // Explaining takes time, and past the limit nobody would see it.
  reject(use, diagnostics_.error_count() < error_limit_ ? explain_unbound(use) : Diagnostic());
}

Diagnostic Resolver::explain_unbound(const Node& use) const {
  const std::string name = ticked(text(use));
  if (const Scopes::Binding* outside = scopes_.find(use.symbol())) {
    const bool is_macro = scopes_.wall_before(*outside) == Scopes::Wall::macro;
    return error(use.span, cat(name, " is not visible inside this ", is_macro ? "macro" : "module"))
        .with_note(outside->span, "it is bound here")
        .with_help(is_macro ? "a macro sees only its arguments; pass it as one, or use a `func`"
                            : cat("pass it as a parameter, or write ", ticked(cat("mod.pkg().", text(use)))));
  }
  Diagnostic unknown = error(use.span, cat("unknown name ", name));
  if (std::find(being_defined_.begin(), being_defined_.end(), use.symbol()) != being_defined_.end()) {
    return std::move(unknown).with_help(
        "a binding cannot use itself; for recursion, use a module and `mod.this`");
  }
  for (const Node& later : tree_.children(tree_.root)) {
    if (later.span.begin < use.span.begin ||
        (later.kind != NodeKind::let && later.kind != NodeKind::constraint))
      continue;
    const Node& word = tree_.child(later, 0);
    if (word.kind != NodeKind::word || word.symbol() != use.symbol()) continue;
    return std::move(unknown)
        .with_note(word.span, "it is bound later, here")
        .with_help("move that binding above this use");
  }
  return std::move(unknown).with_help(advice_for_unbound(text(use)));
}

std::string Resolver::advice_for_unbound(std::string_view name) const {
  std::vector<std::string_view> visible;
  for (const Symbol symbol : scopes_.visible_names()) visible.push_back(symbols_.text(symbol));
  if (std::string advice = advice_for_hyphen(name, visible); !advice.empty()) return advice;
  for (const auto& [foreign, advice] : foreign_names) {
    if (name == foreign) return std::string(advice);
  }
  for (const std::string_view bits : {"8", "16", "32", "64"}) {
    if (name == cat("uint", bits, "_t") || name == cat("int", bits, "_t"))
      return cat("the type is ", ticked(cat(name.substr(0, 1), bits)));
  }
  visible.insert(visible.end(),
                 {"true", "false", "NULL", "defines", "float", "bool", "dict", "milliseconds", "byte_size",
                  "binary_size", "unique_by", "deprecated", "renamed_from", "startup_only", "verbatim"});
  const std::string near = suggestion(name, visible);
  return near.empty() ? cat("if this is text, put it in quotes: ", ticked(cat("\"", name, "\""))) : near;
}

}  // namespace ucg
