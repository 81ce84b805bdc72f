#include "codegen/model/schema.hpp"

namespace ucg::model {

std::optional<std::size_t> Enumeration::index_of(std::string_view word) const {
  const auto found = std::partition_point(
      sorted.begin(), sorted.end(), [&](std::uint32_t index) { return words[index].as_string() < word; });
  return found != sorted.end() && words[*found].as_string() == word ? std::optional<std::size_t>(*found)
                                                                    : std::nullopt;
}

}  // namespace ucg::model
