#include "codegen/cli/named_start.hpp"

#include "grammar/source/suggest.hpp"

namespace ucg::cli {
namespace {

std::string_view name_of(const model::Loadable& loadable, const Runtime& runtime) {
  return loadable.constant != nullptr ? loadable.constant->name
                                      : runtime.symbols.text(loadable.constraint->definition()->name);
}

}  // namespace

ModelledFile::ModelledFile(const std::string& path, const std::string& name, Session& session)
    : name_(name), runtime_(session.runtime), file_(session.load(path)), model_(session.runtime) {
  exports_ = model::exports_of(file_, session.interpreter, runtime_);
  session.interpreter.require_assertions();
  const Value bound = runtime_.field(file_.bindings(), name);
  const auto has_name = [&](const model::Export& entry) { return entry.name == name; };
  if ((is_exported(bound) || bound.is(Kind::constraint)) &&
      std::none_of(exports_.entries.begin(), exports_.entries.end(), has_name))
    exports_.entries.push_back({name_, bound, runtime_.heap.span_of(bound), 0,
                                bound.is(Kind::tuple) && !bound.is_instance() && is_schema_name(name)});
  exports_.become_structs = false;
  at_place(Span::at(file_.tree.file->position(0)),
           [&] { loadables_ = model::loadables_of(model_.add_unit(exports_)); });
}

const model::Loadable* ModelledFile::find() const {
  // The file's own binding comes before an imported constraint of that name.
  const Value bound = runtime_.field(file_.bindings(), name_);
  const Definition* meant = bound.is(Kind::constraint) ? bound.as_constraint().definition() : nullptr;
  const auto found = std::find_if(loadables_.begin(), loadables_.end(), [&](const model::Loadable& each) {
    return bound.is(Kind::constraint) ? each.constant == nullptr && each.constraint->definition() == meant
                                      : name_of(each, runtime_) == name_;
  });
  return found != loadables_.end() ? &*found : nullptr;
}

const Constraint* ModelledFile::other_constraint() const {
  const Value bound = runtime_.field(file_.bindings(), name_);
  return find() == nullptr && bound.is(Kind::constraint) ? &bound.as_constraint() : nullptr;
}

const model::Loadable& ModelledFile::loadable() const {
  if (const model::Loadable* found = find()) return *found;
  const Value bound = runtime_.field(file_.bindings(), name_);
  if (!bound.is(Kind::absent)) {
    fail(error(runtime_.heap.span_of(bound),
               cat(ticked(name_), " must be a named constraint on a tuple, or a tuple that has one"))
             .with_help("write `constraint App = {…};` and `let app = App{…};`"));
  }
  std::vector<std::string_view> names;
  for (const model::Loadable& each : loadables_) names.push_back(name_of(each, runtime_));
  fail(error(Span::at(file_.tree.file->position(0)),
             cat("this file has no constant or constraint ", ticked(name_)))
           .with_help(suggestion(name_, names, "it has")));
}

}  // namespace ucg::cli
