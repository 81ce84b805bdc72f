#include "codegen/cli/command.hpp"
#include "codegen/formats/formats.hpp"
#include "codegen/host/file_io.hpp"

namespace ucg::cli {
namespace {

ExitCode list_importers(const Invocation& /*invocation*/) {
  for (const IncludeKind& kind : data_formats().readers)
    print(cat(padded(kind.name, 12), kind.summary, "\n"));
  return success;
}

}  // namespace

constinit const Command importers_command = {
    "importers", "", "list the kinds of file that `include` reads", {}, 0, 0, list_importers};

}  // namespace ucg::cli
