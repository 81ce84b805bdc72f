"""The `table` workload as lean C++: what a generated header's compile time is measured against."""
from workloads import rows

PREAMBLE = """#include <cstdint>
#include <string_view>
using namespace std::string_view_literals;
template <class T> struct list { const T* items; std::size_t count; };
struct Limits { std::int64_t low, high; };
struct Sensor {
  std::int64_t id; std::string_view name, unit; double gain; bool enabled; Limits limits;
  list<std::int64_t> taps;
};"""


def text(value: str) -> str:
    return f'"{value}"sv'


def baseline_table(count: int) -> str:
    table = rows(count)
    taps = ",".join(str(tap) for row in table for tap in row["taps"])
    lines = [PREAMBLE, f"inline constexpr std::int64_t taps[] = {{{taps}}};",
             "inline constexpr Sensor sensors[] = {"]
    offset = 0
    for row in table:
        limits, size = row["limits"], len(row["taps"])
        lines.append(f'{{{row["id"]},{text(row["name"])},{text(row["unit"])},{row["gain"]},'
                     f'{str(row["enabled"]).lower()},{{{limits["low"]},{limits["high"]}}},'
                     f'{{taps+{offset},{size}}}}},')
        offset += size
    lines.append("};\nint main(int argc, char**) { return static_cast<int>(sensors[argc].id); }\n")
    return "\n".join(lines)


def baseline_bytes(data: bytes) -> str:
    """The bytes as one string literal."""
    spellings = [chr(byte) if 32 <= byte < 127 and chr(byte) not in '"\\?' else f"\\{byte:03o}"
                 for byte in range(256)]
    literal = "".join(spellings[byte] for byte in data)
    return (f'inline constexpr unsigned char data[] = "{literal}";\n'
            "int main(int argc, char**) { return data[argc]; }\n")
