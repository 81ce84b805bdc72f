#include "grammar/source/symbols.hpp"

#include <algorithm>

namespace ucg {
namespace {

std::uint32_t hash_of(std::string_view text) {
  std::uint64_t hash = text.size();
  for (const char c : text) hash = hash * 131 + static_cast<unsigned char>(c);
  return static_cast<std::uint32_t>((hash * 0x9E3779B97F4A7C15U) >> 32U);
}

}  // namespace

Symbols::Symbols() : buckets_(256) { intern(""); }

std::size_t Symbols::bucket_for(std::string_view text, std::uint32_t hash) const {
  const std::size_t mask = buckets_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Bucket bucket = buckets_[at];
    if (bucket.entry == 0 || (bucket.hash == hash && texts_[bucket.entry - 1] == text)) return at;
  }
}

std::optional<Symbol> Symbols::find(std::string_view text) const {
  const Bucket bucket = buckets_[bucket_for(text, hash_of(text))];
  return bucket.entry != 0 ? std::optional(bucket.entry - 1) : std::nullopt;
}

Symbol Symbols::intern(std::string_view text) {
  const std::uint32_t hash = hash_of(text);
  Bucket& bucket = buckets_[bucket_for(text, hash)];
  if (bucket.entry != 0) return bucket.entry - 1;
  auto* copy = static_cast<char*>(storage_.allocate(text.size() + 1));
  std::copy(text.begin(), text.end(), copy);
  const auto symbol = static_cast<Symbol>(texts_.size());
  texts_.emplace_back(copy, text.size());
  bucket = {hash, symbol + 1};
  if (texts_.size() * 2 > buckets_.size()) grow();
  return symbol;
}

void Symbols::grow() {
  LargeVector<Bucket> larger(buckets_.size() * 4);
  const std::size_t mask = larger.size() - 1;
  for (const Bucket bucket : buckets_) {
    if (bucket.entry == 0) continue;
    std::size_t at = bucket.hash & mask;
    while (larger[at].entry != 0) at = (at + 1) & mask;
    larger[at] = bucket;
  }
  buckets_ = std::move(larger);
}

}  // namespace ucg
