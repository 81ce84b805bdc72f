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

}  // namespace ucg
