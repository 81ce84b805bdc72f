#pragma once

#include <string_view>

namespace ucg {

/// Empty if the text can be the body of a `#define` and reach no further: one line of whole C tokens, with
/// balanced brackets and no comment. Otherwise what is wrong, as in "has a comment".
std::string_view why_not_c_tokens(std::string_view text);

}  // namespace ucg
