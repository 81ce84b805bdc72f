// The input is a CSV file, which is read plainly, and by constraints of every form that reads text.

#include <string>

#include "tests/fuzz/fuzz_host.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (
      const std::string_view program :
      {R"(include csv "t")",
       R"(constraint Row = {code = str, unit_price = f32 | NULL, in_stock :: bool = true, n = u8 | "auto" | NULL,
             wait = seconds | NULL, tags = [int] | dict(str) | NULL, pin = (int & secret) | NULL, ..};
           include csv(Row) "t")",
       R"(include csv({kind = "a", n = int} | {kind = "b", note = str | float}) "t")"}) {
    const std::string input =
        ucg::cat(program, "\n---\n", std::string_view(reinterpret_cast<const char*>(data), size));
    ucg::fuzz::Run run(reinterpret_cast<const std::uint8_t*>(input.data()), input.size());
    run.evaluate([](const ucg::File& file) {
      if (!file.last_value || !file.last_value->is(ucg::Kind::list)) std::abort();
    });
  }
  return 0;
}
