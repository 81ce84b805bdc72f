#include "codegen/loader/overlay.hpp"

#include "codegen/formats/text_input.hpp"
#include "codegen/loader/layer_limits.hpp"
#include "grammar/constraints/overrides.hpp"

namespace ucg::loader {
namespace {

/// Text has no NULL, so this word is one only where it could not be a str.
bool means_null(std::string_view text, const Constraint& constraint, Runtime& runtime) {
  const std::string_view word = without_blanks(text);
  return (word == "null" || word == "NULL") && constraint.traits.may_be_absent &&
         !runtime.checker.surely_fits(Value::string(text, 0), constraint);
}

}  // namespace

Overlay::Overlay(const model::Loadable& start, Places& places, std::vector<Diagnostic>& faults)
    : places_(places),
      runtime_(places.runtime),
      faults_(faults),
      root_{{}, start.constraint, start.value(), 0} {
  // It may be stricter than the name that gives the constant its type.
  if (start.value().is_instance()) root_.constraint = blueprint_of(start.value()).constraint;
}

void Overlay::merge(Node& node, Value given, const Path& path) {
  const Span site = runtime_.heap.span_of(given);
  if (!given.is(Kind::tuple) || !node.constraint->traits.allows(Kind::tuple)) {
    refuse_fixed_inside(given, *node.constraint, path);
    return replace(node, given);
  }
  if (given.size() > 0 && refuses(*node.constraint, site, path)) return;
  enter(node, Kind::tuple, site);
  if (places_.changes_tag(
          *node.constraint, [&](Symbol name) { return held(node, name); }, given)) {
    replace(node, empty_tuple(site.begin, runtime_));
    enter(node, Kind::tuple, site);
  }
  const Place& place = places_.of(*node.constraint, [&](Symbol name) {
    return field_of(given, name).is(Kind::absent) ? held(node, name) : field_of(given, name);
  });
  std::size_t unknown = 0;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const Symbol name = given.shape()[i].name;
    const Value item = given.items()[i];
    const Path inner = path.field(runtime_.symbols.text(name));
    const Place::Field* field = place.find(name);
    const Constraint* constraint = field != nullptr ? field->constraint : place.further;
    if (constraint == nullptr) {
      // Building has the words for an unknown field.
      if (unknown++ <= max_errors)
        replace(inside(node, {name}, runtime_.constraints.anything(), nullptr), item);
    } else if (!refuses_field(node, name, *constraint, runtime_.heap.span_of(item), inner)) {
      merge(inside(node, {name}, *constraint, field != nullptr ? field->fallback : nullptr), item, inner);
    }
  }
}

void Overlay::assign(const Target& target, Value given) {
  // Text that counts as not given may not make a tuple on its way.
  if (given.is(Kind::string) && without_blanks(given.as_string()).empty()) {
    std::vector<Diagnostic> unread;
    if (read(given, *target.constraint, target.start, Path(), unread).is(Kind::absent)) return;
  }
  if (!refuses(*root_.constraint, runtime_.heap.span_of(given), Path()))
    assign(root_, target.steps, given, Path());
}

void Overlay::assign(Node& node, std::span<const Step> steps, Value given, const Path& path) {
  const Step step = steps[0];
  const Span site = runtime_.heap.span_of(given);
  const bool is_item = step.item != Change::no_item;
  const Path inner = is_item ? path.item(step.item) : path.field(runtime_.symbols.text(step.name));
  enter(node, is_item ? Kind::list : Kind::tuple, site);

  // What another arm alone has is read as that arm would, and building then refuses it.
  const Place& every_arm = places_.of(*node.constraint);
  const Place& own_arm = places_.of(*node.constraint, [&](Symbol name) { return held(node, name); });
  const Place::Field* field = is_item ? nullptr : every_arm.find(step.name);
  if (field != nullptr && !field->is_tag && own_arm.find(step.name) != nullptr)
    field = own_arm.find(step.name);
  const Constraint* declared = is_item            ? every_arm.item
                               : field != nullptr ? field->constraint
                                                  : every_arm.further;
  const Constraint& constraint = declared != nullptr ? *declared : runtime_.constraints.anything();
  if (is_item ? refuses(constraint, site, inner) : refuses_field(node, step.name, constraint, site, inner))
    return;
  const auto inner_node = [&]() -> Node& {
    return inside(node, step, constraint, field != nullptr ? field->fallback : nullptr);
  };
  if (steps.size() > 1) return assign(inner_node(), steps.subspan(1), given, inner);

  std::vector<Diagnostic> unread;
  // Where the type is open, a new item is like the first.
  const Value like =
      part_of(node.inherited, is_item && part_of(node.inherited, step).is(Kind::absent) ? Step{0, 0} : step);
  const Value value = read(given, constraint, like, inner, unread);
  if (value.is(Kind::absent)) return;
  if (is_item) {
    merge(inner_node(), value, inner);
  } else {
    TupleBuilder one_field(runtime_, 1);
    one_field.add({step.name}, value);
    merge(node, one_field.finish(site.begin), path);
  }
  if (Node* const filled = find(node, step)) filled->unread = std::move(unread);
}

/// Text that cannot be read stays a str, so that building goes no further with it.
Value Overlay::read(Value given, const Constraint& declared, Value held, const Path& path,
                    std::vector<Diagnostic>& unread) {
  if (!given.is(Kind::string)) return given;
  if (means_null(given.as_string(), declared, runtime_)) return Value::null(runtime_.heap.origin_of(given));
  try {
    const Value value = TextReader(reading_constraint(declared, held, runtime_), runtime_).read(given, path);
    if (value.is_data()) require_modest(value, runtime_);
    return value;
  } catch (Failure& failure) {
    if (runtime_.heap.is_exhausted()) throw;
    unread = std::move(failure.diagnostics);
    for (Diagnostic& each : unread) {
      each.path = path.dotted();
      if (each.help.empty() && each.message.find("JSON") != std::string::npos)
        each.help = R"(a list is written `["a", "b"]`, and a tuple `{"name": 1}`)";
    }
    return given;
  }
}

void Overlay::replace(Node& node, Value given) {
  node.change.value = given;
  node.change.key = {};
  node.change.site = runtime_.heap.span_of(given);
  node.id = next_id_++;
  node.inner.clear();
  node.unread.clear();
}

/// Readies a node for changes inside it. What is not of that kind gives way to an empty one.
void Overlay::enter(Node& node, Kind kind, Span site) {
  const bool has_items = !node.inner.empty() && node.inner[0]->change.item != Change::no_item;
  const bool is_other = node.inner.empty()
                            ? node.start().is_data() && !node.start().is(kind) && node.unread.empty()
                            : has_items != (kind == Kind::list);
  if (is_other)
    replace(node,
            kind == Kind::list ? runtime_.heap.list({}, site.begin) : empty_tuple(site.begin, runtime_));
  node.change.key = node.change.site = site;
}

Overlay::Node* Overlay::find(const Node& holder, Step step) {
  const auto found = nodes_.find({holder.id, step.name, step.item});
  return found != nodes_.end() ? &found->second : nullptr;
}

Overlay::Node& Overlay::inside(Node& holder, Step step, const Constraint& constraint,
                               const Default* fallback) {
  const auto [entry, is_new] = nodes_.try_emplace({holder.id, step.name, step.item});
  Node& node = entry->second;
  node.constraint = &constraint;
  if (!is_new) return node;
  runtime_.heap.charge(2 * sizeof(Node));
  node.change = {.field = {step.name}, .item = step.item};
  node.inherited = part_of(holder.start(), step);
  if (node.inherited.is(Kind::absent) && fallback != nullptr) node.inherited = fallback->value;
  node.id = next_id_++;
  holder.inner.push_back(&node);
  return node;
}

Value Overlay::held(const Node& holder, Symbol name) {
  const Node* node = find(holder, {name});
  return node != nullptr ? node->start() : field_of(holder.start(), name);
}

Change* Overlay::link(Node& node) {
  faults_.insert(faults_.end(), node.unread.begin(), node.unread.end());
  // A node that was only passed through, on the way to something that was refused, changes nothing.
  std::erase_if(node.inner, [](const Node* each) {
    return each->change.value.is(Kind::absent) && !each->change.key.known();
  });
  if (!node.inner.empty() && node.inner[0]->change.item != Change::no_item)
    std::sort(node.inner.begin(), node.inner.end(),
              [](const Node* a, const Node* b) { return a->change.item < b->change.item; });
  Change** next = &node.change.inner;
  for (Node* each : node.inner) {
    link(*each);
    *next = &each->change;
    next = &each->change.next;
  }
  Change& change = node.change;
  change.merges = change.inner != nullptr || !change.value.is(Kind::tuple);
  if (change.inner == nullptr && change.value.is(Kind::absent))
    change.value = node.inherited.is(Kind::list) ? node.inherited : empty_tuple(change.key.begin, runtime_);
  return change.inner;
}

}  // namespace ucg::loader
