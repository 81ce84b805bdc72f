#pragma once

#include <vector>

#include "grammar/platform/deep_stack.hpp"
#include "grammar/source/diagnostic.hpp"
#include "grammar/source/sources.hpp"
#include "grammar/values/limits.hpp"

namespace ucg {

/// The calls, modules, imports and includes in progress: the depth limit, and a message's notes.
class CallChain {
 public:
  enum class Entry : std::uint8_t { call, module, import, include, constraint };

  [[gnu::always_inline]] void enter(Span site, Entry entry) {
    if (activations_.size() >= max_depth || stack_is_nearly_full()) fail_too_deep(site);
    activations_.push_back({site, entry});
  }
  void leave() { activations_.pop_back(); }
  std::size_t depth() const { return activations_.size(); }
  bool is_in(Entry entry) const { return !activations_.empty() && activations_.back().entry == entry; }
  void unwind_to(std::size_t depth) { activations_.resize(depth); }

  /// Places in such a file are left out of messages.
  void add_library_file(const SourceFile& file) { library_.push_back(&file); }
  /// Adds a note for each entry.
  void add_context(Diagnostic& diagnostic) const;

 private:
  struct Activation {
    Span site;
    Entry entry;
  };

  [[noreturn]] void fail_too_deep(Span site) const;

  std::vector<Activation> activations_;
  std::vector<const SourceFile*> library_;
};

}  // namespace ucg
