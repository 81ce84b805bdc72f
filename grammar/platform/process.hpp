#pragma once

#include <string>
#include <utility>
#include <vector>

namespace ucg::platform {

/// Each environment variable, with its value.
std::vector<std::pair<std::string, std::string>> process_variables();

/// Makes a closed pipe and a file size limit show up as failed writes, where they would end the process.
void report_failed_writes();

}  // namespace ucg::platform
