#include "codegen/cpp/generate.hpp"
#include "tests/fuzz/fuzz_host.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ucg::fuzz::Run run(data, size);
  run.evaluate([&](ucg::File& file) {
    ucg::cpp::Header header{ucg::model::exports_of(file, run.interpreter, run.runtime)};
    if (file.last_value && file.last_value->is_data())
      header.exports.entries.push_back({"last", *file.last_value});
    ucg::cpp::Header imported;
    if (!file.imports.empty() && file.imports[0]->finished && size % 3 != 0) {
      imported.exports = ucg::model::exports_of(*file.imports[0], run.interpreter, run.runtime);
      header.dependencies.push_back(&imported);
    }
    const auto split = size % 2 == 0 ? std::optional<std::string>("main.ucg.hpp") : std::nullopt;
    if (ucg::cpp::generate(run.runtime, header, {.split_include = split}).header.size() == 0) std::abort();
  });
  return 0;
}
