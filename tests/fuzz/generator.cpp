// Whatever `check` accepts, `gen` must write, or refuse with an error that has a place.

#include "codegen/cpp/generate.hpp"
#include "codegen/model/binding.hpp"
#include "codegen/model/model.hpp"
#include "tests/fuzz/fuzz_host.hpp"

namespace {

/// The writer checks nothing, so a value that its schema cannot hold would be written wrongly.
void require_all_held(const ucg::model::Exports& exports, ucg::Runtime& runtime) {
  ucg::model::Model model(runtime);
  const ucg::model::Unit& unit = model.add_unit(exports);
  for (std::size_t i = 0; i < unit.slots.size(); ++i) {
    const ucg::model::Export& entry = exports.entries[i];
    if (entry.is_constant() && !can_hold(unit.slots[i], entry.value, runtime, ucg::model::Rounding::allowed))
      std::abort();
  }
}

}  // namespace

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
    if (size % 5 < 2) header.name_space = "app";
    if (ucg::cpp::generate(run.runtime, header, {.split_include = split}).header.size() == 0) std::abort();
    require_all_held(header.exports, run.runtime);
  });
  return 0;
}
