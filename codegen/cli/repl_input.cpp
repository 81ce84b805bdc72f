#include "codegen/cli/repl_input.hpp"

#include <array>
#include <cerrno>
#include <filesystem>

#include "codegen/host/file_io.hpp"
#include "grammar/platform/terminal.hpp"
#include "grammar/source/diagnostic.hpp"

#ifdef UCG_HAVE_LIBEDIT
#include <histedit.h>

#include <clocale>
#endif

namespace ucg::cli {
namespace {

class PlainLines : public LineSource {
 public:
  Result read(const char* prompt, std::string& line) override {
    if (prompts_) print_error(prompt);
    line.clear();
    for (;;) {
      const std::size_t end = std::min(unread_.find('\n'), unread_.size());
      line += unread_.substr(0, end);
      if (end < unread_.size()) {
        unread_.remove_prefix(end + 1);
        return Result::line;
      }
      unread_ = {};
      const auto [count, problem] = platform::read_input(buffer_);
      if (problem == std::errc::interrupted) return Result::interrupted;
      if (problem) fail({}, cat("cannot read `-`: ", problem.message()));
      if (count == 0) return line.empty() ? Result::ended : Result::line;
      unread_ = {buffer_.data(), count};
    }
  }

 private:
  bool prompts_ = input_is_terminal();
  std::array<char, 4096> buffer_{};
  std::string_view unread_;
};

#ifdef UCG_HAVE_LIBEDIT

class EditedLines : public LineSource {
 public:
  explicit EditedLines(std::string history_path) : history_path_(std::move(history_path)) {
    constexpr int lines_remembered = 1000;
    // Source is UTF-8 whatever the locale, and in the C locale libedit drops all but ASCII.
    if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr) std::setlocale(LC_CTYPE, "");
    editor_.reset(el_init("ucg", stdin, stdout, stderr));
    history_.reset(history_init());
    if (!editor_ || !history_) throw std::bad_alloc();
    history(history_.get(), &event_, H_SETSIZE, lines_remembered);
    history(history_.get(), &event_, H_SETUNIQUE, 1);
    history(history_.get(), &event_, H_LOAD, history_path_.c_str());
    el_set(editor_.get(), EL_CLIENTDATA, this);
    el_set(editor_.get(), EL_PROMPT, &EditedLines::prompt_of);
    el_set(editor_.get(), EL_HIST, history, history_.get());
    el_set(editor_.get(), EL_EDITOR, "emacs");
    el_set(editor_.get(), EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor_.get(), EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(editor_.get(), EL_BIND, "\033[3~", "ed-delete-next-char", nullptr);
    el_set(editor_.get(), EL_BIND, "^I", "ed-insert", nullptr);
    el_source(editor_.get(), nullptr);
  }

  Result read(const char* prompt, std::string& line) override {
    prompt_ = prompt;
    el_resize(editor_.get());
    int count = 0;
    const char* const typed = el_gets(editor_.get(), &count);
    if (typed == nullptr) return count < 0 && errno == EINTR ? Result::interrupted : Result::ended;
    line = typed;
    if (line.ends_with('\n')) line.pop_back();
    if (!line.empty()) remember(line);
    return Result::line;
  }

 private:
  static const char* prompt_of(EditLine* editor) {
    void* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return static_cast<EditedLines*>(self)->prompt_;
  }

  /// A history that cannot be saved is no reason to stop.
  void remember(const std::string& line) {
    history(history_.get(), &event_, H_ENTER, line.c_str());
    if (history_path_.empty()) return;
    std::error_code ignored;
    std::filesystem::create_directories(std::filesystem::path(history_path_).parent_path(), ignored);
    history(history_.get(), &event_, H_SAVE, history_path_.c_str());
  }

  std::string history_path_;
  std::unique_ptr<History, void (*)(History*)> history_{nullptr, history_end};
  std::unique_ptr<EditLine, void (*)(EditLine*)> editor_{nullptr, el_end};
  HistEvent event_{};
  const char* prompt_ = "";
};

#endif

}  // namespace

bool input_is_terminal() { return platform::is_terminal(platform::Stream::input); }

std::unique_ptr<LineSource> LineSource::open([[maybe_unused]] const std::string& history_path) {
  if (input_is_terminal()) platform::catch_interrupts();
#ifdef UCG_HAVE_LIBEDIT
  if (input_is_terminal() && platform::is_terminal(platform::Stream::output))
    return std::make_unique<EditedLines>(history_path);
#endif
  return std::make_unique<PlainLines>();
}

}  // namespace ucg::cli
