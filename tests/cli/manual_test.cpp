// Runs the manual, a page in a folder of its own. By the first line of a block:
//   ```ucg               must pass `ucg check`
//   ```KIND NAME         is saved as that file, for a later block to use
//   ```cpp part of NAME  must be in the header that is generated from the .ucg file of that stem
//   ```console           each `$` line is run, and must print just what follows it

#include <boost/test/unit_test.hpp>
#include <sstream>

#include "tests/support/chunks.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {
namespace {

void run_console_block(const Sandbox& sandbox, const std::string& text) {
  std::istringstream lines(text);
  std::string got;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("$ ")) got += line + "\n" + sandbox.run("exec 2>&1; " + line.substr(2)).out;
  }
  BOOST_TEST(got == text, "the manual has:\n" << text << "but the tool gives:\n" << got);
}

/// Whether the block was checked.
bool run_block(const Sandbox& sandbox, const std::string& label, const std::string& text) {
  if (label == "console") {
    run_console_block(sandbox, text);
  } else if (label == "ucg") {
    sandbox.write("block.ucg", text);
    sandbox.succeed("ucg check --hermetic --werror block.ucg");
  } else if (label.starts_with("cpp part of ")) {
    CHECK_CONTAINS(sandbox.succeed("n=" + label.substr(12) + "; ucg gen ${n%.hpp} -o -"), text);
  } else {
    if (contains(label, " ")) sandbox.write(label.substr(label.find(' ') + 1), text);
    return false;
  }
  return true;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(manual)

BOOST_AUTO_TEST_CASE(every_example_works_and_every_link_leads_somewhere) {
  std::vector<std::filesystem::path> pages = files_in(source_dir() / "docs", ".md");
  pages.push_back(source_dir() / "README.md");
  std::size_t checked = 0;
  for (const auto& page : pages) {
    BOOST_TEST_INFO_SCOPE(page.filename().string());
    const Sandbox sandbox;
    std::istringstream lines(read_text(page));
    for (std::string line; std::getline(lines, line);) {
      for (std::size_t at = line.find("]("); at != std::string::npos; at = line.find("](", at + 1)) {
        const std::string target = line.substr(at + 2, line.find_first_of("#)", at) - at - 2);
        if (target.ends_with(".md")) BOOST_TEST(std::filesystem::exists(page.parent_path() / target), target);
      }
      if (!line.starts_with("```")) continue;
      std::string text;
      for (std::string inner; std::getline(lines, inner) && inner != "```";) text += inner + "\n";
      if (run_block(sandbox, line.substr(3), text)) ++checked;
    }
  }
  BOOST_TEST(checked > 20U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
