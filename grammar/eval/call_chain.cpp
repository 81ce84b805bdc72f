#include "grammar/eval/call_chain.hpp"

#include <algorithm>
#include <array>

namespace ucg {

void CallChain::fail_too_deep(Span site) const {
  fail(error(site, activations_.size() >= max_depth
                       ? cat("calls and modules go past the depth limit of ", std::to_string(max_depth))
                       : "calls and the expressions in them, taken together, go past the depth limit")
           .with_help("a recursive module needs a case that does not use `mod.this`"));
}

void CallChain::add_context(Diagnostic& diagnostic) const {
  const auto in_library = [&](Span span) {
    return std::any_of(library_.begin(), library_.end(),
                       [&](const SourceFile* file) { return file->contains(span.begin); });
  };
  std::vector<Activation> chain;
  std::copy_if(activations_.rbegin(), activations_.rend(), std::back_inserter(chain),
               [&](const Activation& activation) { return !in_library(activation.site); });
  // The inside of the standard library is no help: the mistake is in the call.
  if (in_library(diagnostic.span) && !chain.empty()) diagnostic.span = chain.front().site;
  std::erase_if(diagnostic.notes, [&](const Note& note) { return in_library(note.span); });
  std::erase_if(chain, [](const Activation& activation) { return !activation.site.known(); });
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
                                           "imported from here", "included from here",
                                           "in the constraint that is used here"};
    diagnostic.notes.push_back({chain[i].site, wording[static_cast<std::size_t>(chain[i].entry)], false});
  }
}

}  // namespace ucg
