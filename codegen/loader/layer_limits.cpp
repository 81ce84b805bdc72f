#include "codegen/loader/layer_limits.hpp"

namespace ucg::loader {
namespace {

constexpr std::size_t most_text = std::size_t{64} << 20U;

class LayerMeter {
 public:
  LayerMeter(Store& store, Span whole, bool has_aliases)
      : store_(store), whole_(whole), has_aliases_(has_aliases) {}

  void add(Value value, std::size_t depth, std::size_t path_size) {
    // Messages and reports repeat the path of each value.
    text_ += path_size + (value.is(Kind::string) ? value.size() : 0);
    if (++values_ > most_layer_values)
      refuse(cat("has more than the limit of ", std::to_string(most_layer_values), " values"));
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
    fail(error(whole_, cat("this ", problem))
             .with_help(has_aliases_ ? "an alias counts as all that it stands for" : ""));
  }

  Store& store_;
  Span whole_;
  bool has_aliases_;
  std::size_t values_ = 0;
  std::size_t text_ = 0;
};

}  // namespace

void require_modest(Value layer, Store& store, bool has_aliases) {
  LayerMeter(store, store.heap.span_of(layer), has_aliases).add(layer, 0, 0);
}

}  // namespace ucg::loader
