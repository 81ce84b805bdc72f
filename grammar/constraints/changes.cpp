#include "grammar/constraints/changes.hpp"

#include "grammar/constraints/type_flow.hpp"

namespace ucg {

void Changes::add_fields(Value tuple, Span site, bool merges, Heap& heap) {
  heap.spend(tuple.size());
  for (std::size_t i = 0; i < tuple.size(); ++i)
    add() = {.field = tuple.shape()[i], .value = flow::field(tuple, i, heap), .site = site, .merges = merges};
}

Change& Changes::make_elsewhere() {
  if (!more_) more_ = std::make_unique<std::deque<Change>>();
  return more_->emplace_back();
}

Change& Changes::path_step(Change* outer, Symbol name, Span key, Span site, Heap& heap) {
  Change* latest = nullptr;
  Change** link = outer != nullptr ? &outer->inner : &first_;
  for (; *link != nullptr; link = &(*link)->next) {
    heap.spend(1);
    if ((*link)->field.name == name) latest = *link;
  }
  if (latest != nullptr) return *latest;
  Change& step = outer != nullptr ? *(*link = &make()) : add();
  step.field.name = name;
  step.key = key;
  step.site = site;
  return step;
}

Change& Changes::for_define(std::span<const Symbol> path, Span site, Heap& heap) {
  Change* change = nullptr;
  for (const Symbol& name : path) {
    change = &path_step(change, name, &name == &path.back() ? Span() : site, site, heap);
    change->is_define = true;
  }
  // It may take the place of an entry of the file's own, which is then not to blame for its value.
  change->key = {};
  return *change;
}

Span key_span(std::string_view name, Value value, const Store& store) {
  constexpr std::size_t longest_gap = 200;
  const Position origin = store.heap.origin_of(value);
  for (const KeyPlace& place : store.keys) {
    if (place.value == origin && store.symbols.text(place.name) == name) return Span::at(place.key);
  }
  const SourceFile* file = store.sources.file_at(origin);
  if (file == nullptr || name.empty()) return Span::at(origin);
  const std::size_t end = file->offset(origin);
  const std::size_t start = end - std::min(end, name.size() + longest_gap);
  std::string_view before = file->text().substr(start, end - start);
  // All that stands between a key and its value, in UCG.
  before = before.substr(0, before.find_last_not_of(" \t\n:=\"'") + 1);
  if (!before.ends_with(name)) return Span::at(origin);
  return {file->position(start + before.size() - name.size()), file->position(start + before.size())};
}

}  // namespace ucg
