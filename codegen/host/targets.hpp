#pragma once

#include <deque>
#include <map>
#include <set>

#include "codegen/cpp/generate.hpp"
#include "codegen/host/session.hpp"

namespace ucg {

/// What a build rule says about the headers that it, and the targets it depends on, generate.
/// docs/command-line.md has the file's format.
class Targets {
 public:
  Targets(const std::string& path, Session& session);

  /// Gives `header` the headers of those files that `file`, a source of the first target, imports.
  void add_dependencies(cpp::Header& header, File& file) { add_dependencies(header, file, 0); }
  /// The first target's name, and the path that its users include the file's header by.
  std::string identity_of(const File& file) const;

 private:
  struct Target {
    std::string name;
    std::string name_space;
    std::string constant_name;
    std::vector<std::string> deps;
    /// The include path for each source's identity.
    std::map<std::string, std::string> headers;
  };

  void add_dependencies(cpp::Header& header, File& file, std::size_t target);
  const cpp::Header* header_of(File& file, std::size_t target);
  std::vector<std::size_t> visible_from(std::size_t target) const;

  Session& session_;
  std::vector<Target> targets_;
  std::map<std::pair<const File*, std::size_t>, std::optional<cpp::Header>> headers_;
};

}  // namespace ucg
