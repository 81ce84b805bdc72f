#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ucg {

/// The candidate that `word` is most likely a slip for.
std::optional<std::string_view> nearest(std::string_view word,
                                        const std::vector<std::string_view>& candidates);

/// "did you mean `x`?", or else "<introduction> `a` and `b`" if there is an introduction, or else nothing.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& candidates,
                       std::string_view introduction = {});

/// What to write instead of `a-1` or `a->b`, if `a` is among `known`; or else nothing.
std::string advice_for_hyphen(std::string_view name, const std::vector<std::string_view>& known);

}  // namespace ucg
