#include "grammar/base/symbols.hpp"

#include <bit>

#include "grammar/base/short_text.hpp"

namespace ucg {
namespace {

constexpr std::uint64_t scrambler = 0x9E3779B97F4A7C15U;

inline std::uint64_t key_of(std::string_view text) {
  if (text.size() <= 8) return text.empty() ? 0 : pack(text);
  auto hash = load<std::uint64_t>(text.data() + text.size() - 8);
  for (std::size_t at = 0; at + 8 < text.size(); at += 8)
    hash = std::rotl(hash * scrambler, 31) + load<std::uint64_t>(text.data() + at);
  return hash;
}

std::size_t first_bucket(std::uint64_t key, std::size_t buckets) {
  return static_cast<std::size_t>(((key ^ key >> 29U) * scrambler) >>
                                  (std::countl_zero(std::uint64_t{buckets}) + 1));
}

}  // namespace

Symbols::Symbols() : buckets_(256) { intern(""); }

inline std::size_t Symbols::bucket_for(std::string_view text, std::uint64_t key) const {
  for (std::size_t at = first_bucket(key, buckets_.size());; at = (at + 1) & (buckets_.size() - 1)) {
    const Bucket& bucket = buckets_[at];
    if (bucket.entry == 0) return at;
    if (bucket.key == key && bucket.size == text.size() &&
        (text.size() <= 8 || texts_[bucket.entry - 1] == text))
      return at;
  }
}

std::optional<Symbol> Symbols::find(std::string_view text) const {
  const Bucket& bucket = buckets_[bucket_for(text, key_of(text))];
  return bucket.entry != 0 ? std::optional(bucket.entry - 1) : std::nullopt;
}

Symbol Symbols::intern(std::string_view text) {
  const std::uint64_t key = key_of(text);
  Bucket& bucket = buckets_[bucket_for(text, key)];
  return bucket.entry != 0 ? bucket.entry - 1 : add(text, key, bucket);
}

[[gnu::noinline]] Symbol Symbols::add(std::string_view text, std::uint64_t key, Bucket& bucket) {
  auto* copy = static_cast<char*>(storage_.allocate(text.size() + 1));
  text.copy(copy, text.size());
  const auto symbol = static_cast<Symbol>(texts_.size());
  texts_.emplace_back(copy, text.size());
  bucket = {key, static_cast<std::uint32_t>(text.size()), symbol + 1};
  if (texts_.size() * 2 > buckets_.size()) grow();
  return symbol;
}

void Symbols::grow() {
  LargeVector<Bucket> larger(buckets_.size() * 2);
  for (const Bucket& bucket : buckets_) {
    if (bucket.entry == 0) continue;
    std::size_t at = first_bucket(bucket.key, larger.size());
    while (larger[at].entry != 0) at = (at + 1) & (larger.size() - 1);
    larger[at] = bucket;
  }
  buckets_ = std::move(larger);
}

}  // namespace ucg
