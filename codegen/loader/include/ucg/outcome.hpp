#pragma once

// The part of a ucg::loaded<T> that is the same for every T. It is compiled into the program, and so has the
// program's own std::string and std::vector.

#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "layers.hpp"

namespace ucg {

/// An error or a warning.
struct UCG_LAYOUT problem {
  /// The setting, as in "listeners.0.port". Empty if it is about none.
  std::string path;
  /// "site.yaml:4:14", a variable or a flag.
  std::string place;
  std::string text;
};

namespace loading {

struct layer_run {
  const layer* first;
  std::size_t count;
};

/// Gives false if there was no memory for it.
template <class Work>
bool completes(Work work) noexcept {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
  try {
    work();
  } catch (const std::exception&) {
    return false;
  }
#else
  work();
#endif
  return true;
}

class UCG_LAYOUT outcome {
 public:
  /// No value, and no message.
  outcome() noexcept = default;
  /// `older` is null for a first load. `request` gets its layers here.
  UCG_HIDDEN outcome(ucg_request request, const outcome* older,
                     std::initializer_list<layer_run> runs) noexcept {
    if (older != nullptr) request.older = older->result();
    if (request.older != nullptr) request.program = request.older->program;
    lacks_memory_ = !completes([&] { take(request, runs); }) || !held_;
  }
  // With no move, none is ever left without its value.
  outcome(const outcome&) noexcept = default;
  outcome& operator=(const outcome&) noexcept = default;
  ~outcome() = default;

  /// False after an error or `--help`.
  explicit operator bool() const noexcept { return value_ != nullptr; }

  /// The errors and warnings as a compiler prints them, or the help text. Most often it is empty.
  const std::string& message() const noexcept { return held().message; }
  /// 2 after an error, and otherwise 0.
  int exit_code() const noexcept { return held().exit_code; }
  const std::vector<problem>& errors() const noexcept { return held().errors; }
  const std::vector<problem>& warnings() const noexcept { return held().warnings; }
  /// The words of the command line that were not for a setting.
  const std::vector<std::string>& remaining() const noexcept { return held().remaining; }

  /// Where a value came from: "site.yaml:4", a variable or a flag. Empty if there is none at that path.
  std::string origin(std::string_view path) const noexcept {
    return one_answer(ucg_topic::origin, path, nullptr);
  }
  /// A line for each value, with its origin. It shows no secret.
  std::string describe() const noexcept { return one_answer(ucg_topic::description, {}, nullptr); }
  /// The value as a file of "json", "yaml" or "toml" that loads back to it, without secrets and fixed fields.
  /// Empty if that format cannot hold it; `reason` then gets why.
  std::string text(std::string_view format, std::string* reason = nullptr) const noexcept {
    return one_answer(ucg_topic::text, format, reason);
  }

 protected:
  const void* value() const noexcept { return value_; }
  std::vector<std::string> paths_changed_from(const outcome& older) const noexcept {
    std::vector<std::string> paths;
    if (!ask(ucg_topic::changes, {}, older.result(), paths)) paths.clear();
    return paths;
  }

 private:
  struct contents {
    std::string message = {};
    int exit_code = 0;
    std::vector<problem> errors = {};
    std::vector<problem> warnings = {};
    std::vector<std::string> remaining = {};
    std::unique_ptr<const ucg_result, void (*)(const ucg_result*)> result = {nullptr, nullptr};
  };

  static ucg_text c_text(std::string_view from) noexcept { return {from.data(), from.size()}; }
  static std::string own_text(ucg_text from) { return {from.data, from.data + from.size}; }

  UCG_HIDDEN void take(ucg_request request, std::initializer_list<layer_run> runs) {
    const auto made = std::make_shared<contents>();
    if (request.program == nullptr) {
      made->errors.push_back({"", "ucg", "there is no earlier load to go on from"});
      made->message = "ucg: error: " + made->errors[0].text + "\n";
      made->exit_code = 2;
      held_ = made;
      return;
    }
    std::vector<ucg_layer> layers;
    std::vector<std::vector<ucg_text>> words;
    for (const layer_run& run : runs) {
      for (const layer* each = run.first; each != run.first + run.count; ++each) {
        std::vector<ucg_text>& own = words.emplace_back();
        for (const std::string& word : each->words) own.push_back(c_text(word));
        layers.push_back({each->from, each->keeps_unknown_flags, c_text(each->name), c_text(each->content),
                          c_text(each->format), c_text(each->section_path), nullptr, own.size()});
      }
    }
    for (std::size_t i = 0; i < layers.size(); ++i) layers[i].words = words[i].data();
    request.layers = layers.data();
    request.layer_count = layers.size();

    const ucg_result* const given = request.program->load(&request);
    if (given == nullptr) return;
    made->result = {given, given->release};
    made->message = own_text(given->message);
    made->exit_code = given->exit_code;
    for (const ucg_problem* each = given->problems; each != given->problems + given->problem_count; ++each)
      (each->is_error ? made->errors : made->warnings)
          .push_back({own_text(each->path), own_text(each->place), own_text(each->text)});
    for (std::size_t i = 0; i < given->remaining_count; ++i)
      made->remaining.push_back(own_text(given->remaining[i]));
    held_ = made;
    value_ = given->value;
  }

  UCG_HIDDEN const contents& held() const noexcept {
    static const contents empty{};
    // So short a message needs no memory of its own.
    static const contents without_memory{"out of memory\n", 2};
    return held_ ? *held_ : lacks_memory_ ? without_memory : empty;
  }
  const ucg_result* result() const noexcept { return held().result.get(); }

  UCG_HIDDEN bool ask(ucg_topic topic, std::string_view argument, const ucg_result* older,
                      std::vector<std::string>& parts) const noexcept {
    struct listener {
      std::vector<std::string>& parts;
      bool has_all;
    } own{parts, true};
    const auto hear = [](void* address, ucg_text part) {
      listener& to = *static_cast<listener*>(address);
      to.has_all = to.has_all && completes([&] { to.parts.push_back(own_text(part)); });
    };
    const ucg_question question{topic, c_text(argument), older, hear, &own};
    return result() != nullptr && result()->answer(result(), &question) && own.has_all;
  }

  std::string one_answer(ucg_topic topic, std::string_view argument, std::string* reason) const noexcept {
    std::vector<std::string> parts;
    const bool has_answer = ask(topic, argument, nullptr, parts);
    if (!has_answer && reason != nullptr && !parts.empty()) reason->swap(parts[0]);
    return has_answer ? std::move(parts[0]) : std::string();
  }

  std::shared_ptr<const contents> held_;
  const void* value_ = nullptr;
  bool lacks_memory_ = false;
};

}  // namespace loading
}  // namespace ucg
