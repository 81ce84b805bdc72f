#include "codegen/cpp/code_formats.hpp"

#include "codegen/cpp/generate.hpp"

namespace ucg {
namespace {

void write_cpp(Value value, Encoding& encoding) {
  const cpp::Header header{
      {.source_name = std::string(encoding.source_name),
       .entries = {{model::default_constant_name, value, encoding.runtime.heap.span_of(value)}}}};
  encoding.out = std::move(cpp::generate(encoding.runtime, header).header);
}

}  // namespace

std::span<const Format> formats() {
  static const std::vector<Format> all = [] {
    std::vector<Format> known(data_formats().writers.begin(), data_formats().writers.end());
    // `ucg converters` has `text` after the other data formats.
    std::stable_partition(known.begin(), known.end(), [](const Format& each) { return each.name != "text"; });
    known.push_back({"macros", ".ucg.h", "a C header with a #define for each value", write_macros});
    known.push_back({"cpp", ".ucg.hpp", "a C++ header with the value as the constant `config`", write_cpp});
    return known;
  }();
  return all;
}

const Format& format_named(std::string_view name) { return format_among(formats(), name); }

}  // namespace ucg
