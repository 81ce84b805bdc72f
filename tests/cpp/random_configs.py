"""Random constraints and values, with hostile names and strings, must compile and print what `ucg eval` does.

usage: random_configs.py [FIRST_SEED [ROUNDS]]      (run in an empty folder, with ucg on PATH)
"""
import json
import random
import re
import subprocess
import sys
from pathlib import Path

from ucg_text import AWKWARD_STRINGS, CONTROL_STRINGS, EXTREME_FLOATS, EXTREME_INTS, literal, random_float

FILES_PER_ROUND = 10
WARNINGS = "-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Werror".split()
STRINGS = AWKWARD_STRINGS + CONTROL_STRINGS
NAMES = [
    "a", "b", "id", "class", "int", "new", "this", "operator", "std", "ucg", "cfg", "boost", "linux", "errno",
    "stdout", "EOF", "NULL", "DEBUG", "INT64_MAX", "min", "max", "major", "assert", "9lives", "two words",
    "é", "a-b", "", "_Pragma", "__FILE__", "size", "value", "type", "all", "visit", "generated", "to_string",
    "T", "F", "_a", "_value", "_f", "Config", "Type0", "Type1", "V0", "v0", "Item", "*/", "x\\", "\0",
]
WIDTHS = {f"u{bits}": (0, min(2**bits, 2**63) - 1) for bits in (8, 16, 32, 64)}
WIDTHS |= {f"i{bits}": (-2**(bits - 1), 2**(bits - 1) - 1) for bits in (8, 16, 32, 64)}


def distinct(rng, pool, most):
    """Names that do not collide in C++, where a collision is an error by design."""
    chosen = {}
    for name in rng.sample(pool, rng.randint(0, most)):
        chosen.setdefault(re.sub("[^a-z0-9]", "", name.lower()), name)
    return list(chosen.values())


class Maker:
    """Each method gives the text of a constraint, and a function from a depth to a value that fits it."""

    def __init__(self, rng):
        self.rng = rng
        self.named = []
        # One pool a file, because tuples in a list pool their fields.
        self.names = distinct(rng, NAMES, len(NAMES)) or ["a"]

    def some_names(self, most):
        return self.rng.sample(self.names, self.rng.randint(0, min(most, len(self.names))))

    def any_value(self, depth):
        rng = self.rng
        kind = rng.randrange(5 if depth <= 0 else 9)
        if kind < 5:
            return rng.choice([[None], [True, False], EXTREME_INTS, EXTREME_FLOATS + [random_float(rng)],
                               STRINGS][kind])
        if kind < 7:
            return [self.any_value(depth - 1) for _ in range(rng.randrange(4))]
        return {name: self.any_value(depth - 1) for name in self.some_names(3)}

    def scalar(self):
        rng = self.rng
        width = rng.choice(list(WIDTHS))
        words = distinct(rng, NAMES + STRINGS[:30], 4) + ["word", "other"]
        text, values = rng.choice([
            ("bool", [True, False]), ("int", EXTREME_INTS), ("float", EXTREME_FLOATS), ("str", STRINGS),
            (width, WIDTHS[width]), (f"({width} & in 1..)", [1, 127]), ("f32", [0.5, -3.0, 2.0**100]),
            ("(in 1..5 | 80)", [1, 80]), ("(u8 | -1)", [255, -1]), ("(7 & 7)", [1, None]),
            ("Like", [2.0, None]),
            ("(" + " | ".join(map(literal, words)) + ")", words),
        ])
        return text, lambda depth: rng.choice(values)

    def record(self, depth, tag=None):
        rng = self.rng
        fields = {name: self.constraint(depth - 1) for name in self.some_names(4)}
        optional = {name for name in fields if rng.random() < 0.3}
        extra = [name for name in self.some_names(1) if name not in fields and rng.random() < 0.3]
        parts = [f"\n// about {rng.choice(STRINGS[15:70])!r} */ \\\n{literal(name)} = {text}"
                 + " | NULL" * (name in optional) for name, (text, _) in fields.items()]

        def make(left):
            value = {name: fit(left - 1) for name, (_, fit) in rng.sample(list(fields.items()), len(fields))
                     if name not in optional or rng.random() < 0.6}
            value.update({name: self.any_value(1) for name in extra})
            return {"tag": tag, **value} if tag else value
        return "{" + ", ".join([f'tag = "{tag}"'] * bool(tag) + parts + [".."] * bool(extra)) + "}", make

    def either(self, arms):
        return "(" + " | ".join(text for text, _ in arms) + ")", lambda left: self.rng.choice(arms)[1](left)

    def constraint(self, depth):
        rng = self.rng
        kind = rng.randrange(3 if depth <= 0 else 10)
        if kind == 0 and self.named:
            return rng.choice(self.named)
        if kind < 3:
            return self.scalar()
        if kind < 5:
            return self.record(depth)
        if kind == 5:
            return self.either([self.record(depth, tag) for tag in ("one", "two")])
        if kind == 6:
            arms = [self.constraint(depth - 1) for _ in range(2)] + [("NULL", lambda left: None)]
            return self.either(arms[:rng.randint(2, 3)])
        text, fit = self.constraint(depth - 1)
        if kind == 7:
            return f"dict({text})", lambda left: {key: fit(left - 1) for key in self.some_names(3)}
        if rng.random() < 0.2:
            return "[]", lambda left: [self.any_value(1) for _ in range(2)]
        return f"[{text}]", lambda left: [fit(left - 1) for _ in range(rng.randrange(3))]

    def recursive(self, name):
        rng = self.rng
        leaf, fit = self.scalar()

        def inner(left):
            return make(left - 1)
        branches = rng.sample([
            (f"[{name}]", lambda left: [inner(left) for _ in range(2)]),
            (f"dict({name})", lambda left: {"k": inner(left)}),
            (f"{{next = {name} | NULL}}", lambda left: {"next": inner(left)}),
            (f"{{l = {name}, r = {{deep = [{name} | bool]}}}}",
             lambda left: {"l": inner(left), "r": {"deep": [inner(left), True]}}),
        ], rng.randint(1, 3))

        def make(left):
            return rng.choice(branches)[1](left) if left > 0 else fit(0)
        return " | ".join([leaf] + [text for text, _ in branches]), make

    def config(self):
        """The text of a file, and the names of its constants."""
        rng = self.rng
        lines = ["constraint Like = 1.5;"]
        for index in range(3):
            name = f"Type{index}"
            text, fit = self.recursive(name) if rng.random() < 0.25 else self.constraint(2)
            lines.append(f"constraint {name} = {text};")
            self.named.append((name, fit))
        for index in range(3):
            text, fit = self.constraint(2)
            lines.append(f"let v{index} :: {text} = {literal(fit(3))};")
        defaults = {name: self.any_value(1) for name in self.some_names(3)}
        changes = {name: self.any_value(1) for name, value in defaults.items() if value is None}
        text, fit = self.constraint(1)
        lines += [f"let Schema = {literal(defaults)}{{held = v0, checked :: {text} = {literal(fit(2))}}};",
                  f"let v3 = [Schema, Schema{literal(changes)}];",
                  f"let v4 = {literal(self.any_value(3))};",
                  f"let v5 = [{{both = v1}}, {{both = {rng.choice(['v1', 'v2', 'NULL'])}}}];"]
        names = [f"v{index}" for index in range(6)]
        if rng.random() < 0.3:
            return "\n".join(lines) + "\nout json {" + ", ".join(f"{n} = {n}" for n in names) + "};", None
        return "\n".join(lines), names


def agrees(printed, wanted):
    """An absent field is null in C++, and an int among floats is a float."""
    if isinstance(printed, dict) and "%a" in printed:
        number = float.fromhex(printed["%a"])
        if type(wanted) is int:
            return number == wanted
        return type(wanted) is float and number.hex() == wanted.hex()
    if isinstance(wanted, dict) and isinstance(printed, dict):
        fields = {bytes.fromhex(name).decode(): item for name, item in printed.items()}
        return wanted.keys() <= fields.keys() and all(agrees(fields[key], wanted.get(key)) for key in fields)
    if isinstance(wanted, list) and isinstance(printed, list):
        return len(printed) == len(wanted) and all(map(agrees, printed, wanted))
    return printed == wanted.encode().hex() if isinstance(wanted, str) else repr(printed) == repr(wanted)


def output_of(*command):
    return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout


def run_round(seed):
    rng = random.Random(seed)
    wanted, statements = [], []
    for index in range(FILES_PER_ROUND):
        text, names = Maker(rng).config()
        Path(f"f{index}.ucg").write_text(text, encoding="utf-8")
        data = json.loads(output_of("ucg", "eval", f"f{index}.ucg"))
        for name in names or ["config"]:
            wanted.append((f"f{index}.ucg: {name}", data[name] if names else data))
            value = f"cfg::f{index}::{name}"
            statements.append(f"print_data::print({value}); std::puts({value} == *&{value} ? \"\" : \"!\");")
    for split in (False, True):
        for index in range(FILES_PER_ROUND):
            source = ["--source", f"f{index}.cpp"] * split
            output_of("ucg", "gen", f"f{index}.ucg", "-o", f"f{index}.hpp", *source)
        includes = [f'#include "f{index}.{"cpp" if split else "hpp"}"' for index in range(FILES_PER_ROUND)]
        includes.append(f'#include "{Path(__file__).with_name("print_data.hpp")}"')
        Path("main.cpp").write_text("\n".join([*includes, "int main() {", *statements, "}"]))
        compiler = ["g++", "clang++"][(seed + split) % 2]
        output_of(compiler, f"-std=c++{[17, 20][seed // 2 % 2]}", *WARNINGS, "main.cpp")
        lines = output_of("./a.out").splitlines()
        for line, (place, value) in zip(lines, wanted, strict=True):
            if not agrees(json.loads(line), value):
                sys.exit(f"seed {seed}, {place}: printed {line!r}, but eval gives {value!r}")
    return len(wanted)


if __name__ == "__main__":
    first, rounds = (list(map(int, sys.argv[1:])) + [0, 4][len(sys.argv) - 1:])
    print(sum(map(run_round, range(first, first + rounds))), "values agree")
