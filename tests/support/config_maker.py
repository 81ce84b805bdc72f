"""Makes random configs: constraints, values that fit them, and what operators and the library make of those.

Names and strings are hostile. Each float is from one of three pools, so that a reader can tell which may
be rounded to an f32.
"""
import re

from derivations import Deriver
from ucg_text import AWKWARD_STRINGS, CONTROL_STRINGS, EXTREME_FLOATS, EXTREME_INTS, literal, random_float

FOR_F32 = [0.5, -3.0, 2.0**100, 0.3, 0.987654321012]
PRELUDE = ['let lists = import "std/lists.ucg";', 'let tuples = import "std/tuples.ucg";',
           "constraint Like = 1.5;", 'constraint Words = "low" | "high";']
FOR_F64 = [16777217.0, 0.123456789012345, 1e300]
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
        low, letter = rng.choice([-9, 300, 70000, 2**40]), rng.choice("hlx")
        text, values = rng.choice([
            ("bool", [True, False]), ("int", EXTREME_INTS), ("float", EXTREME_FLOATS), ("str", STRINGS),
            (width, WIDTHS[width]), (f"({width} & in 1..)", [1, 127]), ("f32", FOR_F32),
            ("f32", FOR_F32), ("f64", FOR_F64), ("(f32 | str)", FOR_F32 + ["s"]), ("in 0.0..1.0", [0.25]),
            (f"(u8 | in {low}..{low + 9})", [1, low, low + 9]),
            (f'(in {low}..{low + 9} | "auto")', [low, "auto"]),
            (f'(~ "^{letter}" | Words)', [letter + "z", "low", "high"]),
            (f'(~ "^{letter}" | int)', [letter, 5]),
            (f"([in {low}..] | str)", [[low], "s"]), ("((str | NULL) & NULL)", [None]),
            ("Words", ["low", "high"]),
            ("(in 1..5 | 80)", [1, 80]), ("(u8 | -1)", [255, -1]), ("(7 & 7)", [1, None]),
            ("Like", [2.0, None]),
            ("(" + " | ".join(map(literal, words)) + ")", words),
        ])
        return text, lambda depth: rng.choice(values)

    def record(self, depth, tag=None, is_open=False):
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
        entries = [f'tag = "{tag}"'] * bool(tag) + parts + [".."] * bool(extra or is_open)
        return "{" + ", ".join(entries) + "}", make

    def intersection(self, depth):
        """Two open tuples, or a tagged choice and one, that share no field."""
        rng = self.rng
        text, fit = self.constraint(depth - 1)
        example = rng.choice(["str", '"x"'])
        other = f"{{shared = {text}, label = {example}, ..}}"
        arms = [self.record(depth, tag, is_open=True) for tag in rng.choice([[None], ["one", "two"]])]
        first, make = self.either(arms) if len(arms) > 1 else arms[0]
        sides = rng.sample([first, other], 2)
        # In an arm of an outer `|`, the example would become a tag.
        source = f"({sides[0]} & {sides[1]})"
        return source, lambda left: {**make(left), "shared": fit(left - 1), "label": "x"}

    def either(self, arms):
        return "(" + " | ".join(text for text, _ in arms) + ")", lambda left: self.rng.choice(arms)[1](left)

    def constraint(self, depth):
        rng = self.rng
        kind = rng.randrange(3 if depth <= 0 else 11)
        if kind == 10:
            return self.intersection(depth)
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
        """The text of a file, the names of its constants, and the floats in it that may be rounded."""
        rng = self.rng
        lines = []
        deriver = Deriver(rng, self)
        # Each file tries a few things, since the time to compile it is what limits how many are tried.
        if rng.random() < 0.4:
            text, fit = self.recursive("Type0") if rng.random() < 0.25 else self.constraint(2)
            lines.append(f"constraint Type0 = {text};")
            self.named += [("Type0", fit)]
            lines.append(deriver.declare("v0", "Type0", fit))
        for index in range(1, rng.randint(1, 3)):
            lines.append(deriver.declare(f"v{index}", *self.constraint(rng.choice([1, 1, 2]))))
        if not deriver.known or rng.random() < 0.4:
            # A pair that is alike, so that they meet in one type.
            wrapper = rng.choice(["[{}]", "[{}]", "dict({})", "{{g = {}, n = u8}}", "{}"])
            single = ("f32", lambda left: rng.choice(FOR_F32))
            for index, (text, fit) in enumerate(rng.sample([self.scalar(), self.scalar(), single], 2)):
                lines.append(deriver.declare(f"w{index}", wrapper.format(text), wrapped(wrapper, fit, rng)))
        names = []
        if rng.random() < 0.2:
            defaults = {name: self.any_value(1) for name in self.some_names(2)}
            changes = {name: self.any_value(1) for name, value in defaults.items() if value is None}
            text, fit = self.constraint(1)
            fields = f"held = {deriver.pick()[0]}, checked :: {text} = {literal(fit(2))}"
            lines.append(f"let Schema = {literal(defaults)}{{{fields}}};")
            lines.append(f"let copies = [Schema, Schema{literal(changes)}];")
            names.append("copies")
        if rng.random() < 0.15:
            lines.append(f"let plain = {literal(self.any_value(3))};")
            names.append("plain")
        lines += [deriver.derive(f"d{index}") for index in range(2)]
        lines[:0] = [line for line in PRELUDE if line.split()[1] in "".join(lines)]
        names += deriver.known
        roundable = set(FOR_F32) | (deriver.given_for_fields - set(FOR_F64))
        if rng.random() < 0.1:
            lines.append("out json {" + ", ".join(f"{name} = {name}" for name in names) + "};")
            names = None
        return "\n".join(lines), names, roundable


def wrapped(wrapper, fit, rng):
    if wrapper.startswith("["):
        return lambda left: [fit(0) for _ in range(rng.randint(1, 2))]
    if wrapper.startswith("dict"):
        return lambda left: {rng.choice(["g", "k"]): fit(0)}
    return fit if wrapper == "{}" else lambda left: {"g": fit(0), "n": 1}
