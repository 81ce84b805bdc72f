#include "codegen/loader/layer_limits.hpp"

namespace ucg::loader {
namespace {

constexpr std::size_t most_values = 1'000'000;
constexpr std::size_t most_text = std::size_t{64} << 20U;

class LayerMeter {
 public:
  LayerMeter(Store& store, Span whole) : store_(store), whole_(whole) {}

  void add(Value value, std::size_t depth, std::size_t path_size) {
    // Messages and reports repeat the path of each value.
    text_ += path_size + (value.is(Kind::string) ? value.size() : 0);
    if (++values_ > most_values) refuse("has more than the limit of 1000000 values");
    if (text_ > most_text)
      refuse("has more than the limit of 64 MiB in its strs and the paths of its values");
    if (value.is_primitive()) return;
    if (depth >= deepest_layer)
      refuse(cat("is nested past the depth limit of ", std::to_string(deepest_layer)));
    for (std::size_t i = 0; i < value.size(); ++i)
      add(value.items()[i], depth + 1,
          path_size + (value.is(Kind::tuple) ? store_.field_name(value, i).size() : 0));
  }

 private:
  [[noreturn]] void refuse(std::string_view problem) const {
    fail(whole_, cat("with any aliases written out, this ", problem));
  }

  Store& store_;
  Span whole_;
  std::size_t values_ = 0;
  std::size_t text_ = 0;
};

}  // namespace

void require_modest(Value layer, Store& store) {
  LayerMeter(store, store.heap.span_of(layer)).add(layer, 0, 0);
}

}  // namespace ucg::loader
