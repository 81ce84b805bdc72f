#ifndef _WIN32

#include <csignal>
#include <cstdlib>
#include <string_view>

#include "grammar/platform/process.hpp"

extern "C" char** environ;  // NOLINT(readability-redundant-declaration): not every C library declares it

namespace ucg::platform {

std::vector<std::string> process_arguments(int count, const char* const* words) {
  return {words + 1, words + count};
}

std::vector<std::pair<std::string, std::string>> process_variables() {
  std::vector<std::pair<std::string, std::string>> variables;
  // After clearenv() there is no list at all.
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    const std::size_t equals = text.find('=');
    if (equals != std::string_view::npos)
      variables.emplace_back(text.substr(0, equals), text.substr(equals + 1));
  }
  return variables;
}

std::string process_variable(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

void report_failed_writes() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace ucg::platform

#endif
