#include "codegen/settings/as_layer.hpp"

#include "grammar/constraints/builder.hpp"
#include "grammar/constraints/dependents.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/values/compare.hpp"
#include "grammar/values/print.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg::settings {
namespace {

/// In each method, `setting.start` is the loaded value, and `base` what would be there with no layer. An
/// absent result is left out.
class LayerWriter {
 public:
  LayerWriter(LayerStyle style, Runtime& runtime) : style_(style), runtime_(runtime) {}

  Value tuple(const Setting& setting, Value base, const Path& path) {
    const Value value = setting.start;
    const Insides& insides = setting.insides();
    if (!base.is(Kind::tuple) || (insides.arms.size() > 1 && base.is_instance() && value.is_instance() &&
                                  &blueprint_of(base) != &blueprint_of(value)))
      base = Value::absent();
    // A new arm is chosen by its tags; or, if it has none, by its fields.
    const bool is_new_arm = !base.is_data() && insides.arms.size() > 1;
    const bool has_tags = value.is_instance() &&
                          std::ranges::any_of(blueprint_of(value).fields,
                                              [](const auto& each) { return required_tag(each).is_data(); });
    TupleBuilder fields(runtime_, value.size());
    for (std::size_t i = 0; i < value.size(); ++i) {
      const Setting field = setting.part(i);
      if (field.is_derived || unmet_condition(value, i, runtime_) != nullptr) continue;
      const auto held = index_of(base, field.step);
      const Value expected = held && is_given(base, *held) ? base.items()[*held]
                             : value.is_instance()         ? default_in(value, i, runtime_)
                                                           : Value::absent();
      const Insides::Field* declared = insides.find(field.step.name);
      const bool is_needed = is_new_arm && (!has_tags || (declared != nullptr && declared->is_tag));
      const Value written = part(field, expected, is_needed, path.field(runtime_.field_name(value, i)));
      if (written.is_data()) fields.add({field.step.name}, written);
    }
    for (std::size_t i = 0; insides.is_dict && base.is_data() && i < base.size(); ++i) {
      if (base.items()[i].is_data() && !index_of(value, step_to(base, i)))
        fields.add({base.shape()[i].name}, null_at(path.field(runtime_.field_name(base, i))));
    }
    return fields.finish(runtime_.heap.origin_of(value));
  }

 private:
  Value part(const Setting& setting, Value base, bool is_needed, const Path& path) {
    const Value value = setting.start;
    runtime_.heap.spend(1);
    if (!value.is_data() || (setting.is_fixed && !style_.has_fixed)) return Value::absent();
    const bool is_same = base.is_data() && Comparer(runtime_.heap).equal(value, base);
    if (!style_.shows_secrets && !value.is_null() && hides_value(*setting.constraint)) return Value::absent();
    if (!style_.shows_secrets && setting.is_hidden()) {
      if (setting.is_secret || is_secret(value, runtime_) || is_same) return Value::absent();
      fail(error({}, cat(path.describe(),
                         " is no secret, but has the text of one in it, and so cannot be written"))
               .with_help("mark it `secret`, which leaves it out, or choose another secret"));
    }
    const Traits& traits = setting.constraint->traits;
    // Giving these would warn, or replace the fixed fields and the secrets in a list.
    const bool is_better_unsaid =
        traits.has(Marking::deprecated) || (value.is_null() && (!style_.has_null || setting.is_secret)) ||
        (value.is(Kind::list) && (traits.mentions(Marking::fixed) || traits.mentions(Marking::secret) ||
                                  holds_secret(value, runtime_)));
    if (value.is(Kind::tuple) && !is_better_unsaid) {
      // Even an equal one may need a field: `base` has not computed its defaults from the final values.
      const Value written = tuple(setting, base, path);
      return style_.is_least && is_same && !is_needed && written.size() == 0 ? Value::absent() : written;
    }
    if (is_same && (is_better_unsaid || (style_.is_least && !is_needed))) return Value::absent();
    if (value.is(Kind::tuple)) return tuple(setting, base, path);
    if (value.is(Kind::list)) return list(setting, path);
    if (value.is_null()) return null_at(path);
    if (setting.unit().empty() || traits.allows(Kind::string)) return value;
    return runtime_.heap.string(cat(std::to_string(value.as_int()), setting.unit()), 0);
  }

  /// A layer replaces a list whole, so one with a hidden item is left out whole.
  Value list(const Setting& setting, const Path& path) {
    std::vector<Value> items;
    for (std::size_t i = 0; i < setting.start.size(); ++i) {
      items.push_back(part(setting.part(i), Value::absent(), true, path.item(i)));
      if (!items.back().is_data()) return Value::absent();
    }
    return runtime_.heap.list(items, runtime_.heap.origin_of(setting.start));
  }

  Value null_at(const Path& path) const {
    if (!style_.has_null) {
      fail(error({}, cat(path.describe(), " has to be written as null, and TOML has none"))
               .with_help("use JSON or YAML"));
    }
    return Value::null(0);
  }

  LayerStyle style_;
  Runtime& runtime_;
};

}  // namespace

Value as_layer(Value loaded, const Setting& top, LayerStyle style) {
  Runtime& runtime = *top.runtime;
  return LayerWriter(style, runtime).tuple({*top.constraint, loaded, runtime}, top.start, Path());
}

}  // namespace ucg::settings
