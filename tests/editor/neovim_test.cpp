#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(neovim, Sandbox)

BOOST_AUTO_TEST_CASE(edits_a_project_with_the_set_up_from_the_manual) {
  const std::string manual = read_text(source_dir() / "docs/editors.md");
  const std::size_t start = manual.find("```lua\n") + 7;
  write("init.lua", manual.substr(start, manual.find("```", start) - start));
  write("my project/app.ucg", "");
  write("my project/deep/other.ucg", "let in_unopened_file = 1;");
  write("my project/schema.ucg", R"(constraint Level = "debug" | "info";
constraint Server = {
    name = str,
    // Where it listens.
    port = u16,
};
)");
  const std::string listing = "find 'my project' -type f -exec cksum {} + | sort";
  const std::string before = succeed(listing);
  BOOST_TEST(succeed("export HOME=$PWD/home LC_ALL=C.UTF-8; unset ${!XDG_@}; mkdir -p home/.cache/nvim\n"
                     "nvim --headless -n -i NONE -u init.lua -S " +
                     shell_word((source_dir() / "tests/editor/neovim.lua").string())) == "passed\n");
  BOOST_TEST(succeed(listing) == before);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
