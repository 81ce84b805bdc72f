#pragma once

#include <string>
#include <vector>

namespace ucg {

/// A Make rule, as compilers write for Ninja, Make and CMake: `target` depends on `inputs`.
/// Make and Ninja match paths by their spelling, so each stays as it was given; but beside an absolute
/// target all are absolute, to mean the same from any folder. Throws a Failure for a path
/// that the syntax cannot hold.
std::string depfile_text(const std::string& target, const std::vector<std::string>& inputs);

}  // namespace ucg
