#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ucg {

/// The candidate that `word` is most likely a slip for.
std::optional<std::string_view> nearest(std::string_view word,
                                        const std::vector<std::string_view>& candidates);

/// Whether `word` is so like `name` that it is hardly ever a name of its own. `prot` and `baud_rate` are
/// near misses of `port` and `baudrate`; `port2`, `tx_pin` beside `rx_pin` and `gain_y` beside `gain_x` are
/// not.
bool is_near_miss(std::string_view word, std::string_view name);
/// Whether one is the other with an `s`.
bool is_plural_pair(std::string_view a, std::string_view b);

/// "did you mean `x`?", or else "<introduction> `a` and `b`" if there is an introduction, or else nothing.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& candidates,
                       std::string_view introduction = {});

/// What to write instead of `a-1` or `a->b`, if `a` is among `known`; or else nothing.
std::string advice_for_hyphen(std::string_view name, const std::vector<std::string_view>& known);

}  // namespace ucg
