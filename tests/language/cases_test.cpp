// Runs cases/*.cases in files/. A case is one line:
//   PROGRAM ==> JSON             that value, and no warning
//   PROGRAM ==> warns JSON       that value, and a warning
//   PROGRAM ==> error WORD ...   a located error whose first line has each word; there must be one

#include <boost/test/unit_test.hpp>
#include <sstream>

#include "grammar/base/unicode.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "tests/language/evaluation.hpp"
#include "tests/support/chunks.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {
namespace {

std::string lower_case(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(), to_lower);
  return text;
}

bool has_located_error(const std::string& messages, const std::string& words) {
  const std::size_t label = messages.find(": error: ");
  if (label == std::string::npos || !is_digit(messages[label - 1])) return false;
  const std::string message = lower_case(messages.substr(label + 9, messages.find('\n', label) - label - 9));
  if (words.empty()) return false;
  std::istringstream wanted(lower_case(words));
  for (std::string word; wanted >> word;) {
    if (!contains(message, word)) return false;
  }
  return true;
}

/// A later release may warn of more.
enum class Warnings : std::uint8_t { exact, at_least };

bool meets(const Evaluation& result, const std::string& expected, Warnings warnings) {
  if (expected.starts_with("error"))
    return !result.ok && has_located_error(result.messages, expected.substr(5));
  const bool warns = expected.starts_with("warns ");
  const bool warned = contains(result.messages, "warning: ");
  return result.ok && (warns == warned || (warned && warnings == Warnings::at_least)) &&
         same_json(result.json, expected.substr(warns ? 6 : 0));
}

void run_case_file(const std::filesystem::path& path, Warnings warnings) {
  std::istringstream lines(read_text(path));
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    if (line.empty() || line.starts_with('#')) continue;
    const std::size_t arrow = line.rfind(" ==> ");
    const Evaluation result = evaluate("<case>", line.substr(0, arrow), ParseMode::snippet);
    BOOST_TEST(meets(result, line.substr(arrow + 5), warnings),
               path.filename().string()
                   << ":" << number << ": " << line << "\ngot " << result.json << result.messages);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cases)

BOOST_AUTO_TEST_CASE(every_line_holds) {
  std::filesystem::current_path(source_dir() / "tests/language/files");
  run_on_deep_stack([] {
    for (const auto& path : files_in("../cases", ".cases")) run_case_file(path, Warnings::exact);
  });
}

BOOST_AUTO_TEST_CASE(released_values_stay) {
  for (const char* release : releases) {
    std::filesystem::current_path(source_dir() / "tests/compat" / release / "files");
    run_on_deep_stack([] { run_case_file("../cases/values.cases", Warnings::at_least); });
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
