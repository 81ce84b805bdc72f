// What ucg::load() calls. It evaluates the program's files again, as the generator did, and so comes to the
// same constraints and the same model. All of that is gone when it returns.

#include "codegen/loader/include/ucg/outcome.hpp"

#include "codegen/loader/cells.hpp"
#include "codegen/loader/image.hpp"
#include "codegen/loader/loading.hpp"
#include "codegen/loader/snapshot.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/platform/process.hpp"
#include "grammar/source/render.hpp"

namespace ucg::loading {

struct state {
  std::string message;
  int exit_code = 0;
  std::vector<problem> errors;
  std::vector<problem> warnings;
  std::vector<std::string> remaining;
  loader::Snapshot snapshot;
  Arena memory;
  const void* value = nullptr;
};

namespace {

constexpr int failure_code = 2;
constexpr std::string_view mismatch =
    "the generated code and the library ucg::loader do not match; use the tool and the library of one build "
    "of ucg";

void add_problems(const std::vector<Diagnostic>& found, const Sources& sources, state& out) {
  for (const Diagnostic& written : found) {
    const bool is_error = written.severity == Severity::error;
    if (!is_error && out.warnings.size() == most_warnings) continue;
    const Diagnostic shown = sources.masked(written);
    (is_error ? out.errors : out.warnings)
        .push_back({shown.path, describe_place(sources, shown.span.begin), shown.message});
    out.message += render(sources, written);
    if (is_error) out.exit_code = failure_code;
  }
}

class ProgramRun {
 public:
  explicit ProgramRun(const loader::Image& image)
      : image_(image),
        runtime_(image.limits),
        host_(image),
        interpreter_(runtime_, host_, {.strict = image.strict, .checks_defaults = false}),
        model_(runtime_) {}

  void load(const request& wanted, state& out) {
    try {
      const std::vector<model::Loadable> loadables = model::loadables_of(evaluate());
      // The build has shown those warnings, and the layers get as many steps as the files had.
      runtime_.diagnostics.take();
      runtime_.heap.reset_steps();
      apply_layers(loadables, wanted, out);
    } catch (const Failure& failure) {
      runtime_.diagnostics.add(failure);
    }
    add_problems(runtime_.diagnostics.all(), runtime_.sources, out);
  }

 private:
  const model::Unit& evaluate() {
    for (const auto& [name, expression] : image_.defines) interpreter_.define(name, expression);
    // The program's own file goes first, because its imports give the others their names.
    for (std::size_t i = image_.headers.size(); i-- > 0;) {
      const loader::Image::Header& header = image_.headers[i];
      File& file = interpreter_.run_file({header.path, header.path});
      exports_.push_front(model::exports_of(file, interpreter_, runtime_, header.constant_name));
    }
    std::vector<const model::Unit*> units;
    for (const loader::Image::Header& header : image_.headers) {
      std::vector<const model::Unit*> dependencies;
      for (const std::size_t index : header.dependencies) dependencies.push_back(units.at(index));
      units.push_back(&model_.add_unit(exports_[units.size()], dependencies));
    }
    return *units.at(units.size() - 1);
  }

  loader::ArmRows arm_rows(const std::vector<model::Loadable>& loadables) const {
    loader::ArmRows rows;
    if (image_.arms.empty()) return rows;
    for (const model::Schema* choice : model::choices_in(loadables))
      rows.emplace(choice, &image_.arms.at(rows.size()));
    return rows;
  }

  void apply_layers(const std::vector<model::Loadable>& loadables, const request& wanted, state& out) {
    std::vector<const layer*> layers;
    for (const layer_run& run : std::span(wanted.runs, wanted.run_count)) {
      for (const layer& each : std::span(run.first, run.count)) layers.push_back(&each);
    }
    const model::Loadable& start = loadables.at(wanted.index);
    loader::Loading job(start, interpreter_, runtime_, platform::process_variables, out.remaining);
    const std::optional<model::Bound> bound = job.run(layers);
    out.message = std::move(job.help);
    if (!bound) return;

    cells pieces{.memory = out.memory};
    loader::lay_out(*bound, arm_rows(loadables), pieces, runtime_);
    reader in(pieces);
    const void* const value = wanted.make(in);
    if (pieces.lacks_memory) throw std::bad_alloc();
    if (pieces.disagrees || pieces.next != pieces.all.size()) fail({}, std::string(mismatch));
    out.snapshot = loader::Snapshot({*start.constraint, bound->value(), runtime_});
    out.value = value;
  }

  const loader::Image& image_;
  Runtime runtime_;
  loader::ImageHost host_;
  Interpreter interpreter_;
  std::deque<model::Exports> exports_;
  model::Model model_;
};

void run(const request& wanted, state& out) {
  std::string trouble;
  try {
    if (std::string_view(wanted.source->version_) == UCG_VERSION) {
      std::string bytes;
      for (const std::string_view piece : std::span(wanted.source->pieces_, wanted.source->count_))
        bytes += piece;
      const loader::Image image = loader::image_from(bytes);
      return run_on_deep_stack([&] { ProgramRun(image).load(wanted, out); });
    }
    trouble = cat("ucg ", wanted.source->version_,
                  " generated this program's settings, but its library ucg::loader is " UCG_VERSION
                  "; use one version for both");
  } catch (const std::bad_alloc&) {
    trouble = "the system has no more memory to give for loading the settings";
  } catch (const std::exception&) {
    trouble = mismatch;
  }
  out = {};
  add_problems({error({}, trouble)}, Sources(), out);
}

/// For an outcome that is empty, and for one that there was no memory for. Neither allocates.
const state& fixed_state(bool lacks_memory) noexcept {
  static const state empty;
  static const state without_memory{"out of memory\n", failure_code};
  return lacks_memory ? without_memory : empty;
}

const state& state_or_empty(const std::shared_ptr<const state>& held) noexcept {
  return held ? *held : fixed_state(false);
}

/// A report that there is no memory for is empty.
template <class Make>
auto if_possible(Make make) noexcept -> decltype(make()) {
  try {
    return make();
  } catch (const std::exception&) {
    return {};
  }
}

}  // namespace

outcome::outcome(const request& wanted) noexcept {
  try {
    const auto made = std::make_shared<state>();
    run(wanted, *made);
    state_ = made;
    value_ = made->value;
  } catch (const std::exception&) {
    state_ = std::shared_ptr<const state>(std::shared_ptr<void>(), &fixed_state(true));
  }
}

const std::string& outcome::message() const noexcept { return state_or_empty(state_).message; }
int outcome::exit_code() const noexcept { return state_or_empty(state_).exit_code; }
const std::vector<problem>& outcome::errors() const noexcept { return state_or_empty(state_).errors; }
const std::vector<problem>& outcome::warnings() const noexcept { return state_or_empty(state_).warnings; }
const std::vector<std::string>& outcome::remaining() const noexcept {
  return state_or_empty(state_).remaining;
}

std::string outcome::origin(std::string_view path) const noexcept {
  return if_possible([&] { return state_or_empty(state_).snapshot.origin(path); });
}

std::string outcome::describe() const noexcept {
  return if_possible([&] { return state_or_empty(state_).snapshot.describe(); });
}

std::vector<std::string> outcome::paths_changed_from(const outcome& older) const noexcept {
  return if_possible(
      [&] { return state_or_empty(state_).snapshot.changes_from(state_or_empty(older.state_).snapshot); });
}

}  // namespace ucg::loading
