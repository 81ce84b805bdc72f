#include "grammar/eval/evaluator.hpp"

namespace ucg {

void Evaluator::with_context(const std::function<void()>& work) {
  const std::size_t depth = activations_.size();
  const std::size_t running = running_.size();
  const std::size_t text_size = text_.size();
  try {
    work();
  } catch (Failure& failure) {
    // Activations are not popped while unwinding, so they still show where it happened.
    for (Diagnostic& diagnostic : failure.diagnostics) add_context(diagnostic);
    activations_.resize(depth);
    text_.resize(text_size);
    // A file that failed may be imported again, once it is mended.
    for (; running_.size() > running; running_.pop_back())
      files_by_identity_.erase(running_.back()->identity);
    throw;
  }
}

void Evaluator::add_context(Diagnostic& diagnostic) const {
  const auto in_library = [&](Span span) {
    const SourceFile* source = runtime.sources.file_at(span.begin);
    const auto file = source != nullptr ? files_by_identity_.find(source->path()) : files_by_identity_.end();
    return file != files_by_identity_.end() && file->second->is_library;
  };
  std::vector<Activation> chain;
  std::copy_if(activations_.rbegin(), activations_.rend(), std::back_inserter(chain),
               [&](const Activation& activation) { return !in_library(activation.site); });
  if (!diagnostic.span.known()) diagnostic.span = here_;
  // The inside of the standard library is no help: the mistake is in the call.
  if (in_library(diagnostic.span) && !chain.empty()) diagnostic.span = chain.front().site;
  std::erase_if(diagnostic.notes, [&](const Note& note) { return in_library(note.span); });
  if (!chain.empty() && chain.front().site == diagnostic.span) chain.erase(chain.begin());

  constexpr std::size_t innermost_shown = 4;
  constexpr std::size_t outermost_shown = 2;
  const std::size_t left_out = chain.size() > innermost_shown + outermost_shown + 1
                                   ? chain.size() - innermost_shown - outermost_shown
                                   : 0;
  for (std::size_t i = 0; i < chain.size(); ++i) {
    if (i == innermost_shown && left_out > 0) {
      diagnostic.notes.push_back({{}, cat("... and ", std::to_string(left_out), " more")});
      i += left_out;
    }
    static constexpr std::array wording = {"called from here", "in the module that is run here",
                                           "imported from here", "included from here"};
    diagnostic.notes.push_back({chain[i].site, wording[static_cast<std::size_t>(chain[i].entry)], false});
  }
}

}  // namespace ucg
