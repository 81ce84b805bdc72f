// The floor for `ucg eval`: Boost.JSON parses the same output, and writes it out again.

#include <boost/json/monotonic_resource.hpp>
#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include "grammar/platform/allocator.hpp"

int main(int count, char** words) try {
  if (count != 2) return 2;
  // The same help from the system as ucg gets, so that the comparison is of the work.
  ucg::platform::tune_allocator();
  std::string text(std::filesystem::file_size(words[1]), '\0');
  std::ifstream(words[1], std::ios::binary).read(text.data(), static_cast<std::streamsize>(text.size()));
  boost::json::monotonic_resource memory;
  const std::string again = serialize(boost::json::parse(text, &memory));
  return std::fwrite(again.data(), 1, again.size(), stdout) == again.size() ? 0 : 1;
} catch (const std::exception& problem) {
  std::fputs(problem.what(), stderr);
  return 1;
}
