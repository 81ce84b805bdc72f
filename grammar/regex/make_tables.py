"""Prints unicode_tables.hpp, from the files of the Unicode Character Database.

usage: make_tables.py FOLDER   (on Debian, /usr/share/unicode, from the package unicode-data)
"""
import re
import sys
import textwrap
from pathlib import Path

END = 0x110000


def ranges_in(path: Path) -> list[tuple[int, int, str]]:
    found = re.findall(r"(?m)^(\w+)(?:\.\.(\w+))? *; (\w+)", path.read_text(encoding="utf-8"))
    return [(int(first, 16), int(last or first, 16), name) for first, last, name in found]


def array(kind: str, name: str, items: list[str]) -> str:
    body = textwrap.fill(", ".join(items), 110, initial_indent="    ", subsequent_indent="    ")
    return f"inline constexpr std::array<{kind}, {len(items)}> {name} = {{{{\n{body}}}}};\n"


def partition(noun: str, ranges: list[tuple[int, int, str]]) -> str:
    names = ["", *sorted({name for _, _, name in ranges})]
    owners = [0] * END
    for first, last, name in ranges:
        owners[first:last + 1] = [names.index(name)] * (last + 1 - first)
    starts = [at for at in range(END) if at == 0 or owners[at] != owners[at - 1]]
    lines = "".join(f'\n    " {line}"' for line in textwrap.wrap(" ".join(names[1:]), 100))
    runs = array("std::uint32_t", f"{noun}_runs", [hex(at << 8 | owners[at]) for at in starts])
    return f'inline constexpr std::string_view {noun}_names ={lines} " ";\n{runs}'


def folds(path: Path) -> str:
    runs: list[list[int]] = []
    for written, folded in re.findall(r"(?m)^(\w+); [CS]; (\w+);", path.read_text(encoding="utf-8")):
        point, shift = int(written, 16), int(folded, 16) - int(written, 16)
        if (
            runs
            and runs[-1][3] == shift
            and point - runs[-1][1] in ([runs[-1][2]] if runs[-1][2] else [1, 2])
        ):
            runs[-1][1:3] = point, point - runs[-1][1]
        else:
            runs.append([point, point, 0, shift])
    items = [f"{{{first:#x},{last:#x},{stride or 1},{shift}}}" for first, last, stride, shift in runs]
    return array("FoldRun", "fold_runs", items)


def main(folder: Path) -> None:
    version = re.findall(r"Scripts-([\d.]+)\.txt", (folder / "Scripts.txt").read_text(encoding="utf-8"))[0]
    categories = [
        each for each in ranges_in(folder / "extracted/DerivedGeneralCategory.txt") if each[2] != "Cn"
    ]
    print(
        f"""#pragma once

// Written by make_tables.py, from the Unicode Character Database {version}.
//
// A run has its first character in the upper 24 bits, and lasts until the next. Its low byte says which of
// the names it has, counting from 1, or is 0 for none.

#include <array>
#include <cstdint>
#include <string_view>

namespace ucg::regex {{

/// Adding `shift` to every `stride`th character of these gives the one that stands for all of its cases.
struct FoldRun {{
  char32_t first;
  char32_t last;
  char32_t stride;
  std::int32_t shift;
}};

// clang-format off
{partition("category", categories)}
{partition("script", ranges_in(folder / "Scripts.txt"))}
{folds(folder / "CaseFolding.txt")}// clang-format on

}}  // namespace ucg::regex"""
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
