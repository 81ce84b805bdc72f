#include "codegen/loader/sections.hpp"

#include <unordered_set>

#include "codegen/formats/reading.hpp"
#include "grammar/base/wildcard.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg::loader {
namespace {

class SectionFinder {
 public:
  SectionFinder(Section& found, Runtime& runtime) : found_(found), runtime_(runtime) {}

  /// Any key on the way may be a path itself, so `a.b` is in `a: {b: …}`, in `a.b: …` and in `a.b.c: …`.
  void search(Value value, std::string_view path) {
    const auto leads_into = [](std::string_view shorter, std::string_view longer) {
      return longer.size() > shorter.size() && longer.starts_with(shorter) && longer[shorter.size()] == '.';
    };
    if (path.empty() && !found_.value.is_data()) found_.value = value;
    if (!value.is(Kind::tuple)) return found_.others.push_back(value);
    if (!path.empty())
      found_.advice = suggestion(path.substr(0, path.find('.')), runtime_.field_names(value));
    for (std::size_t i = 0; i < value.size(); ++i) {
      const std::string_view key = runtime_.field_name(value, i);
      const Value part = value.items()[i];
      if (path.empty() || leads_into(path, key)) {
        fields.push_back({runtime_.intern(key.substr(path.empty() ? 0 : path.size() + 1)),
                          runtime_.heap.origin_of(part), part});
      } else if (key == path || leads_into(key, path)) {
        search(part, path.substr(std::min(key.size() + 1, path.size())));
      } else {
        found_.others.push_back(part);
      }
    }
  }

  std::vector<ReadField> fields;

 private:
  Section& found_;
  Runtime& runtime_;
};

void add_origins(Value value, std::unordered_set<Position>& origins, Heap& heap) {
  heap.spend(1);
  origins.insert(heap.origin_of(value));
  for (std::size_t i = 0; !value.is_primitive() && i < value.size(); ++i)
    add_origins(value.items()[i], origins, heap);
}

}  // namespace

Section section_of(Value file, const Layer& layer, const settings::Setting& top) {
  Runtime& runtime = *top.runtime;
  const Symbol schema = runtime.symbols.intern(settings::schema_key);
  const bool names_schema = part_of(file, {schema}).is(Kind::string) &&
                            top.insides().find(schema) == nullptr && !top.insides().is_dict &&
                            !index_of(top.start, {schema});
  if (layer.section.empty() && layer.words.empty() && !names_schema) return {file};

  Section found;
  SectionFinder finder(found, runtime);
  finder.search(file, spelt(layer.section, Spelling::define));
  // A section with no line under it is empty.
  const bool is_tuple =
      found.value.is_data() ? found.value.is(Kind::tuple) || found.value.is_null() : !finder.fields.empty();
  if (!is_tuple) return found;
  std::erase_if(finder.fields, [&](const ReadField& field) {
    const auto ignores = [&](const std::string& pattern) {
      return matches_wildcard(pattern, runtime.symbols.text(field.name));
    };
    const bool is_ignored =
        (names_schema && field.name == schema) || std::ranges::any_of(layer.words, ignores);
    if (is_ignored) found.others.push_back(field.value);
    return is_ignored;
  });
  // The reader has told the runtime where each key really is.
  const std::size_t known_keys = runtime.keys.size();
  found.value =
      tuple_from(finder.fields, runtime.heap.origin_of(found.value.is_data() ? found.value : file), runtime);
  runtime.keys.resize(known_keys);
  return found;
}

void drop_warnings_in(std::span<const Value> others, Runtime& runtime) {
  if (others.empty() || runtime.diagnostics.all().empty()) return;
  std::unordered_set<Position> origins;
  for (const Value each : others) add_origins(each, origins, runtime.heap);
  runtime.diagnostics.drop_warnings(
      [&](const Diagnostic& each) { return origins.contains(each.span.begin); });
}

}  // namespace ucg::loader
