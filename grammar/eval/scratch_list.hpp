#pragma once

#include "grammar/values/heap.hpp"

namespace ucg {

/// Room to collect values in before their number is known. Uses nest, and each reuses that of the last.
class ScratchList {
 public:
  explicit ScratchList(Heap& heap) : heap_(heap) {}

  /// The values that are added through it, for as long as it lives.
  class Top {
   public:
    explicit Top(ScratchList& list) : list_(list), start_(list.values_.size()) {}
    Top(const Top&) = delete;
    Top& operator=(const Top&) = delete;
    ~Top() { list_.values_.resize(start_); }

    void add(Value value) {
      if (list_.values_.size() == list_.values_.capacity())
        list_.heap_.charge(list_.values_.size() * sizeof(Value));
      list_.values_.push_back(value);
    }
    std::span<const Value> values() const { return std::span(list_.values_).subspan(start_); }

   private:
    ScratchList& list_;
    std::size_t start_;
  };

 private:
  Heap& heap_;
  LargeVector<Value> values_;
};

}  // namespace ucg
