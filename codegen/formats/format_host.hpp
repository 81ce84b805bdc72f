#pragma once

#include "codegen/formats/formats.hpp"
#include "grammar/eval/host.hpp"

namespace ucg {

/// A host with these formats. Files and variables are left to the subclass.
class FormatHost : public Host {
 public:
  explicit FormatHost(FormatSet known) : formats_(known) {}

  Value include(std::string_view kind, const Constraint* row, const FoundFile& file, Position origin,
                Runtime& runtime) override;
  Value convert(std::string_view format, Value value, Position origin, Runtime& runtime) override;
  Value read_variable(Value text, const Constraint& constraint, const Path& path, Runtime& runtime) override;
  void require_include_kind(std::string_view kind) override;
  void require_format(std::string_view format) override;

 protected:
  const FormatSet formats_;
};

}  // namespace ucg
