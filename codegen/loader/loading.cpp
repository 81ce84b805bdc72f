#include "codegen/loader/loading.hpp"

#include "codegen/loader/file_layer.hpp"
#include "codegen/loader/help.hpp"
#include "codegen/loader/text_layers.hpp"
#include "grammar/constraints/builder.hpp"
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

Value build_final(const model::Loadable& start, Overlay& overlay, Runtime& runtime) {
  const Value base = overlay.replaces_start() ? Value::absent() : start.value();
  const Constraint& constraint = overlay.constraint();
  // With no site of its own, a message about the whole stands at the last thing that was given.
  const Span whole = overlay.last_site().known() ? overlay.last_site() : start.span;
  const Value result = build(constraint, {overlay.finish(), {}, whole, base}, runtime);
  require_fit(result, *start.constraint, {}, {}, runtime);
  overlay.refuse_changed_fixed(result);
  return result;
}

}  // namespace

std::optional<model::Bound> Loading::run(std::span<const layer* const> layers) {
  Runtime& runtime = places.runtime;
  runtime.is_loading = true;
  std::vector<Diagnostic> faults;
  const auto attempt = [&](const std::function<void()>& work) {
    try {
      interpreter.with_context(work);
      return true;
    } catch (const Failure& failure) {
      // Text that could not be read has been reported, in better words.
      const std::size_t known = faults.size();
      for (const Diagnostic& found : failure.diagnostics) {
        const auto is_echoed = [&](const Diagnostic& earlier) {
          return !found.path.empty() && earlier.path == found.path;
        };
        if (std::none_of(faults.begin(), faults.begin() + static_cast<std::ptrdiff_t>(known), is_echoed))
          faults.push_back(found);
      }
      return false;
    }
  };

  Overlay overlay(start, places, faults);
  TextLayers texts(start, places, overlay, faults);
  std::string_view program;
  std::vector<std::string_view> prefixes;
  bool has_all = true;
  for (const layer* each : layers) {
    if (runtime.heap.is_exhausted()) break;
    has_all &= attempt([&] {
      if (each->from == layer::source::environment) {
        prefixes.emplace_back(each->name);
        texts.apply_variables(each->name, variables());
      } else if (each->from == layer::source::arguments) {
        program = each->name;
        texts.apply_arguments(*each);
      } else if (each->from == layer::source::set) {
        texts.apply_set(*each);
      } else if (const Value tuple = read_file_layer(*each, overlay.constraint(), places);
                 tuple.is(Kind::tuple)) {
        at_place(runtime.heap.span_of(tuple), [&] { overlay.merge(tuple); });
      }
    });
  }
  remaining = std::move(texts.remaining);
  if (texts.asks_for_help) {
    runtime.diagnostics.take();
    help = help_text(start, program, prefixes, places);
    return std::nullopt;
  }

  // With a layer left out, what building found could be untrue.
  std::optional<model::Bound> result;
  if (has_all) {
    attempt([&] {
      const auto bound = model::try_to_bind(start.slot, build_final(start, overlay, runtime), runtime);
      if (const auto* misfit = std::get_if<model::Misfit>(&bound))
        fail_misfit(*misfit, misfit->holders.size(), Path(), runtime);
      result = std::get<model::Bound>(bound);
    });
  }
  if (faults.empty()) return result;
  for (Diagnostic& fault : faults) {
    if (!fault.span.known()) fault.span = overlay.last_site().known() ? overlay.last_site() : start.span;
  }
  std::stable_sort(faults.begin(), faults.end(),
                   [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
  throw Failure(first_errors(std::move(faults)));
}

}  // namespace ucg::loader
