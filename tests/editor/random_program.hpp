#pragma once

#include <string>

namespace ucg::test {

/// A program that parses, made of every form of the grammar, with blanks, line ends and comments
/// scattered between its tokens. The same seed gives the same text everywhere.
std::string random_program(unsigned seed);

/// `source`, which must parse, with new blanks, line ends and comments wherever it has a space.
std::string scatter_blanks(const std::string& source, unsigned seed);

}  // namespace ucg::test
