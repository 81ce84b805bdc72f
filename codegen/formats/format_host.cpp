#include "codegen/formats/format_host.hpp"

#include "codegen/formats/cmake_text.hpp"

namespace ucg {

Value FormatHost::include(std::string_view kind, const Constraint* row, const FoundFile& file,
                          Position origin, Runtime& runtime) {
  if (row != nullptr && !include_kind_among(formats_.readers, kind).takes_constraint) {
    fail(error(Span::at(origin), cat("only `csv` takes a constraint, and this is ", ticked(kind)))
             .with_help(cat("to build from the file, write `Name{..include ", kind, " \"…\"}`")));
  }
  Decoding decoding{runtime, file.path, read(file), origin, row};
  return include_kind_among(formats_.readers, kind).read(decoding);
}

Value FormatHost::convert(std::string_view format, Value value, Position origin, Runtime& runtime) {
  const TextBuffer out =
      encode(format_among(formats_.writers, format), value, runtime, runtime.sources.file_at(origin)->name());
  return runtime.heap.string(out.text().substr(0, out.size() - (format == "json" ? 1 : 0)), origin);
}

Value FormatHost::read_variable(Value text, const Constraint& constraint, const Path& path,
                                Runtime& runtime) {
  return read_cmake_text(text, constraint, path, runtime);
}

void FormatHost::require_include_kind(std::string_view kind) { include_kind_among(formats_.readers, kind); }
void FormatHost::require_format(std::string_view format) { format_among(formats_.writers, format); }

}  // namespace ucg
