// The man page and the bash completion, against the tool's own table of commands.

#include <boost/test/unit_test.hpp>
#include <set>
#include <sstream>

#include "codegen/cli/command.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {

struct ShellSandbox : Sandbox {
  /// What bash is offered for the last of these words, one a line and sorted.
  std::string completions(const std::string& words) const {
    return succeed("set +e; source " + shell_word((source_dir() / "codegen/cli/ucg.bash").string()) +
                   "\nCOMP_WORDS=(ucg " + words + R"sh()
      COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
      _ucg
      printf '%s\n' "${COMPREPLY[@]}" | LC_ALL=C sort)sh");
  }
};

BOOST_FIXTURE_TEST_SUITE(shell_help, ShellSandbox)

BOOST_AUTO_TEST_CASE(the_man_page_has_the_commands_and_options_that_help_has) {
  const std::string page = shell_word((source_dir() / "docs/ucg.1").string());
  const Result rendered = run("groff -man -ww -Tascii -P-cbou -rLL=500n " + page);
  BOOST_TEST_REQUIRE(rendered.status == 0);
  BOOST_TEST(rendered.err == "");
  std::set<std::string> known;
  const auto check_options = [&](std::span<const cli::Option> options, std::string_view section) {
    for (const cli::Option& option : options) {
      const std::string name = "--" + std::string(option.name);
      known.insert(name);
      CHECK_CONTAINS(section, (option.letter != 0 ? std::string{'-', option.letter, ',', ' '} : "") + name +
                                  (option.value.empty() ? "" : " ") + std::string(option.value));
    }
  };
  check_options(cli::common_options(), rendered.out.substr(rendered.out.find("\nOPTIONS")));
  for (const cli::Command* command : cli::commands()) {
    const std::string heading = "\n   ucg " + std::string(command->name) +
                                (command->usage.empty() ? "" : " ") + std::string(command->usage);
    const std::size_t start = rendered.out.find(heading + "\n");
    BOOST_TEST_REQUIRE(start != std::string::npos, "no heading" << heading);
    check_options(command->options,
                  rendered.out.substr(start, rendered.out.find("\n   ucg ", start + 1) - start));
  }
  write("page", rendered.out);
  std::istringstream mentioned(succeed("grep -oE -- '--[A-Za-z-]+' page"));
  for (std::string name; mentioned >> name;) BOOST_TEST(known.contains(name), "no such option: " << name);
  BOOST_TEST(std::stoul(succeed("grep -c '^   ucg ' page")) == cli::commands().size());
}

BOOST_AUTO_TEST_CASE(completion_offers_every_command_and_its_options) {
  const auto lines = [](const std::set<std::string>& words) {
    std::string text;
    for (const std::string& word : words) text += word + "\n";
    return text;
  };
  std::set<std::string> names;
  for (const cli::Command* command : cli::commands()) {
    names.emplace(command->name);
    std::set<std::string> options;
    for (const auto list : {cli::common_options(), command->options}) {
      for (const cli::Option& option : list) options.insert("--" + std::string(option.name));
    }
    BOOST_TEST(completions(std::string(command->name) + " -") == lines(options));
  }
  BOOST_TEST(completions("''") == lines(names));
}

BOOST_AUTO_TEST_CASE(completion_knows_values_and_files) {
  for (const char* name : {"a b.ucg", "a.txt", "apps/x.ucg", "$(touch bad).ucg"}) write(name, "");
  BOOST_TEST(completions("-I check -D a = gen ch") == "check\n");
  BOOST_TEST(completions("check a") == "a b.ucg\napps\n");
  BOOST_TEST(completions("gen -o a.") == "a.txt\n");
  BOOST_TEST(completions("check -I a") == "apps\n");
  BOOST_TEST(completions("eval --format ya") == "yaml\nyamlmulti\n");
  BOOST_TEST(completions("--color = a") == "always\nauto\n");
  BOOST_TEST(completions("help re") == "repl\n");
  BOOST_TEST(completions("repl a") == "\n");
  CHECK_CONTAINS(completions("fmt ''"), "$(touch bad).ucg");
  BOOST_TEST(!exists("bad"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
