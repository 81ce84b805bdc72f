#pragma once

// Most YAML that holds settings is only lines such as `key: value` and `- item`. This scans such a file far
// quicker than libyaml, and gives the events that libyaml would. It gives up at the first thing of any
// other kind, errors too, so libyaml alone decides what the rest of YAML means.

#include <cstdint>
#include <string_view>
#include <vector>

namespace ucg {

struct YamlEvent {
  enum class Type : std::uint8_t { plain, quoted, mapping, mapping_end, sequence, sequence_end };

  Type type;
  std::uint32_t offset;
  /// Of a scalar's text, which for a quoted one starts a byte later.
  std::uint32_t size = 0;
};

/// Those inside its one document. Empty unless all of the text is simple.
std::vector<YamlEvent> scan_simple_yaml(std::string_view text);

}  // namespace ucg
