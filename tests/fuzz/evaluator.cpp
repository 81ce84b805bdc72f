#include <cstdio>

#include "codegen/formats/formats.hpp"
#include "tests/fuzz/fuzz_host.hpp"

namespace {

/// What is written as JSON, YAML or TOML must read back to a value that gives the same JSON.
void require_round_trip(const ucg::Format& format, std::string_view text, std::string_view json) {
  ucg::Runtime fresh;
  const std::string path = "written";
  ucg::Decoding decoding{fresh, path, std::string(text), 0};
  try {
    const ucg::Value back = ucg::include_kind_among(ucg::data_formats().readers, format.name).read(decoding);
    if (ucg::encode(ucg::format_named("json"), back, fresh, "").text() == json) return;
  } catch (const ucg::Failure& failure) {
    std::fputs(failure.what(), stderr);
  }
  std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ucg::fuzz::Run run(data, size);
  run.evaluate([&](ucg::File& file) {
    const auto output = run.interpreter.output(file);
    const ucg::Value value =
        file.last_value.value_or(output ? output->value : run.interpreter.data_bindings(file));
    const ucg::TextBuffer json = ucg::encode(ucg::format_named("json"), value, run.runtime, "main.ucg");
    // The input picks one more format, so that a run pays for at most one failure.
    const ucg::Format& format = ucg::formats()[size % (ucg::formats().size() - 1)];
    const ucg::TextBuffer text = ucg::encode(format, value, run.runtime, "main.ucg");
    // TOML leaves out some of an instance's NULLs.
    const bool is_whole_toml = format.name == "toml" && json.text().find("null") == std::string_view::npos;
    if (format.name == "json" || format.name == "yaml" || is_whole_toml)
      require_round_trip(format, text.text(), json.text());
  });
  return 0;
}
