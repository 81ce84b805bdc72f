// Apart from formats.cpp, so that a program whose files name none of these does not link them.

#include "codegen/formats/formats.hpp"

namespace ucg {
namespace {

constexpr std::array<Format, 4> further_writers = {{
    {"flags", ".txt", "command-line flags, from a tuple: --name 'value'", write_flags},
    {"env", ".env", "variables, from a tuple: NAME='value'", write_env},
    {"exec", ".sh", "a bash script that runs {command, args, env}", write_exec, true},
    {"xml", ".xml", "XML, from {root = {name, attrs, ns, children}}", write_xml},
}};

constexpr std::array<IncludeKind, 1> further_readers = {{
    {"csv", "a table, as a list of tuples of strs; `csv(Row)` gives instances of `Row`", read_csv, true},
}};

template <class Entry>
std::vector<Entry> with_further(std::span<const Entry> first, std::span<const Entry> further) {
  std::vector<Entry> all(first.begin(), first.end());
  all.insert(all.end(), further.begin(), further.end());
  return all;
}

}  // namespace

FormatSet data_formats() {
  static const std::vector<Format> writers = with_further<Format>(layer_formats().writers, further_writers);
  static const std::vector<IncludeKind> readers =
      with_further<IncludeKind>(layer_formats().readers, further_readers);
  return {writers, readers};
}

}  // namespace ucg
