#include "grammar/constraints/native.hpp"

#include "grammar/values/print.hpp"

namespace ucg {

Value NativeCall::argument(std::size_t index, Kind kind) const {
  if (!arguments[index].is(kind)) reject(kind_with_article(kind), arguments[index]);
  return arguments[index];
}

void NativeCall::reject(std::string_view wanted, Value given) const {
  fail(site, cat(ticked(name), " takes ", wanted, ", but is given ", describe(given, runtime)));
}

}  // namespace ucg
