#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ucg::platform {

/// What follows the program's name, in UTF-8. Give it what main() was given.
std::vector<std::string> process_arguments(int count, const char* const* words);

/// Each environment variable, with its value.
std::vector<std::pair<std::string, std::string>> process_variables();
/// Empty if it is not set.
std::string process_variable(const char* name);

/// Makes a closed pipe and a file size limit show up as failed writes, where they would end the process.
void report_failed_writes();

}  // namespace ucg::platform
