// The values that `--vary` tries for each option.

#include <set>

#include "codegen/options/cmake_script.hpp"
#include "codegen/options/vary.hpp"
#include "codegen/output/quoting.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/dependents.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/constraints/overrides.hpp"

namespace ucg {
namespace {

using settings::Setting;

class AxisMaker {
 public:
  AxisMaker(const Host::Variables& defines, bool is_for_list, Runtime& runtime)
      : defines_(defines), is_for_list_(is_for_list), runtime_(runtime) {}

  /// What holds for the fields of one tuple.
  struct Context {
    std::optional<Pick> condition;
    /// Whether the tuple is not there by default, so that what it needs has to be made up.
    bool is_new = false;
    /// Whether it comes from a computed default.
    bool is_computed = false;
  };

  /// With `is_needed`, a define has to give the setting even if it has a default, to select its arm.
  void add(const Setting& setting, const std::string& path, const Context& context, bool is_needed = false) {
    const std::string name = spelt(path, Spelling::define);
    add_readers(setting, path);
    if (pinned(name) != nullptr || setting.is_derived) return;
    const bool is_conditional = setting.constraint->traits.has(Marking::when) && !path.empty();
    const bool is_hidden = is_for_list_ && (setting.is_secret || setting.is_hidden());
    if ((is_hidden || deprecation_of(*setting.constraint)) && setting.has_default()) return leave_alone(path);
    const bool is_computed = context.is_computed || setting.is_computed() || is_conditional;
    const bool has_pin_inside = std::ranges::any_of(
        defines_, [&](const auto& define) { return !name.empty() && define.first.starts_with(name + "."); });
    Axis axis{.path = path,
              .define = name,
              .condition = context.condition,
              .starts_with_default = setting.has_default() && !is_needed};
    std::vector<std::string> scalars;
    for (const Value value : has_pin_inside ? std::vector<Value>() : setting.named_values())
      scalars.push_back(expression_for(value, runtime_));

    const bool went_inside =
        !setting.insides().arms.empty() && !setting.fields().empty() && descent_.into(setting, [&] {
          add_choice(setting, std::move(axis), scalars, {context.condition, context.is_new, is_computed});
        });
    if (!went_inside && is_conditional && setting.has_default() && !is_needed)
      return add_conditional(setting, std::move(axis), scalars, context);
    if (!went_inside)
      add_scalar(setting, std::move(axis), scalars, {context.condition, context.is_new, is_computed});
  }

  Axes axes;

 private:
  /// Its first value leaves it unset. The rules refuse each other one unless it is on, and NULL unless it is
  /// off, so that a value counts as tried only where it has had an effect.
  void add_conditional(const Setting& setting, Axis axis, const std::vector<std::string>& scalars,
                       const Context& context) {
    axis.values = {""};
    const auto add_once = [&](const std::string& value) {
      if (std::ranges::count(axis.values, value) == 0) axis.values.push_back(value);
    };
    const bool is_closed = setting.is_scalar() && setting.has_only_named_values();
    const bool has_plain_default =
        !context.is_computed && setting.fallback != nullptr && setting.fallback->value.is_primitive();
    if (!is_closed && scalars.empty()) return leave_alone(axis.path);
    if (is_closed || has_plain_default) {
      axis.first_tried = 1;
      add_once(expression_for(value_while_off(*setting.constraint, 0), runtime_));
    }
    if (!is_closed && has_plain_default) add_once(expression_for(setting.fallback->value, runtime_));
    for (const std::string& each : scalars) add_once(each);
    axis.off = axis.first_tried;
    axes.all.push_back(std::move(axis));
  }

  void add_readers(const Setting& setting, const std::string& path) {
    if (path.empty()) return;
    const std::string start =
        path.substr(0, path.size() - path_with("", runtime_.symbols.text(setting.step.name)).size());
    if (setting.fallback != nullptr && setting.is_computed()) add_reader(path, start, *setting.formula, "");
    for (const form::Mark* when : marks_in(*setting.constraint, Marking::when)) {
      // It decides the value where none is given, and is a rule for one that is.
      add_reader(path, start, *when->condition, "");
      add_reader(path, start, *when->condition, place_key(when->condition->span, runtime_.sources));
      axes.readers.back().reads.push_back(path);
    }
  }

  void add_scalar(const Setting& setting, Axis axis, const std::vector<std::string>& scalars,
                  const Context& context) {
    // The file may read the define of an ordinary option itself.
    const bool is_spelt_out = setting.start.is_primitive() &&
                              ((!context.is_computed && !context.is_new) || !axis.starts_with_default);
    const std::string fallback = setting.start.is_primitive() ? expression_for(setting.start, runtime_) : "";
    if (setting.has_default()) axis.values.push_back(is_spelt_out ? fallback : "");
    std::copy_if(scalars.begin(), scalars.end(), std::back_inserter(axis.values),
                 [&](const std::string& each) {
                   return each != fallback || (context.is_computed && axis.starts_with_default);
                 });
    if (context.is_computed && axis.starts_with_default && axis.size() > 1 && setting.is_scalar() &&
        setting.has_only_named_values())
      axis.first_tried = 1;
    if (context.is_new && !setting.has_default() && scalars.empty()) axis.values = sample_for(setting);
    if (axis.size() < 2 && !(setting.is_scalar() && setting.has_only_named_values())) leave_alone(axis.path);
    if (axis.size() > 1 || (axis.size() == 1 && !axis.values[0].empty())) axes.all.push_back(std::move(axis));
  }

  /// For a setting that may be a tuple. Its axis has the default, each scalar, and a value for each other
  /// arm.
  void add_choice(const Setting& setting, Axis axis, const std::vector<std::string>& scalars,
                  const Context& context) {
    const std::string path = axis.path;
    std::vector<const Blueprint*> arms;
    for (const Blueprint& arm : setting.insides().arms) {
      if (agrees_with_pins(arm, axis.define)) arms.push_back(&arm);
    }
    const bool is_only_way = scalars.empty() && setting.insides().arms.size() == 1 &&
                             (path.empty() || !setting.constraint->traits.has(Marking::when));
    if (is_only_way && (setting.has_default() || !context.is_new) &&
        axis.starts_with_default == setting.has_default())
      return add_fields(setting, setting.insides().arms[0], path, context);

    // With a computed default, no arm is sure to be there unless it is chosen.
    const auto own = std::find_if(arms.begin(), arms.end(), [&](const Blueprint* arm) {
      return axis.starts_with_default && !context.is_computed && setting.starts_in(*arm);
    });
    axis.starts_with_default = axis.starts_with_default &&
                               (own != arms.end() || context.is_computed || !setting.start.is(Kind::tuple));
    if (axis.starts_with_default) axis.values.emplace_back();
    for (const std::string& each : scalars) {
      if (!axis.starts_with_default || context.is_computed || each != expression_for(setting.start, runtime_))
        axis.values.push_back(each);
    }
    const std::size_t index = axes.all.size();
    axes.all.push_back(std::move(axis));
    for (const Blueprint* arm : arms) {
      const bool is_own = own != arms.end() && *own == arm;
      const auto is_tag = [](const Blueprint::Field& field) { return required_tag(field).is_data(); };
      // A tag replaces the tuple by itself.
      const bool replaces =
          path.empty() || (!context.is_computed && std::ranges::any_of(arm->fields, is_tag));
      if (!is_own) axes.all[index].values.emplace_back(replaces ? "" : "{}");
      const Pick pick{index, is_own ? 0 : axes.all[index].size() - 1};
      if (!is_own)
        axes.other_arms.emplace_back(pick,
                                     cat(ticked(path.empty() ? "the options" : path), " with ",
                                         listed(runtime_.field_names(*arm->shape, arm->fields.size()))));
      add_fields(is_own ? setting : setting.each(*setting.constraint), *arm, path,
                 {pick, context.is_new || !is_own}, !is_own);
    }
  }

  void add_fields(const Setting& setting, const Blueprint& arm, const std::string& path,
                  const Context& context, bool selects = false) {
    for (const Formula* rule : arm.rules)
      add_reader(path, path.empty() ? "" : path + ".", *rule, place_key(rule->span, runtime_.sources));
    const std::span<const Blueprint> arms = setting.insides().arms;
    // An arm with no tag is told from the others by a field that they lack.
    bool lacks_mark =
        selects && arms.size() > 1 && std::ranges::none_of(arm.fields, [](const Blueprint::Field& field) {
          return required_tag(field).is_data();
        });
    for (const Setting& field : setting.in_arm(arm).fields()) {
      const Blueprint::Field* declared = arm.find(field.step.name);
      if (declared == nullptr) continue;
      const auto has_it = [&](const Blueprint& other) { return other.find(field.step.name) != nullptr; };
      const bool is_mark = lacks_mark && std::ranges::count_if(arms, has_it) == 1;
      lacks_mark = lacks_mark && !is_mark;
      add(field, path_with(path, runtime_.symbols.text(field.step.name)), context,
          is_mark || (selects && required_tag(*declared).is_data()));
    }
  }

  const std::string* pinned(const std::string& name) const {
    const auto found = std::find_if(defines_.rbegin(), defines_.rend(),
                                    [&](const auto& define) { return define.first == name; });
    return found != defines_.rend() ? &found->second : nullptr;
  }

  /// Whether the arm has each field that a define gives in it, and no other tag.
  bool agrees_with_pins(const Blueprint& arm, const std::string& name) const {
    const std::string start = name.empty() ? "" : name + ".";
    for (std::size_t i = 0; i < arm.fields.size(); ++i) {
      const std::string* word = pinned(cat(start, runtime_.symbols.text((*arm.shape)[i].name)));
      if (word != nullptr && required_tag(arm.fields[i]).is_data() &&
          *word != expression_for(required_tag(arm.fields[i]), runtime_))
        return false;
    }
    return std::ranges::all_of(defines_, [&](const auto& define) {
      std::string_view rest =
          std::string_view(define.first).substr(std::min(start.size(), define.first.size()));
      const Symbol field = runtime_.intern(take_step(rest));
      return !define.first.starts_with(start) || arm.find(field) != nullptr ||
             runtime_.blueprints.insides_of(*arm.constraint).find(field) == nullptr;
    });
  }

  /// Some value, for a field that an arm needs.
  std::vector<std::string> sample_for(const Setting& setting) const {
    for (const Value value :
         {Value::string("x", 0), Value::string("/x", 0), Value::string("", 0), Value::integer(1, 0),
          Value::integer(0, 0), Value::floating(1, 0), runtime_.heap.list({}, 0), empty_tuple(0, runtime_)}) {
      if (runtime_.checker.surely_fits(value, *setting.constraint)) return {expression_for(value, runtime_)};
    }
    const Constraint* item = setting.insides().item;
    if (const auto one = item != nullptr && setting.insides().recursive_names.empty()
                             ? sample_for(setting.each(*item))
                             : std::vector<std::string>();
        !one.empty())
      return {cat("[", one[0], "]")};
    for (const Blueprint& arm : setting.insides().arms) {
      TupleBuilder tags(runtime_, 1);
      bool needs_more = false;
      for (std::size_t i = 0; i < arm.fields.size(); ++i) {
        const Blueprint::Field& field = arm.fields[i];
        if (required_tag(field).is_data()) tags.add({(*arm.shape)[i].name}, required_tag(field));
        needs_more = needs_more || (!required_tag(field).is_data() && field.fallback == nullptr &&
                                    !field.constraint->traits.may_be_absent);
      }
      if (!needs_more) return {expression_for(tags.finish(0), runtime_)};
    }
    return {};
  }

  /// `start` is what the paths that the formula reads go on from.
  void add_reader(const std::string& path, const std::string& start, const Formula& formula,
                  std::string rule) {
    Axes::Reader& reader = axes.readers.emplace_back(Axes::Reader{path, std::move(rule), {}});
    for (const Flow& flow : runtime_.caller->flows_of(formula)) {
      std::string read = start.substr(0, start.size() - 1);
      for (const Symbol name : flow.from) read = path_with(read, runtime_.symbols.text(name));
      reader.reads.push_back(std::move(read));
    }
  }

  void leave_alone(const std::string& path) {
    if (left_alone_.insert(path).second) axes.left_alone.push_back(path);
  }

  const Host::Variables& defines_;
  bool is_for_list_;
  Runtime& runtime_;
  settings::Descent descent_;
  std::set<std::string> left_alone_;
};

}  // namespace

std::string place_key(Span span, const Sources& sources) {
  const SourceFile* file = span.known() ? sources.file_at(span.begin) : nullptr;
  return file == nullptr || file->path().starts_with('<')
             ? ""
             : cat(file->path(), ":", std::to_string(file->offset(span.begin)), "\n");
}

Axes Axes::of(const Setting& options, const Host::Variables& defines, bool is_for_list) {
  AxisMaker maker(defines, is_for_list, *options.runtime);
  maker.add(options, "", {});
  return std::move(maker.axes);
}

std::vector<std::size_t> Axes::behind(const std::string& path, const std::string& places,
                                      const Combination& combination) const {
  std::vector<std::string> paths;
  std::vector<bool> is_followed(readers.size());
  const auto follow = [&](const auto& is_wanted) {
    for (std::size_t i = 0; i < readers.size(); ++i) {
      if (is_followed[i] || !is_wanted(readers[i])) continue;
      is_followed[i] = true;
      paths.insert(paths.end(), readers[i].reads.begin(), readers[i].reads.end());
    }
  };
  follow([&](const Reader& each) {
    return !each.rule.empty() && each.path == path && places.find(each.rule) != std::string::npos;
  });
  if (paths.empty()) paths = {path};
  // A scalar that a define gives has that value, whatever its default reads.
  const auto is_defined = [&](const std::string& read) {
    const auto axis = std::ranges::find(all, read, &Axis::path);
    const std::uint32_t index =
        axis != all.end() ? combination[static_cast<std::size_t>(axis - all.begin())] : idle;
    return index != idle && !axis->values[index].empty() && !axis->values[index].starts_with('{');
  };
  // NOLINTNEXTLINE(*-loop-convert): it grows
  for (std::size_t i = 0; i < paths.size(); ++i)
    follow([&, read = paths[i]](const Reader& each) {
      return each.rule.empty() && paths_meet(each.path, read) && !is_defined(each.path);
    });
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (std::ranges::any_of(paths, [&](const std::string& read) { return paths_meet(all[i].path, read); }))
      found.push_back(i);
  }
  return found;
}

std::vector<std::size_t> Axes::behind_condition(std::size_t axis, const Combination& combination) const {
  std::vector<std::size_t> found = {axis};
  // NOLINTNEXTLINE(*-loop-convert): it grows
  for (std::size_t i = 0; i < found.size(); ++i) {
    const Axis& next = all[found[i]];
    if (!next.off) continue;
    std::string conditions;
    for (const Reader& each : readers) conditions += each.path == next.path ? each.rule : "";
    for (const std::size_t other : behind(next.path, conditions, combination)) {
      if (std::ranges::count(found, other) == 0) found.push_back(other);
    }
  }
  found.erase(found.begin());
  return found;
}

std::vector<std::string> Axes::flags_for(const Combination& combination) const {
  std::vector<std::string> flags;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::uint32_t index = combination[i];
    if (index == idle || (index == 0 && all[i].starts_with_default) || all[i].values[index].empty()) continue;
    const std::string define = cat(all[i].define, "=", all[i].values[index]);
    const bool is_plain = std::all_of(define.begin(), define.end(), [](char c) {
      return is_symbol_char(c) || c == '=' || c == '.' || c == '+';
    });
    const Limits limits;
    TextBuffer word(limits);
    if (!is_plain) write_shell_word(define, word);
    flags.push_back(cat("-D ", is_plain ? std::string_view(define) : word.text()));
  }
  return flags;
}

}  // namespace ucg
