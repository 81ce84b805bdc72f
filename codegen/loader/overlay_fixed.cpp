// What `fixed` does.

#include "codegen/loader/overlay.hpp"
#include "grammar/values/compare.hpp"

namespace ucg::loader {
namespace {

Diagnostic fixed_fault(const Constraint& constraint, Span site, const Path& path, std::string_view problem) {
  return error(site, cat(path.describe(), " is fixed, ", problem))
      .with_note(constraint.span, "the constraint is here")
      .with_help("it can be changed only in its .ucg file, before the program is built")
      .about(path.dotted());
}

}  // namespace

bool Overlay::refuses(const Constraint& constraint, Span site, const Path& path) {
  if (constraint.traits.is_fixed && faults_.size() <= max_errors)
    faults_.push_back(fixed_fault(constraint, site, path, "and cannot be set at run time"));
  return constraint.traits.is_fixed;
}

/// The instance that is there may be of a stricter constraint than its place declares.
bool Overlay::refuses_field(const Node& holder, Symbol name, const Constraint& declared, Span site,
                            const Path& path) {
  if (refuses(declared, site, path)) return true;
  const Value start = holder.start();
  if (!start.is_instance() || !blueprint_of(start).constraint->traits.mentions_fixed) return false;
  const auto index = start.shape().find(name, start.size());
  return index && refuses(places_.of_part(*holder.constraint, start, *index), site, path);
}

void Overlay::refuse_fixed_inside(Value given, const Constraint& constraint, const Path& path) {
  if (!constraint.traits.mentions_fixed || given.is_primitive()) return;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const Value item = given.items()[i];
    const Constraint& declared = places_.of_part(constraint, given, i);
    const Path inner = given.is(Kind::list) ? path.item(i) : path.field(runtime_.field_name(given, i));
    if (!refuses(declared, runtime_.heap.span_of(item), inner)) refuse_fixed_inside(item, declared, inner);
  }
}

void Overlay::compare_fixed(Value before, Value after, const Constraint& constraint, const Node* node,
                            Span site, const Path& path) {
  if (!constraint.traits.mentions_fixed || !before.is_data() ||
      MemoKey::of(nullptr, before) == MemoKey::of(nullptr, after))
    return;
  if (node != nullptr) site = node->change.site;
  if (constraint.traits.is_fixed) {
    // Building may have turned an int into a float, or text into a count.
    if (before.kind() == after.kind() ? !Comparer(runtime_.heap).equal(before, after)
                                      : before.is_null() || after.is_null())
      faults_.push_back(fixed_fault(constraint, site, path, "but this would change it"));
    return;
  }
  // The fields of another arm are not the ones that were fixed.
  const bool is_other_arm =
      before.is_instance() && after.is_instance() && &blueprint_of(before) != &blueprint_of(after);
  if (before.kind() != after.kind() || after.is_primitive() || is_other_arm) return;
  if (after.is(Kind::list) && after.size() < before.size() &&
      places_.of_part(constraint, before, after.size()).traits.is_fixed)
    faults_.push_back(fixed_fault(constraint, site, path.item(after.size()), "but this would change it"));
  for (std::size_t i = 0; i < after.size(); ++i) {
    const bool is_item = after.is(Kind::list);
    const Step step = is_item ? Step{0, static_cast<std::uint32_t>(i)} : Step{after.shape()[i].name};
    runtime_.heap.spend(1);
    compare_fixed(part_of(before, step), after.items()[i], places_.of_part(constraint, after, i),
                  node != nullptr ? find(*node, step) : nullptr, site,
                  is_item ? path.item(i) : path.field(runtime_.field_name(after, i)));
  }
}

}  // namespace ucg::loader
