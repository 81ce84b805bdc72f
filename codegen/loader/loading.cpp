#include "codegen/loader/loading.hpp"

#include "codegen/loader/help.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/print.hpp"

namespace ucg::loader {
namespace {

/// For a value that its constraint allows, where that leaves the type open: the struct was made for the
/// values that the generator saw.
[[noreturn]] void fail_misfit(const model::Misfit& misfit, std::size_t holders_left, const Path& path,
                              Runtime& runtime) {
  if (holders_left > 0) {
    const auto [holder, index] = misfit.holders[holders_left - 1];
    fail_misfit(misfit, holders_left - 1,
                holder.is(Kind::list) ? path.item(index) : path.field(runtime.field_name(holder, index)),
                runtime);
  }
  if (misfit.schema == nullptr) {
    const auto [holder, index] = misfit.holders[0];
    const std::string_view name = runtime.field_name(holder, index);
    const std::string help = suggestion(name, runtime.field_names(holder));
    fail(error(key_span(name, misfit.value, runtime), cat("unknown field ", path.describe()))
             .with_help(
                 help.empty()
                     ? "the program's struct has no member for it; for keys of any name, declare a `dict`"
                     : help)
             .about(path.dotted()));
  }
  const auto* scalar = misfit.schema->as<model::Scalar>();
  const std::string room = scalar != nullptr                  ? cat("the type ", scalar->type->name)
                           : misfit.schema->is<model::Null>() ? "room only for NULL"
                                                              : "another type";
  fail(error(runtime.heap.span_of(misfit.value), cat(path.describe(), " is ", describe(misfit.value, runtime),
                                                     ", but the program has ", room, " for it"))
           .with_help("its type came from the values in the .ucg file; a constraint there can allow more")
           .about(path.dotted()));
}

}  // namespace

Loading::Loading(const model::Loadable& start, Interpreter& interpreter, Runtime& runtime,
                 std::function<Host::Variables()> variables)
    : top(Setting::top(*start.constraint, start.value(), runtime)),
      start_(start),
      interpreter_(interpreter),
      runtime_(runtime),
      variables_(std::move(variables)),
      overlay_(top),
      files_(top, overlay_),
      flags_(top, Spelling::flag),
      variable_names_(top, Spelling::variable) {
  runtime.is_loading = true;
}

bool Loading::attempt(const std::function<void()>& work) {
  try {
    interpreter_.with_context(work);
    return true;
  } catch (const Failure& failure) {
    faults_.insert(faults_.end(), failure.diagnostics.begin(), failure.diagnostics.end());
    return false;
  }
}

void Loading::add(Layer& layer, const Layers& all) {
  const bool has_data =
      layer.from <= Source::text || layer.from == Source::directory || layer.from == Source::file_flag;
  if (!has_data && (!layer.format.empty() || !layer.section.empty() ||
                    (layer.from != Source::arguments && !layer.words.empty())))
    fail(place_named("<layer>"),
         "`format`, `section` and `ignoring` are only for a layer of JSON, YAML or TOML");
  switch (layer.from) {
    case Source::file: return files_.add_file(layer, layer.name, false);
    case Source::optional_file: return files_.add_file(layer, layer.name, true);
    case Source::text:
      return files_.add_data(layer, layer.name, layer.content.substr(0, settings::largest_layer + 1));
    case Source::directory: return add_directory(layer);
    case Source::file_flag: return add_flagged_files(layer, all);
    case Source::environment: return add_variables(layer);
    case Source::secrets: return add_secret_files(layer);
    case Source::arguments: return add_arguments(command_line_of(layer, all));
    case Source::set: return add_set(layer);
  }
}

model::Bound Loading::build() {
  const Value value = overlay_.build(start_.span);
  require_fit(value, *start_.constraint, {}, {}, runtime_);
  const auto bound = model::try_to_bind(start_.slot, value, runtime_);
  if (const auto* misfit = std::get_if<model::Misfit>(&bound))
    fail_misfit(*misfit, misfit->holders.size(), Path(), runtime_);
  return std::get<model::Bound>(bound);
}

Layers Loading::needed_of(const Layers& layers) const {
  // The first stays too, since it may have given a key its place in a dict.
  std::map<std::string_view, std::pair<const Layer*, const Layer*>> first_and_last;
  for (const auto& layer : layers) {
    if (const auto set = plain_sets_.find(layer.get()); set != plain_sets_.end())
      first_and_last.try_emplace(set->second, set->first, nullptr).first->second.second = set->first;
  }
  Layers needed;
  for (const auto& layer : layers) {
    const auto set = plain_sets_.find(layer.get());
    const auto ends =
        set != plain_sets_.end() ? first_and_last.at(set->second) : std::pair(layer.get(), layer.get());
    if (layer.get() == ends.first || layer.get() == ends.second) needed.push_back(layer);
  }
  return needed;
}

std::optional<model::Bound> Loading::run(const Layers& layers) {
  bool has_all = true;
  Span kept = Span::at(settings::next_position(runtime_));
  for (std::size_t i = 0; i < layers.size() && !runtime_.heap.is_exhausted(); ++i) {
    if (i > 0 && layers[i]->call != layers[i - 1]->call) {
      kept.end = settings::next_position(runtime_);
      overlay_.start_update();
    }
    has_all &= attempt([&] { add(*layers[i], layers); });
  }
  for (const auto& [layer, command_line] : command_lines_) {
    if (!command_line.help_for) continue;
    runtime_.diagnostics.take();
    help = at_place(place_named("--help"), [&, &group = *command_line.help_for] {
      return help_text(top, *start_.constraint->definition(), layers, group);
    });
    return std::nullopt;
  }

  // With a layer left out, what building found could be untrue.
  std::optional<model::Bound> result;
  if (has_all) attempt([&] { result = build(); });
  runtime_.diagnostics.drop_warnings(
      [&](const Diagnostic& each) { return each.span.begin >= kept.begin && each.span.begin < kept.end; });
  if (faults_.empty()) return result;
  for (Diagnostic& fault : faults_)
    fault.span = fault.span.known() ? fault.span : overlay_.last_site(start_.span);
  std::stable_sort(faults_.begin(), faults_.end(),
                   [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
  throw Failure(first_errors(std::move(faults_)));
}

}  // namespace ucg::loader
