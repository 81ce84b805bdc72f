// examples/tables.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(tables)
using namespace ucg::test;

BOOST_AUTO_TEST_CASE(the_tables_match_ones_computed_elsewhere) {
  const CMakeProject project;
  project.install_ucg();
  project.copy_example("tables");
  project.write("src/dump.cpp", R"(#include <crc64.ucg.hpp>
    #include <sine.ucg.hpp>
    #include <iostream>
    int main() { for (std::size_t i = 0; i < 256; ++i) std::cout << tables::crc64[i] << ' ' << tables::sine[i] << '\n'; })");
  project.write("src/CMakeLists.txt",
                project.read("src/CMakeLists.txt") +
                    "add_executable(dump dump.cpp)\ntarget_link_libraries(dump tables_config)\n");
  project.configure(R"(-DCMAKE_PREFIX_PATH="$PWD/prefix")");
  project.build();
  // The first line is the check value that is published for CRC-64/XZ.
  BOOST_TEST(project.output_of("tables") ==
             "crc 995dc9bbdf1939fa\nsine at 45 degrees 23170\n"
             R"({name = "Short sword", kind = weapon, unit_price = 120, weight = 1.25, stackable = false})"
             "\n");
  // liblzma ends a block with the CRC of its bytes.
  project.write("expected.py", R"(import lzma, math
def crc(data):
    packed = lzma.compress(data, check=lzma.CHECK_CRC64)
    index_size = 4 * (int.from_bytes(packed[-8:-4], "little") + 1)
    return int.from_bytes(packed[:-12 - index_size][-8:], "little")
for i in range(256):
    print(crc(bytes([i])) ^ crc(b"\0"), round(32767 * math.sin(math.tau * i / 256)))
)");
  BOOST_TEST(project.output_of("dump") == project.succeed("/usr/bin/python3 expected.py"));
  BOOST_TEST(!contains(project.succeed("cat $(find build -name crc64.ucg.hpp)"), "polynomial"));

  project.succeed("sed -i s/11,5/115/ src/items.csv");
  CHECK_CONTAINS(project.failed_build(), "items.csv:5:25: error: `weight` must be");
}

BOOST_AUTO_TEST_SUITE_END()
