#pragma once

#include <deque>
#include <string_view>

#include "grammar/base/symbols.hpp"

namespace ucg::cpp {

struct Type;

/// Who has a name.
struct Claim {
  std::string_view written;
  /// Null for a constant or a field.
  const Type* type = nullptr;
};

/// The names of one C++ namespace, struct or enum.
class Scope {
 public:
  /// Null if the name is free.
  const Claim* holder_of(std::string_view name) const {
    const auto symbol = names_.find(name);
    return symbol ? &claims_[*symbol] : nullptr;
  }
  bool contains(std::string_view name) const { return holder_of(name) != nullptr; }

  /// Gives null if the name was free and is now taken, or else who has it.
  const Claim* try_claim(std::string_view name, const Claim& claim) {
    const Symbol symbol = names_.intern(name);
    if (symbol < claims_.size()) return &claims_[symbol];
    claims_.push_back(claim);
    return nullptr;
  }

 private:
  Symbols names_;
  /// By symbol. The first is that of the empty name.
  std::deque<Claim> claims_{Claim()};
};

}  // namespace ucg::cpp
