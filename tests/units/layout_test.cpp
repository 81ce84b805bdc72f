// The folders depend one way, and only one of them knows the operating system.

#include <boost/test/unit_test.hpp>
#include <sstream>

#include "tests/support/sandbox.hpp"

namespace ucg::test {
namespace {

/// A folder may include only itself and those before it.
constexpr std::array<std::string_view, 23> layers = {"grammar/base",
                                                     "grammar/platform",
                                                     "grammar/source",
                                                     "grammar/regex",
                                                     "grammar/syntax",
                                                     "grammar/formatter",
                                                     "grammar/resolve",
                                                     "grammar/values",
                                                     "grammar/constraints",
                                                     "grammar/std",
                                                     "grammar/eval",
                                                     "codegen/model",
                                                     "codegen/output",
                                                     "codegen/formats",
                                                     "codegen/settings",
                                                     "codegen/schema",
                                                     "codegen/loader/include/ucg",
                                                     "codegen/loader",
                                                     "codegen/cpp",
                                                     "codegen/host",
                                                     "codegen/options",
                                                     "codegen/lsp",
                                                     "codegen/cli"};

std::size_t layer_of(std::string_view path) {
  const std::string_view folder = path.substr(0, path.rfind('/'));
  return static_cast<std::size_t>(std::find(layers.begin(), layers.end(), folder) - layers.begin());
}

/// What is wrong with a line of the file at `path`, or nothing.
std::string_view fault_in(std::string_view path, std::string_view line) {
  if (layer_of(path) == layers.size()) return "is in no known folder";
  if (!line.starts_with("#include ")) return "";
  const std::string_view name = line.substr(10, line.find_first_of("\">", 10) - 10);
  // Bazel's toml++ is found only in quotes. The public headers name each other from their own folder.
  if (name == "toml.hpp" ||
      (path.starts_with("codegen/loader/include/") && line[9] == '"' && !contains(name, "/")))
    return "";
  if (line[9] == '"') return layer_of(name) > layer_of(path) ? "includes a folder below its own" : "";
  const bool is_library =
      name.starts_with("boost/") || name.starts_with("toml++/") || name == "yaml.h" || name == "histedit.h";
  const bool is_system = name.ends_with(".h") && !is_library;
  return is_system && !path.starts_with("grammar/platform/") ? "includes a header of the system" : "";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layout)

BOOST_AUTO_TEST_CASE(each_fault_is_seen) {
  BOOST_TEST(fault_in("grammar/std/a.cpp", R"(#include "grammar/eval/b.hpp")") != "");
  BOOST_TEST(fault_in("codegen/cli/a.cpp", "#include <unistd.h>") != "");
  BOOST_TEST(fault_in("codegen/other/a.cpp", "") != "");
}

BOOST_AUTO_TEST_CASE(no_source_file_has_one) {
  std::size_t checked = 0;
  for (const char* top : {"grammar", "codegen"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_dir() / top)) {
      if (entry.path().extension() != ".cpp" && entry.path().extension() != ".hpp") continue;
      const std::string path = entry.path().lexically_relative(source_dir()).generic_string();
      std::istringstream lines(read_text(entry.path()));
      for (std::string line; std::getline(lines, line);) {
        if (const std::string_view fault = fault_in(path, line); !fault.empty())
          BOOST_ERROR(path << " " << fault << ": " << line);
      }
      ++checked;
    }
  }
  BOOST_TEST(checked > 150U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
