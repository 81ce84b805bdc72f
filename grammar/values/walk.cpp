#include "grammar/values/walk.hpp"

#include "grammar/values/print.hpp"

namespace ucg {

void reject(Value value, const Path& path, std::string_view problem, const Store& store, std::string help) {
  fail(error(store.heap.span_of(value), cat(path.describe(), " is ", describe(value, store), ", ", problem))
           .with_help(std::move(help)));
}

}  // namespace ucg
