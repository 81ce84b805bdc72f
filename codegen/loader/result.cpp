// The library's side of <ucg/boundary.hpp>. No exception leaves this file.
//
// A result keeps its struct and its layers, and little else. Most programs never ask where a value came from,
// so the first such question runs the load again, on what the layers read the first time.

#include "codegen/loader/result.hpp"

#include <mutex>

#include "codegen/loader/program_run.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/source/render.hpp"

namespace ucg::loader {
namespace {

constexpr int failure_code = 2;
constexpr std::string_view mismatch =
    "the generated code and the library ucg::loader do not match; use the tool and the library of one build "
    "of ucg";
constexpr std::string_view no_memory = "the system has no more memory to give for loading the settings";

std::string from_c(ucg_text text) { return {text.data, text.data + text.size}; }
ucg_text to_c(std::string_view text) { return {text.data(), text.size()}; }

/// What one try at a load has given.
struct Findings {
  struct Problem {
    bool is_error;
    std::string path;
    std::string place;
    std::string text;
  };

  void add(const std::vector<Diagnostic>& found, const Sources& sources) {
    std::size_t warnings = 0;
    for (const Diagnostic& written : found) {
      const bool is_error = written.severity == Severity::error;
      if (!is_error && ++warnings > most_warnings) continue;
      const Diagnostic shown = sources.masked(written);
      problems.push_back({is_error, shown.path, describe_place(sources, shown.span.begin), shown.message});
      message += render(sources, written);
      has_error = has_error || is_error;
    }
  }

  const void* value = nullptr;
  Arena memory;
  std::string message;
  bool has_error = false;
  std::vector<Problem> problems;
  std::vector<std::string> remaining;
};

class Result : public ucg_result {
 public:
  Result(const ucg_request& request, FormatSet (*formats)()) : ucg_result{}, formats_(formats) {
    answer = [](const ucg_result* self, const ucg_question* question) {
      return static_cast<const Result*>(self)->try_to_answer(*question);
    };
    release = [](const ucg_result* self) { delete static_cast<const Result*>(self); };
    program = request.program;
    std::string trouble;
    try {
      trouble = problem_with(request);
      if (trouble.empty()) start(request);
    } catch (const std::bad_alloc&) {
      trouble = no_memory;
    } catch (const std::exception&) {
      trouble = mismatch;
    }
    if (!trouble.empty()) (found_ = {}).add({error({}, trouble)}, Sources());
    publish();
  }

 private:
  static std::string problem_with(const ucg_request& request) {
    for (const std::string_view version : {request.version, request.program->version}) {
      if (version != UCG_VERSION)
        return cat("ucg ", version,
                   " generated this program's settings, but its library ucg::loader is " UCG_VERSION
                   "; use one version for both");
    }
    return request.is_update && request.older->value == nullptr ? "the load to update has no value" : "";
  }

  void start(const ucg_request& request) {
    const auto* older = static_cast<const Result*>(request.older);
    index_ = older != nullptr ? older->index_ : request.index;
    make_ = older != nullptr ? older->make_ : request.make_struct;
    if (make_ == nullptr) throw std::logic_error("an earlier load did not match");
    if (older != nullptr) running_ = older->running_;
    if (request.is_update) layers_ = older->layers_;
    const std::size_t call = layers_.empty() ? 0 : layers_.back()->call + 1;
    for (const ucg_layer& given : std::span(request.layers, request.layer_count)) {
      Layer& layer = *layers_.emplace_back(std::make_shared<Layer>(Layer{given.from,
                                                                         from_c(given.name),
                                                                         from_c(given.content),
                                                                         from_c(given.format),
                                                                         from_c(given.section),
                                                                         {},
                                                                         given.keeps_unknown_flags,
                                                                         call}));
      for (const ucg_text word : std::span(given.words, given.word_count))
        layer.words.push_back(from_c(word));
      if (older != nullptr) older->pass_on_streams(layer);
    }
    run_on_fitting_stack([&] { load(); });
  }

  void pass_on_streams(Layer& to) const {
    for (const auto& layer : layers_) {
      for (const auto& each : layer->read_files) {
        if (each.second.is_stream) to.read_files.insert(each);
      }
    }
  }

  void load() {
    found_ = {};
    ProgramRun run(*program, formats_());
    std::shared_ptr<const Snapshot> now;
    try {
      if (run.load(index_, layers_)) {
        if (run.loading()->top.constraint->traits.mentions(Marking::startup_only))
          now = std::make_shared<Snapshot>(run.loaded());
        if (now && running_) run.require_same_startup(*now, *running_);
        found_.value = run.make_struct(make_, found_.memory);
        if (found_.value == nullptr) fail({}, std::string(mismatch));
      }
    } catch (const Failure& failure) {
      run.runtime().diagnostics.add(failure);
    }
    if (run.loading()) {
      found_.message = std::move(run.loading()->help);
      found_.remaining = std::move(run.loading()->remaining);
    }
    found_.add(run.runtime().diagnostics.all(), run.runtime().sources);
    if (found_.value == nullptr) return;
    layers_ = run.loading()->needed_of(layers_);
    running_ = snapshot_ = now;
  }

  void publish() {
    for (const Findings::Problem& each : found_.problems)
      c_problems_.push_back({each.is_error, to_c(each.path), to_c(each.place), to_c(each.text)});
    for (const std::string& word : found_.remaining) c_remaining_.push_back(to_c(word));
    value = found_.value;
    exit_code = found_.has_error ? failure_code : 0;
    message = to_c(found_.message);
    problems = c_problems_.data();
    problem_count = c_problems_.size();
    remaining = c_remaining_.data();
    remaining_count = c_remaining_.size();
  }

  void run_again(const std::function<void(ProgramRun&)>& work) const {
    run_on_fitting_stack([&] {
      ProgramRun run(*program, formats_());
      run.load(index_, layers_);
      work(run);
    });
  }

  /// An empty one if there is no value.
  const Snapshot& snapshot() const {
    const std::lock_guard lock(mutex_);
    if (!snapshot_ && value != nullptr)
      run_again([&](ProgramRun& run) { snapshot_ = std::make_shared<Snapshot>(run.loaded()); });
    if (!snapshot_) snapshot_ = std::make_shared<Snapshot>();
    return *snapshot_;
  }

  std::vector<std::string> answer_to(const ucg_question& question) const {
    const std::string argument = from_c(question.argument);
    if (question.topic == ucg_topic::origin) return {snapshot().origin(argument)};
    if (question.topic == ucg_topic::description) return {snapshot().describe()};
    if (question.topic == ucg_topic::changes) {
      // It may be from the loader of another shared library, which this can read only if it is the same.
      const bool is_readable =
          question.older != nullptr && std::string_view(question.older->program->version) == UCG_VERSION;
      return is_readable ? snapshot().changes_from(static_cast<const Result*>(question.older)->snapshot())
                         : snapshot().changes_from({});
    }
    if (value == nullptr) fail({}, "this load has no value");
    std::string text;
    run_again([&](ProgramRun& run) {
      try {
        text = run.text(argument);
      } catch (const Failure& failure) {
        fail(run.runtime().sources.masked(failure.diagnostics.at(0)));
      }
    });
    return {text};
  }

  bool try_to_answer(const ucg_question& question) const noexcept {
    try {
      for (const std::string& part : answer_to(question)) question.hear(question.listener, to_c(part));
      return true;
    } catch (const Failure& failure) {
      question.hear(question.listener, to_c(failure.diagnostics[0].message));
    } catch (const std::exception&) {
      question.hear(question.listener, to_c(no_memory));
    }
    return false;
  }

  FormatSet (*formats_)();
  std::size_t index_ = 0;
  MakeStruct make_ = nullptr;
  Layers layers_;
  Findings found_;
  std::vector<ucg_problem> c_problems_;
  std::vector<ucg_text> c_remaining_;
  /// If there are `startup_only` settings: this value, or else the last one that a failed reload came from.
  std::shared_ptr<const Snapshot> running_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Snapshot> snapshot_;
};

}  // namespace

const ucg_result* result_for(const ucg_request& request, FormatSet (*formats)()) noexcept {
  try {
    return new Result(request, formats);
  } catch (const std::exception&) {
    return nullptr;
  }
}

}  // namespace ucg::loader

const ucg_result* ucg_load(const ucg_request* request) {
  return ucg::loader::result_for(*request, ucg::layer_formats);
}
