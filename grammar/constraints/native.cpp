#include "grammar/constraints/native.hpp"

#include "grammar/values/print.hpp"

namespace ucg {

Value NativeCall::argument(std::size_t index, Kind kind) const {
  if (!arguments[index].is(kind)) reject(kind_with_article(kind), arguments[index]);
  return arguments[index];
}

std::string_view NativeCall::text(std::size_t index) const {
  const std::string_view given = argument(index, Kind::string).as_string();
  runtime.heap.spend_on_bytes(given.size());
  return given;
}

std::size_t NativeCall::count(std::size_t index) const {
  const std::int64_t given = argument(index, Kind::integer).as_int();
  if (given < 0 || static_cast<std::uint64_t>(given) > Value::max_size)
    reject(cat("a count from 0 to ", std::to_string(Value::max_size)), arguments[index]);
  return static_cast<std::size_t>(given);
}

void NativeCall::reject(std::string_view wanted, Value given) const {
  fail(site, cat(ticked(name), " takes ", wanted, ", but is given ", describe(given, runtime)));
}

}  // namespace ucg
