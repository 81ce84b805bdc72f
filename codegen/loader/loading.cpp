#include "codegen/loader/loading.hpp"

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
                 std::function<Host::Variables()> variables, std::vector<std::string>& remaining)
    : start_(start),
      interpreter_(interpreter),
      runtime_(runtime),
      variables_(std::move(variables)),
      remaining_(remaining),
      top_(Setting::top(*start.constraint, start.value(), runtime)),
      overlay_(top_),
      flags_(top_, Spelling::flag),
      variable_names_(top_, Spelling::variable) {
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

std::optional<model::Bound> Loading::run(std::span<const layer* const> layers) {
  bool has_all = true;
  for (std::size_t i = 0; i < layers.size() && !runtime_.heap.is_exhausted(); ++i) {
    has_all &= attempt([&, &each = *layers[i]] {
      switch (each.from) {
        case layer::source::environment: return add_variables(each.name);
        case layer::source::arguments: return add_arguments(each);
        case layer::source::set: return add_set(each);
        default: return add_file(each);
      }
    });
  }
  if (asks_for_help_) {
    runtime_.diagnostics.take();
    help = help_text();
    return std::nullopt;
  }

  // With a layer left out, what building found could be untrue.
  std::optional<model::Bound> result;
  if (has_all) {
    attempt([&] {
      const Value value = overlay_.build(start_.span);
      require_fit(value, *start_.constraint, {}, {}, runtime_);
      const auto bound = model::try_to_bind(start_.slot, value, runtime_);
      if (const auto* misfit = std::get_if<model::Misfit>(&bound))
        fail_misfit(*misfit, misfit->holders.size(), Path(), runtime_);
      result = std::get<model::Bound>(bound);
    });
  }
  if (faults_.empty()) return result;
  for (Diagnostic& fault : faults_)
    fault.span = fault.span.known() ? fault.span : overlay_.last_site(start_.span);
  std::stable_sort(faults_.begin(), faults_.end(),
                   [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
  throw Failure(first_errors(std::move(faults_)));
}

}  // namespace ucg::loader
