#include "grammar/constraints/describe.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

struct Wording {
  std::string operator()(const form::Anything& /*form*/) const { return "any value"; }
  std::string operator()(const form::Nothing& /*form*/) const { return "nothing"; }
  std::string operator()(const form::Exactly& exact) const { return preview(exact.value, store); }
  std::string operator()(const form::Tag& tag) const { return preview(tag.word, store); }
  std::string operator()(const form::Range& range) const {
    const auto end = [&](Value value) { return value.is(Kind::absent) ? "" : preview(value, store); };
    return cat(kind(), " in ", end(range.low), "..", end(range.high));
  }
  std::string operator()(const form::Pattern& pattern) const {
    return cat("a str that matches ", preview(pattern.text, store));
  }
  std::string operator()(const form::OfKind& type) const {
    if (type.width == nullptr) return kind();
    std::string name = cat(type.width->name[0] == 'u' ? "a " : "an ", type.width->name);
    if (type.kind == Kind::floating) return name;
    return cat(name, " (", std::to_string(type.width->lowest), " to ",
               type.width->is_u64() ? std::to_string(~std::uint64_t{0}) : std::to_string(type.width->highest),
               ")");
  }
  std::string operator()(const form::AnyOf& /*form*/) const {
    Constraints arms = arms_of(constraint);
    std::erase_if(arms, [](const Constraint* arm) { return arm->is_off_arm(); });
    return joined(arms, " or ");
  }
  std::string operator()(const form::AllOf& all) const {
    Constraints sides = all.parts;
    // `int & in 1..9` is just "an int in 1..9".
    const auto is_implied = [&](const Constraint& side) {
      return side.is<form::OfKind>() && side.as<form::OfKind>()->width == nullptr &&
             std::any_of(all.parts.begin(), all.parts.end(), [&](const Constraint* other) {
               return (other->is<form::Range>() || other->is<form::Pattern>()) &&
                      other->traits.kind == side.traits.kind;
             });
    };
    std::erase_if(sides,
                  [&](const Constraint* side) { return side->traits.is_only_marks || is_implied(*side); });
    return sides.empty() ? "any value" : joined(sides, " and ");
  }
  std::string operator()(const form::List& list) const {
    return list.count ? cat("a list of ", counted(*list.count, "item")) : kind();
  }
  std::string operator()(const form::Quantity& quantity) const {
    return quantity.measure->is_duration ? cat("a number of ", quantity.measure->name) : "a number of bytes";
  }
  std::string operator()(const form::Where& where) const {
    if (where.description.is(Kind::string)) return abbreviate(where.description.as_string(), 300);
    return cat("accepted by ", ticked(store.sources.text(constraint.span)));
  }
  std::string operator()(const form::Length& length) const {
    std::string count = Wording{length.count->resolved(), store, depth + 1}.text();
    constexpr std::string_view an_int = "an int ";
    return cat("of length ", count.substr(count.starts_with(an_int) ? an_int.size() : 0));
  }
  std::string operator()(const form::Unique& unique) const {
    return unique.key.is(Kind::func) ? "a list with no key twice" : "a list with no item twice";
  }
  std::string operator()(const form::Mark& /*form*/) const { return "any value"; }
  std::string operator()(const auto& /*form*/) const { return kind(); }

  std::string kind() const { return std::string(kind_with_article(constraint.traits.kind)); }

  std::string joined(const Constraints& parts, std::string_view before_last) const {
    constexpr std::size_t most_shown = 10;
    if (depth > 2) return "...";
    std::vector<std::string> phrases;
    for (const Constraint* part : parts) {
      std::string phrase =
          phrases.size() < most_shown ? Wording{part->resolved(), store, depth + 1}.text() : "...";
      if (std::find(phrases.begin(), phrases.end(), phrase) == phrases.end())
        phrases.push_back(std::move(phrase));
    }
    std::string text;
    for (std::size_t i = 0; i < phrases.size(); ++i) {
      const bool runs_on = i == 1 && before_last == " and " && phrases[i].starts_with("of length");
      text += cat(i == 0 ? "" : runs_on ? " " : i + 1 < phrases.size() ? ", " : before_last, phrases[i]);
    }
    return abbreviate(text, 300);
  }

  std::string text() const { return std::visit(*this, constraint.form); }

  const Constraint& constraint;
  const Store& store;
  unsigned depth;
};

}  // namespace

std::string describe(const Constraint& constraint, const Store& store) {
  return Wording{constraint.resolved(), store, 0}.text();
}

}  // namespace ucg
