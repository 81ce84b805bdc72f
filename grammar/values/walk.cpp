#include "grammar/values/walk.hpp"

#include "grammar/values/print.hpp"

namespace ucg {

void reject(Value value, const Path& path, std::string_view problem, const Store& store, std::string help) {
  if (value.is(Kind::constraint) && help.empty())
    help =
        "a `let` holds values; for a field that must be given, write `constraint Name = {…};` and `Name{…}`";
  fail(error(store.heap.span_of(value), cat(path.describe(), " is ", describe(value, store), ", ", problem))
           .with_help(std::move(help)));
}

}  // namespace ucg
