#include "codegen/loader/names.hpp"

#include <charconv>

#include "codegen/loader/layer_limits.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg::loader {
namespace {

std::optional<std::uint32_t> index_in(std::string_view digits) {
  std::uint32_t index = 0;
  const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), index);
  const bool is_plain = status == std::errc() && end == digits.data() + digits.size() &&
                        (digits[0] != '0' || digits.size() == 1) && index != Change::no_item;
  return is_plain ? std::optional(index) : std::nullopt;
}

}  // namespace

std::string spelt(std::string_view name, Spelling spelling) {
  std::string text(name);
  for (char& c : text) {
    if (spelling == Spelling::flag) {
      c = c == '_' ? '-' : c;
    } else if (static_cast<unsigned char>(c) < 0x80) {
      c = is_identifier_char(c) ? to_upper(c) : '_';
    }
  }
  return text;
}

std::string without_brackets(std::string_view path) {
  std::string text;
  for (std::size_t at = 0; at < path.size(); ++at) {
    const std::size_t end = path[at] == '[' ? path.find_first_not_of("0123456789", at + 1) : at;
    if (end > at + 1 && end < path.size() && path[end] == ']') {
      text += cat(".", path.substr(at + 1, end - at - 1));
      at = end;
    } else {
      text += path[at];
    }
  }
  return text;
}

Value part_of(Value holder, Step step) {
  if (step.item == Change::no_item) return field_of(holder, step.name);
  return holder.is(Kind::list) && step.item < holder.size() ? holder.items()[step.item] : Value::absent();
}

const Constraint& reading_constraint(const Constraint& declared, Value held, Runtime& runtime) {
  const Constraint& core = declared.without_null();
  if ((!core.is<form::Anything>() && !core.says_nothing_of_type()) || !held.is_data() || held.is_null())
    return declared;
  const Constraint& like = runtime.constraints.types_of(held, true);
  // The reader keeps a secret only if it is told of it.
  return declared.traits.mentions_secret ? *runtime.constraints.both(&like, &runtime.constraints.secret())
                                         : like;
}

bool is_switch(const Constraint& declared, Value held, Runtime& runtime) {
  const Traits& traits = reading_constraint(declared, held, runtime).traits;
  const auto others = {Kind::integer, Kind::floating, Kind::string, Kind::list, Kind::tuple};
  return traits.allows(Kind::boolean) &&
         std::none_of(others.begin(), others.end(), [&](Kind kind) { return traits.allows(kind); });
}

std::optional<Target> Names::find(std::string_view name, Spelling spelling) {
  Target target{{}, start_.constraint, start_.value()};
  const bool is_found =
      name.size() <= longest_name && !find_invalid_utf8(name) && descend(name, spelling, target);
  return is_found ? std::optional(std::move(target)) : std::nullopt;
}

bool Names::descend(std::string_view rest, Spelling spelling, Target& target) {
  if (target.steps.size() >= deepest_layer) return false;
  const char separator = spelling == Spelling::flag ? '.' : '_';
  const Place& place = places_.of(*target.constraint);
  for (std::size_t used = rest.size(); used > 0 && used != std::string_view::npos;
       used = rest.rfind(separator, used - 1)) {
    places_.runtime.heap.spend(8 + used);
    const auto name = field_spelt(rest.substr(0, used), spelling, place, target.start);
    if (!name || !descend_by({*name}, *place.constraint_for(*name), rest, used, spelling, target)) continue;
    if (used == rest.size()) target.is_tag = place.find(*name) != nullptr && place.find(*name)->is_tag;
    return true;
  }
  const std::string_view first = rest.substr(0, rest.find(separator));
  if (const auto index = index_in(first); index && place.item != nullptr)
    return descend_by({0, *index}, *place.item, rest, first.size(), spelling, target);
  // A new key. A variable could not say how it is written.
  if (!place.is_dict || spelling != Spelling::flag || first.empty()) return false;
  const auto by_key = [&](std::string_view key) {
    return descend_by({places_.runtime.intern(key)}, *place.further, rest, key.size(), spelling, target);
  };
  return by_key(first) || (!place.further->traits.allows(Kind::tuple) && by_key(rest));
}

bool Names::descend_by(Step step, const Constraint& constraint, std::string_view rest, std::size_t used,
                       Spelling spelling, Target& target) {
  const Constraint* const outer = std::exchange(target.constraint, &constraint);
  const Value holder = target.start;
  target.start = part_of(holder, step);
  target.steps.push_back(step);
  if (used == rest.size() || descend(rest.substr(used + 1), spelling, target)) return true;
  target.steps.pop_back();
  target.constraint = outer;
  target.start = holder;
  return false;
}

std::optional<Symbol> Names::field_spelt(std::string_view name, Spelling spelling, const Place& place,
                                         Value start) {
  Runtime& runtime = places_.runtime;
  const auto symbol = spelling == Spelling::flag ? runtime.symbols.find(name) : std::nullopt;
  const auto is_held = [&](Symbol key) { return place.further != nullptr && field_of(start, key).is_data(); };
  if (symbol && (place.find(*symbol) != nullptr || is_held(*symbol))) return symbol;

  const std::string wanted = spelling == Spelling::flag ? spelt(name, spelling) : std::string(name);
  const auto [declared, is_new] = fields_.try_emplace({&place, spelling});
  for (std::size_t i = 0; is_new && i < place.fields.size(); ++i)
    declared->second.emplace(spelt(runtime.symbols.text(place.fields[i].name), spelling),
                             place.fields[i].name);
  if (const auto found = declared->second.find(wanted); found != declared->second.end()) return found->second;

  // What the starting value has beyond the declared fields, if just one of those has the name.
  std::optional<Symbol> only;
  for (std::size_t i = 0; place.further != nullptr && start.is(Kind::tuple) && i < start.size(); ++i) {
    runtime.heap.spend(1);
    const std::string_view key = runtime.field_name(start, i);
    if (key.size() == wanted.size() && start.items()[i].is_data() && spelt(key, spelling) == wanted &&
        std::exchange(only, start.shape()[i].name))
      return std::nullopt;
  }
  return only;
}

}  // namespace ucg::loader
