#include "codegen/cpp/generate.hpp"
#include "codegen/formats/formats.hpp"

namespace ucg {

void write_cpp(Value value, Encoding& encoding) {
  const cpp::Header header{
      {.source_name = std::string(encoding.source_name),
       .entries = {{model::default_constant_name, value, encoding.runtime.heap.span_of(value)}}}};
  encoding.out = std::move(cpp::generate(encoding.runtime, header).header);
}

}  // namespace ucg
