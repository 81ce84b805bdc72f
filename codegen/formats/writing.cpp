#include "codegen/formats/writing.hpp"

#include "grammar/source/suggest.hpp"

namespace ucg {

void require_kind(Kind kind, Value value, const Path& path, std::string_view format, const Runtime& runtime) {
  if (value.is(kind)) return;
  if (value.is(Kind::absent))
    fail({}, cat(path.describe(), " is missing, and the ", format, " format needs it"));
  reject(value, path, cat("but the ", format, " format needs ", kind_with_article(kind)), runtime);
}

void require_known_fields(Value tuple, const std::vector<std::string_view>& known, const Path& path,
                          const Runtime& runtime) {
  for (std::size_t i = 0; i < tuple.size(); ++i) {
    const std::string_view name = runtime.field_name(tuple, i);
    if (!tuple.items()[i].is_data() || std::find(known.begin(), known.end(), name) != known.end()) continue;
    fail(error(runtime.heap.span_of(tuple.items()[i]), cat("unknown field ", path.field(name).describe()))
             .with_help(suggestion(name, known, "the fields are")));
  }
}

void warn_skipped(Value value, const Path& path, std::string_view format, Runtime& runtime) {
  runtime.heap.spend(10);
  if (runtime.diagnostics.warned_at(runtime.heap.span_of(value))) return;
  runtime.diagnostics.add(warning(runtime.heap.span_of(value),
                                  cat(path.describe(), " is left out, because the ", format,
                                      " format cannot hold ", kind_with_article(value.kind()), " there")));
}

}  // namespace ucg
