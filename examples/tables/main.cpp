#include <cinttypes>
#include <crc64.ucg.hpp>
#include <cstdio>
#include <items.ucg.hpp>
#include <sine.ucg.hpp>
#include <string>
#include <string_view>

namespace {

constexpr std::uint64_t checksum(std::string_view bytes) {
  std::uint64_t crc = ~std::uint64_t{0};
  for (const char byte : bytes)
    crc = tables::crc64[(crc ^ static_cast<unsigned char>(byte)) & 0xFFU] ^ (crc >> 8U);
  return ~crc;
}

// A name that the spreadsheet lacks does not compile.
constexpr const tables::Item& sword = tables::items["Short sword"];
static_assert(sword.kind == tables::Item::Kind::weapon);

}  // namespace

int main() {
  std::printf("crc %016" PRIx64 "\n", checksum("123456789"));
  std::printf("sine at 45 degrees %d\n", tables::sine[32]);
  std::printf("%s\n", ucg::to_string(sword).c_str());
}
