#include "grammar/values/limits.hpp"

#include "grammar/source/diagnostic.hpp"

namespace ucg {
namespace {

std::string size_text(std::uint64_t bytes) {
  const char* unit = " bytes";
  for (const char* larger : {" KiB", " MiB", " GiB"}) {
    if (bytes == 0 || bytes % 1024 != 0) break;
    bytes /= 1024;
    unit = larger;
  }
  return std::to_string(bytes) + unit;
}

}  // namespace

void fail_memory_limit(const Limits& limits) {
  fail({}, cat("values need more than the memory limit of ", size_text(limits.memory), " (--max-memory)"));
}

void fail_step_limit(const Limits& limits) {
  fail({},
       cat("evaluation takes more than the limit of ", std::to_string(limits.steps), " steps (--max-steps)"));
}

void fail_output_limit(const Limits& limits) {
  fail({}, cat("the output is larger than the limit of ", size_text(limits.output), " (--max-output)"));
}

void fail_size_limit() {
  fail({}, "one value passes the memory limit of 2^29 bytes or items, which --max-memory does not raise");
}

void fail_value_depth() {
  fail({}, cat("a value is nested past the depth limit of ", std::to_string(max_depth)));
}

}  // namespace ucg
