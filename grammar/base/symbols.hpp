#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "grammar/base/arena.hpp"

namespace ucg {

/// An interned name. Zero is the empty string.
using Symbol = std::uint32_t;

/// Its table keeps a short name in the bucket itself, so most look-ups follow no pointer.
class Symbols {
 public:
  Symbols();

  Symbol intern(std::string_view text);
  std::optional<Symbol> find(std::string_view text) const;
  std::string_view text(Symbol symbol) const { return texts_[symbol]; }
  std::size_t size() const { return texts_.size(); }

 private:
  struct Bucket {
    /// All of a short name, or the hash of a long one.
    std::uint64_t key = 0;
    std::uint32_t size = 0;
    /// The symbol plus one, or zero when the bucket is free.
    std::uint32_t entry = 0;
  };

  std::size_t bucket_for(std::string_view text, std::uint64_t key) const;
  Symbol add(std::string_view text, std::uint64_t key, Bucket& bucket);
  void grow();

  Arena storage_;
  LargeVector<std::string_view> texts_;
  LargeVector<Bucket> buckets_;
};

}  // namespace ucg
