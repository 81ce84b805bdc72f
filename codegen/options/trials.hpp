#pragma once

// Checks a file under one combination after another. Each has a runtime of its own, so memory stays constant.

#include <map>

#include "codegen/options/vary.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg {

struct Outcome {
  /// False if the constraint itself refuses the combination. `faults` then says why.
  bool is_allowed = true;
  struct Fault {
    /// The same for the same fault under another combination.
    std::string identity;
    std::string path;
    bool is_error;
    /// Only if it was asked for.
    std::string message;
  };
  std::vector<Fault> faults;
};

/// For one thread, which must be on the deep stack.
class Trials {
 public:
  explicit Trials(const Variation& variation) : variation_(variation), host_(variation.settings) {}

  enum class Depth : std::uint8_t { options_only, whole, with_messages };
  Outcome run(const Combination& combination, Depth depth);
  /// See Probes.
  Combination with_conditions_met(const Combination& wished);

 private:
  /// Throws a Failure if the constraint refuses the combination.
  Value build_options(const Combination& combination, Interpreter& interpreter, Runtime& runtime) const;

  /// Goes to the disk once for each file.
  class CachingHost : public FileHost {
   public:
    using FileHost::FileHost;
    FoundFile find(std::string_view path, const SourceFile& from) override;
    std::string read(const FoundFile& file) override;
    void trace(std::string_view /*line*/) override {}

   private:
    std::map<std::pair<std::string, std::string>, FoundFile> found_;
    std::map<std::string, std::string> texts_;
  };

  const Variation& variation_;
  CachingHost host_;
};

}  // namespace ucg
