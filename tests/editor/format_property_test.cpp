// What holds for any input. The checks here share no code with the formatter's own guard.

#include <boost/test/unit_test.hpp>
#include <sstream>

#include "codegen/lsp/analysis.hpp"
#include "grammar/base/raw_string.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/eval/interpreter.hpp"
#include "grammar/formatter/formatter.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/print.hpp"
#include "tests/editor/random_program.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {
namespace {

/// Nothing for a syntax error. A refusal by the formatter's guard fails the test.
std::optional<std::string> formatted(const std::string& text, unsigned indent = default_indent) {
  Sources sources;
  Symbols symbols;
  Diagnostics found;
  std::optional<std::string> result;
  run_on_deep_stack([&] {
    const SourceFile& file = sources.add("input.ucg", text);
    parse(file, symbols, found);
    if (found.error_count() == 0) result = format_source(file, sources, indent);
  });
  return result;
}

/// All that formatting must keep, in order: the code without blanks and commas, and the comments.
std::pair<std::string, std::string> substance(const std::string& text) {
  std::string code;
  std::string comments;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t start = at;
    if (text.compare(at, 2, "//") == 0) {
      at = std::min(text.find('\n', at), text.size());
      comments += text.substr(start, text.find_last_not_of(" \t\r\n", at) + 1 - start) + "\n";
    } else if (text.compare(at, raw_quotes.size(), raw_quotes) == 0) {
      at += raw_string_size(std::string_view(text).substr(at)) - 1;
      code += text.substr(start, at + 1 - start);
    } else if (text[at] == '"') {
      for (++at; text[at] != '"'; ++at) at += text[at] == '\\' ? 1U : 0U;
      code += text.substr(start, at + 1 - start);
    } else if (!is_space(text[at]) && text[at] != ',') {
      code += text[at];
    }
  }
  return {code, comments};
}

/// Gives the formatted text.
std::string check_properties(const std::string& text, unsigned indent = default_indent) {
  BOOST_TEST_INFO_SCOPE("the input:\n" << text);
  const auto once = formatted(text, indent);
  BOOST_TEST_REQUIRE(once.has_value());
  BOOST_TEST_REQUIRE(formatted(*once, indent).value_or("") == *once);
  const auto [code, comments] = substance(text);
  const auto [code_after, comments_after] = substance(*once);
  BOOST_TEST_REQUIRE(code_after == code);
  BOOST_TEST_REQUIRE(comments_after == comments);
  return *once;
}

/// Every value that a program gives, or the message that it fails with.
std::string outcome(const std::filesystem::path& path, const std::string& text) {
  ToolSettings settings;
  settings.hermetic = true;
  settings.limits.steps = 1'000'000;
  std::string shown;
  run_on_deep_stack([&] {
    constexpr std::size_t longest = 1'000'000;
    Runtime runtime(settings.limits);
    const lsp::Buffers none;
    lsp::BufferHost host(settings, none);
    Interpreter interpreter(runtime, host);
    try {
      File& file = interpreter.run_text(path.string(), text, ParseMode::file);
      shown = preview(file.bindings(), runtime, longest);
      if (file.last_value) shown += preview(*file.last_value, runtime, longest);
      if (const auto output = interpreter.output(file)) shown += preview(output->value, runtime, longest);
      for (const Assertion& assertion : interpreter.assertions()) shown += assertion.ok ? " ok" : " not ok";
    } catch (const Failure& failure) {
      shown = failure.what();
      // After these comes source text, in its own layout.
      shown.erase(std::min({shown.find("a rule: `"), shown.find("`where("), shown.size()}));
    }
  });
  return shown;
}

void check_values(const std::filesystem::path& path, const std::string& text) {
  const std::string after = check_properties(text);
  // Its value is the one thing that a new layout is meant to change.
  if (!contains(text, "__LINE__")) BOOST_TEST(outcome(path, after) == outcome(path, text), text);
}

std::vector<std::filesystem::path> project_files(std::string_view extension) {
  std::vector<std::filesystem::path> found;
  for (const char* folder : {"grammar", "codegen", "cmake-module", "bazel", "tests", "examples", "docs"}) {
    std::error_code missing;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_dir() / folder, missing)) {
      if (entry.path().extension() == extension) found.push_back(entry.path());
    }
  }
  return found;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(format_property)

BOOST_AUTO_TEST_CASE(random_programs_settle_and_keep_their_substance) {
  for (unsigned seed = 0; seed < 4000; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    check_properties(random_program(seed), seed % 5 == 0 ? 2 : default_indent);
  }
}

BOOST_AUTO_TEST_CASE(the_projects_files_keep_their_values) {
  std::size_t checked = 0;
  for (const auto& path : project_files(".ucg")) {
    BOOST_TEST_INFO_SCOPE(path);
    // As the parser sees it: some fixtures have other encodings and line ends, and some do not parse.
    const std::string text(Sources().add("", read_text(path)).text());
    if (!formatted(text)) continue;
    check_values(path, text);
    ++checked;
  }
  BOOST_TEST(checked >= 8U);
}

BOOST_AUTO_TEST_CASE(the_language_cases_keep_their_values_however_they_are_laid_out) {
  unsigned checked = 0;
  for (const auto& path : project_files(".cases")) {
    const auto place = path.parent_path() / "files" / "case.ucg";
    std::istringstream lines(read_text(path));
    for (std::string line; std::getline(lines, line);) {
      const std::size_t arrow = line.rfind(" ==> ");
      if (line.starts_with('#') || arrow == std::string::npos) continue;
      line.resize(arrow);
      if (!formatted(line)) line += "\n;";
      if (!formatted(line)) continue;
      check_values(place, line);
      check_values(place, scatter_blanks(line, ++checked));
    }
  }
  BOOST_TEST(checked >= 200U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
