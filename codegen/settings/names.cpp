#include "codegen/settings/names.hpp"

#include <charconv>

#include "grammar/base/unicode.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg::settings {
namespace {

constexpr std::size_t longest_name = 1000;

std::optional<std::uint32_t> index_in(std::string_view digits) {
  std::uint32_t index = 0;
  const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), index);
  const bool is_plain = status == std::errc() && end == digits.data() + digits.size() &&
                        (digits[0] != '0' || digits.size() == 1) && index != Step::no_item;
  return is_plain ? std::optional(index) : std::nullopt;
}

std::string in_small_letters(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(), to_lower);
  return text;
}

/// A hash of the name's letters, and one for each way to leave one out. Two names that are an edit apart
/// share one.
std::vector<std::size_t> hashes_of(std::string name) {
  constexpr std::size_t longest_compared = 70;
  std::erase_if(name, [](char c) { return c == '_' || c == '-' || c == '.'; });
  name = in_small_letters(std::move(name));
  std::vector<std::size_t> hashes = {std::hash<std::string>()(name)};
  for (std::size_t i = 0; name.size() <= longest_compared && i < name.size(); ++i) {
    // No near miss is about a digit: `port2` is a name of its own.
    if (!is_digit(name[i])) hashes.push_back(std::hash<std::string>()(std::string(name).erase(i, 1)));
  }
  return hashes;
}

}  // namespace

std::optional<Target> Names::find(std::string_view name) {
  reached_.clear();
  steps_.clear();
  aliases_.clear();
  std::optional<Target> found;
  if (name.size() > longest_name || find_invalid_utf8(name)) return found;
  name_ = spelling_ == Spelling::flag ? spelt(name, Spelling::path) : std::string(name);
  descend(top_, 0, found);
  return found;
}

std::optional<Target> Names::find_whole(std::string_view name) {
  if (!top_.constraint->traits.mentions(Marking::alias)) return std::nullopt;
  const auto key_for = [](std::string_view whole) {
    return whole.starts_with('-') ? spelt_name(whole, Spelling::flag) : std::string(whole);
  };
  if (!whole_names_) {
    whole_names_.emplace();
    Names paths(top_, Spelling::flag);
    for (const Listed& each : list_settings(top_, Patterns::left_out)) {
      for (const form::Mark* alias : each.aliases()) {
        auto target = is_whole_name(*alias) ? paths.find(each.path) : std::nullopt;
        if (target)
          whole_names_->emplace(key_for(alias->operand.as_string()),
                                Target{target->setting, target->steps, {alias}});
      }
    }
  }
  const auto found = whole_names_->find(key_for(name));
  return found != whole_names_->end() ? std::optional(found->second) : std::nullopt;
}

bool Names::descend(const Setting& holder, std::size_t at, std::optional<Target>& found) {
  if (steps_.size() >= deepest_layer) return false;
  reached_.push_back({holder, at});
  const std::string_view rest = std::string_view(name_).substr(at);
  const auto go_to = [&](const std::optional<Setting>& inner, std::size_t used) {
    if (!inner) return false;
    steps_.push_back(inner->step);
    if (used == rest.size()) found = {*inner, steps_, aliases_};
    if (found || descend(*inner, at + used + 1, found)) return true;
    steps_.pop_back();
    return false;
  };
  const Insides& insides = holder.insides();
  if (std::string_view after = rest; spelling_ == Spelling::flag && rest.starts_with('"')) {
    Symbol name = runtime_.intern(take_step(after));
    if (const auto alias = insides.aliases.find(runtime_.symbols.text(name));
        alias != insides.aliases.end() && insides.find(name) == nullptr) {
      name = alias->second.field;
      aliases_.push_back(alias->second.mark);
    }
    const bool is_known = insides.is_dict || insides.find(name) != nullptr || index_of(holder.start, {name});
    return is_known && go_to(holder.field(name), rest.size() - after.size() - (after.empty() ? 0 : 1));
  }
  for (std::size_t used = rest.size(); used > 0 && used != std::string_view::npos;
       used = rest.rfind(separator(), used - 1)) {
    runtime_.heap.spend(8 + used);
    const auto name = field_spelt(rest.substr(0, used), holder);
    if (!name) continue;
    if (name->mark != nullptr) aliases_.push_back(name->mark);
    if (go_to(holder.field(name->field), used)) return true;
    if (name->mark != nullptr) aliases_.pop_back();
  }
  const std::string_view first = rest.substr(0, rest.find(separator()));
  if (const auto index = index_in(first); index && insides.item != nullptr)
    return go_to(holder.item(*index), first.size());
  // A new key. A variable could not say how it is written.
  if (!insides.is_dict || spelling_ != Spelling::flag || first.empty()) return false;
  const auto by_key = [&](std::string_view key) {
    return go_to(holder.field(runtime_.intern(key)), key.size());
  };
  return by_key(first) || (!insides.further->traits.allows(Kind::tuple) && by_key(rest));
}

std::optional<Insides::Alias> Names::field_spelt(std::string_view name, const Setting& holder) {
  const Insides& insides = holder.insides();
  const Value keys = insides.further != nullptr ? holder.start : Value::absent();
  const auto exact = spelling_ == Spelling::flag ? runtime_.symbols.find(name) : std::nullopt;
  if (exact && (insides.find(*exact) != nullptr || part_of(keys, {*exact}).is_data()))
    return Insides::Alias{*exact};

  const auto [entry, is_new] = fields_.try_emplace({&insides, keys.identity()});
  auto& by_name = entry->second;
  const auto add = [&](std::string_view written, Insides::Alias meant) {
    return by_name.emplace(spelt_name(written, spelling_), meant);
  };
  if (is_new) {
    for (const Insides::Field& field : insides.fields) add(runtime_.symbols.text(field.name), {field.name});
    for (const auto& [written, alias] : insides.aliases) add(written, alias);
  }
  for (std::size_t i = 0; is_new && keys.is(Kind::tuple) && i < keys.size(); ++i) {
    runtime_.heap.spend(1);
    if (!keys.items()[i].is_data()) continue;
    const auto [other, is_only] = add(runtime_.field_name(keys, i), {keys.shape()[i].name});
    if (!is_only && insides.find(other->second.field) == nullptr) other->second.field = 0;
  }
  const auto found =
      by_name.find(spelling_ == Spelling::flag ? spelt_name(name, spelling_) : std::string(name));
  return found != by_name.end() && found->second.field != 0 ? std::optional(found->second) : std::nullopt;
}

bool Names::is_settable(std::string_view name) {
  const auto target = find(name);
  return target && (spelling_ == Spelling::cache_entry ? !target->setting.is_derived
                                                       : target->setting.is_open_to_layers());
}

const Names::Index& Names::index_under(const Setting& holder) {
  const auto [entry, is_new] = indexes_.try_emplace(&holder.insides());
  Index& index = entry->second;
  if (!is_new) return index;
  for (const Listed& each : list_settings(holder, Patterns::left_out)) {
    index.names.push_back(spelt(each.path, spelling_));
    runtime_.heap.charge(32 * each.path.size());
    for (const std::size_t hash : hashes_of(index.names.back()))
      index.by_hash.emplace_back(hash, index.names.size() - 1);
  }
  std::sort(index.by_hash.begin(), index.by_hash.end());
  return index;
}

std::optional<std::string> Names::near_miss(std::string_view name) {
  find(name);
  const std::string written = name_;
  const std::string small = in_small_letters(written);
  for (const auto& [holder, at] : std::vector(reached_)) {
    const Index& index = index_under(holder);
    // The slip is in the names up to some separator. What follows may be an index or a key.
    for (std::size_t end = written.size(); end > at && end != std::string::npos;
         end = written.rfind(separator(), end - 1)) {
      runtime_.heap.spend(8 + end - at);
      for (const std::size_t hash : hashes_of(written.substr(at, end - at))) {
        auto match =
            std::lower_bound(index.by_hash.begin(), index.by_hash.end(), std::pair(hash, std::size_t{0}));
        for (; match != index.by_hash.end() && match->first == hash; ++match) {
          std::string meant = cat(written.substr(0, at), index.names[match->second], written.substr(end));
          const std::string other = in_small_letters(meant);
          if (meant != written && (small == other || is_near_miss(small, other)) && is_settable(meant))
            return meant;
        }
      }
    }
  }
  return std::nullopt;
}

std::optional<std::string> Names::nearest(std::string_view name) {
  find(name);
  const std::string written = name_;
  std::vector<std::string> candidates;
  std::optional<std::string> same_end;
  for (const auto& [holder, at] : std::vector(reached_)) {
    for (const Listed& each : list_settings(holder, Patterns::left_out)) {
      // A field of another arm would be refused without its tag.
      if (!each.is_open_to_layers() || !each.in_each_arm.empty()) continue;
      const std::string own = candidates.emplace_back(written.substr(0, at) + spelt(each.path, spelling_));
      if (!same_end && own.ends_with(cat(".", spelt(written, spelling_)))) same_end = own;
      for (const form::Mark* alias : each.aliases()) {
        const std::string_view whole = alias->operand.as_string();
        if (whole.starts_with("--") && !alias->is_former_name) candidates.emplace_back(whole.substr(2));
      }
      if (each.is_switch()) candidates.push_back("no-" + own);
    }
  }
  if (const auto near = ucg::nearest(written, {candidates.begin(), candidates.end()}))
    return std::string(*near);
  return same_end ? same_end : near_miss(name);
}

std::optional<std::string> Names::dict_around(std::string_view name) {
  find(name);
  for (const auto& [holder, at] : reached_) {
    if (at > 0 && holder.insides().is_dict && !holder.is_fixed) return name_.substr(0, at - 1);
  }
  return std::nullopt;
}

std::string Names::safe_to_show(std::string_view name) {
  constexpr std::size_t longest = 100;
  const std::string_view start =
      name.substr(0, std::min({name.find_first_of(" \t\n:,\"'"), name.size(), longest}));
  for (std::size_t size = start.size(); size > 0; --size) {
    const auto aliased = find_whole(cat("--", start.substr(0, size)));
    if (aliased && aliased->setting.is_secret)
      return cat(start.substr(0, size), size < name.size() ? "…" : "");
  }
  const bool is_setting = find(start).has_value();
  const std::string written = spelt(start, Spelling::path);
  std::size_t size = written.size();
  for (const Reached& reached : is_setting ? std::vector<Reached>() : reached_) {
    const Setting& holder = reached.setting;
    const std::size_t at = reached.rest;
    if (holder.is_secret && holder.is_scalar()) size = std::min(size, at - 1);
    if (!holder.constraint->traits.mentions(Marking::secret) && !holder.is_secret) continue;
    const std::string rest = spelt_name(written.substr(at), Spelling::flag);
    const auto cut_after = [&](std::string_view field_name, const Traits& traits) {
      const std::string own = spelt_name(field_name, Spelling::flag);
      if (rest.starts_with(own) && (holder.is_secret || traits.has(Marking::secret)) &&
          traits.tuple_arms == 0)
        size = std::min(size, at + own.size());
    };
    const Insides& insides = holder.insides();
    for (const Insides::Field& field : insides.fields)
      cut_after(runtime_.symbols.text(field.name), field.constraint->traits);
    for (const auto& [other, alias] : insides.aliases)
      cut_after(other, insides.find(alias.field)->constraint->traits);
  }
  return cat(written.substr(0, size), size < written.size() || start.size() < name.size() ? "…" : "");
}

}  // namespace ucg::settings
