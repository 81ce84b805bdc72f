#pragma once

#include <string>
#include <string_view>

namespace ucg::cpp {

/// A name that C++ accepts, and that no well-known object-like macro replaces.
std::string identifier(std::string_view name);

/// `log_level` and `log-level` give `LogLevel`. The result may still need identifier().
std::string pascal_case(std::string_view name);

/// `cfg::<stem>`.
std::string default_namespace(std::string_view file_name);

/// What is wrong with a namespace that a user chose, or nothing.
std::string namespace_problem(std::string_view name_space);

/// Whether `name` is a keyword or a well-known object-like macro.
bool is_taken_by_cpp(std::string_view name);
/// False for a keyword of C or C++, and for a macro of the compiler or its library that is no switch.
bool can_be_macro(std::string_view name);

}  // namespace ucg::cpp
