"""Random configs must compile, and print what `ucg eval` does.

usage: random_configs.py [FIRST_SEED [ROUNDS]]      (run in an empty folder, with ucg on PATH)
"""
import json
import random
import struct
import subprocess
import sys
from pathlib import Path

from config_maker import Maker

FILES_PER_ROUND = 50
WARNINGS = "-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Werror".split()


def as_f32(number):
    return struct.unpack("f", struct.pack("f", number))[0] if abs(number) < 3.4e38 else None


def float_agrees(printed, wanted, roundable):
    """A double is exact. So is a float, or it has the same digits, unless the number was given for an f32."""
    number = float.fromhex(printed["%a"])
    if type(wanted) is not float:
        return type(wanted) is int and number == wanted
    if number.hex() == wanted.hex():
        return True
    same_digits = any(float(f"{number:.{digits}g}") == wanted for digits in range(1, 10))
    return printed["bytes"] == 4 and number == as_f32(wanted) and (same_digits or wanted in roundable)


def agrees(printed, wanted, roundable):
    """An absent field is null in C++, and an int among floats is a float."""
    if isinstance(printed, dict) and "%a" in printed:
        return float_agrees(printed, wanted, roundable)
    if isinstance(wanted, dict) and isinstance(printed, dict):
        fields = {bytes.fromhex(name).decode(): item for name, item in printed.items()}
        return wanted.keys() <= fields.keys() and all(
            agrees(item, wanted.get(key), roundable) for key, item in fields.items())
    if isinstance(wanted, list) and isinstance(printed, list):
        return len(printed) == len(wanted) and all(agrees(*pair, roundable) for pair in zip(printed, wanted))
    return printed == wanted.encode().hex() if isinstance(wanted, str) else repr(printed) == repr(wanted)


def output_of(*command):
    result = subprocess.run(command, capture_output=True)
    if result.returncode != 0:
        sys.exit(f"{' '.join(command)} exits with {result.returncode}:\n{result.stderr.decode()[:3000]}")
    return result.stdout


def run_round(seed):
    """Eight seeds in a row try each compiler and standard, in split mode and without."""
    rng = random.Random(seed)
    split = seed // 4 % 2 == 1
    wanted, includes, statements = [], [], []
    for stem in (f"f{index}" for index in range(FILES_PER_ROUND)):
        text, names, roundable = Maker(rng).config()
        Path(f"{stem}.ucg").write_text(text, encoding="utf-8")
        data = json.loads(output_of("ucg", "eval", f"{stem}.ucg"))
        output_of("ucg", "gen", f"{stem}.ucg", "-o", f"{stem}.hpp", *["--source", f"{stem}.cpp"] * split)
        includes.append(f'#include "{stem}.{"cpp" if split else "hpp"}"')
        for name in names or ["config"]:
            wanted.append((f"{stem}.ucg: {name}", data[name] if names else data, roundable))
            value = f"cfg::{stem}::{name}"
            statements.append(f"print_data::print({value}); std::puts({value} == *&{value} ? \"\" : \"!\");")
    includes.append(f'#include "{Path(__file__).with_name("print_data.hpp")}"')
    Path("main.cpp").write_text("\n".join([*includes, "int main() {", *statements, "}"]))
    output_of(["g++", "clang++"][seed % 2], f"-std=c++{[17, 20][seed // 2 % 2]}", *WARNINGS, "main.cpp")
    for line, (place, value, roundable) in zip(output_of("./a.out").splitlines(), wanted, strict=True):
        if not agrees(json.loads(line), value, roundable):
            sys.exit(f"seed {seed}, {place}: printed {line!r}, but eval gives {value!r}")
    return FILES_PER_ROUND


if __name__ == "__main__":
    first, rounds = (list(map(int, sys.argv[1:])) + [0, 8][len(sys.argv) - 1:])
    print(sum(map(run_round, range(first, first + rounds))), "configs agree")
