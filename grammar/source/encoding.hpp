#pragma once

#include <string>

namespace ucg {

/// Turns a file as an editor saved it into UTF-8 with LF line ends and no byte-order mark.
/// What cannot be decoded becomes the byte 0xFF, which each reader then rejects at its place.
std::string normalize_text(std::string bytes);

}  // namespace ucg
