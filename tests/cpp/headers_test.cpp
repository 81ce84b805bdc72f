// Generates a header for each chunk of headers/*.chunks. Each line of these parts is one check:
//   holds              a constant expression that is true in the header's namespace
//   does not compile   an expression that static_assert must not get as far as judging
//   header has         text, with \n for a line break
//   header lacks       the same

#include <boost/algorithm/string/replace.hpp>
#include <boost/test/unit_test.hpp>
#include <sstream>

#include "tests/cpp/compilers.hpp"
#include "tests/support/chunks.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {
namespace {

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

constexpr std::string_view hostile_prelude = R"(
#include <cstdlib>
#include <optional>
#include <string_view>
#include <type_traits>
#include <variant>
#include <cerrno>
#include <cstdio>
#define min(a, b) not_this
#define max(a, b) not_this
#define major(a) not_this
#define minor(a) not_this
#define DEBUG 1
#define ERROR 0
template <class Wanted, class Given>
constexpr bool is(const Given&) { return std::is_same_v<Wanted, Given>; }
)";

}  // namespace

/// Chunk number N is generated as cN/main.ucg.hpp, in the namespace cN.
struct GeneratedChunks : Sandbox {
  GeneratedChunks() {
    generate("tests/cpp/headers", "--werror");
    for (const std::string release : releases) generate("tests/compat/" + release + "/headers", "");
  }

  void generate(const std::string& folder, const std::string& options) {
    for (const auto& file : files_in(source_dir() / folder, ".chunks")) {
      for (const Chunk& chunk : read_chunks(file)) {
        const std::string name = "c" + std::to_string(chunks.size());
        for (const auto& [part, text] : chunk.parts) write(std::filesystem::path(name) / part, text);
        succeed("n=" + name + "; ucg gen $n/main.ucg -o $n/main.ucg.hpp --namespace $n " + options);
        chunks.emplace_back(name, chunk);
      }
    }
  }

  std::vector<std::pair<std::string, Chunk>> chunks;
};

BOOST_FIXTURE_TEST_SUITE(headers, GeneratedChunks)

BOOST_AUTO_TEST_CASE(all_meet_in_one_file_and_hold_with_every_compiler) {
  std::ostringstream program;
  program << hostile_prelude;
  for (const auto& [name, chunk] : chunks) {
    for (int twice = 0; twice < 2; ++twice) program << "#include \"" << name << "/main.ucg.hpp\"\n";
    program << "namespace " << name << " {\n";
    for (const std::string& line : lines_of(chunk.part("holds")))
      program << "static_assert(" << line << ");\n";
    program << "}\n";
  }
  write("all.cpp", program.str());
  for (const std::string& compiler : compilers_to_test()) {
    const Result result = run(compiler + strict_warnings + "-fsyntax-only all.cpp");
    BOOST_TEST(result.status == 0, compiler << ":\n" << result.err.substr(0, 4000));
  }
}

BOOST_AUTO_TEST_CASE(each_stands_alone_and_misuse_does_not_compile) {
  for (const auto& [name, chunk] : chunks) {
    std::ostringstream program;
    program << "#include \"" << name << "/main.ucg.hpp\"\nnamespace " << name << " {\n";
    const std::vector<std::string> misuses = lines_of(chunk.part("does not compile"));
    for (const std::string& line : misuses) program << "static_assert((" << line << ") || true);\n";
    write("wrong.cpp", program.str() + "}\n");
    const std::string errors =
        run("clang++ -std=c++17 -fsyntax-only wrong.cpp 2>&1 | grep error: | cut -d: -f1,2 | uniq").out;
    std::string expected;
    for (std::size_t i = 0; i < misuses.size(); ++i) expected += "wrong.cpp:" + std::to_string(i + 3) + "\n";
    BOOST_TEST(errors == expected, chunk.title << " has errors at:\n" << errors);
  }
}

BOOST_AUTO_TEST_CASE(each_reads_as_expected) {
  for (const auto& [name, chunk] : chunks) {
    const std::string header = read(name + "/main.ucg.hpp");
    for (const std::string& line : lines_of(chunk.part("header has"))) {
      CHECK_CONTAINS(header, boost::replace_all_copy(line, "\\n", "\n"));
    }
    for (const std::string& line : lines_of(chunk.part("header lacks")))
      BOOST_TEST(!contains(header, line), line);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
