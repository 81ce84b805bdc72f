"""ucg's ints agree with Python's, and tables that Python's csv writes come back equal."""
import csv
import io
import json
import math
import operator
import random
import re
import subprocess
import unittest
from pathlib import Path

from ucg_text import AWKWARD_STRINGS

LOWEST, HIGHEST = -2**63, 2**64 - 1


def evaluate(program):
    return subprocess.run(["ucg", "eval", "-", "--werror"], input=program.encode(), capture_output=True)


def quotient(a, b):
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


OPERATIONS = {
    "{} + {}": operator.add, "{} - {}": operator.sub, "{} * {}": operator.mul, "{} / {}": quotient,
    "{} % {}": lambda a, b: a - b * quotient(a, b), "{} %% {}": lambda a, b: a - b * quotient(a, b),
    "{} < {}": operator.lt, "{} <= {}": operator.le, "{} > {}": operator.gt, "{} >= {}": operator.ge,
    "{} == {}": operator.eq, "{} != {}": operator.ne, "{} in [{}]": operator.eq,
    "-{0} + 0 * {1}": lambda a, b: -a, "m.abs({0}) + 0 * {1}": lambda a, b: abs(a),
    "m.min({}, {})": min, "m.max({}, {})": max, "m.gcd({}, {})": math.gcd,
    "m.bit_and({}, {})": operator.and_, "m.bit_or({}, {})": operator.or_, "m.bit_xor({}, {})": operator.xor,
    "m.shift_left({}, m.bit_and({}, 63))": lambda a, b: a << (b & 63),
    "m.shift_right({}, m.bit_and({}, 63))": lambda a, b: a >> (b & 63),
    "m.pow({}, m.bit_and({}, 3))": lambda a, b: a**(b & 3),
    "l.sort([{}, {}])": lambda a, b: sorted([a, b]), "l.sum([{}, {}])": operator.add,
    "int(str({0})) + 0 * {1}": lambda a, b: a, "int(float({0})) + 0 * {1}": lambda a, b: int(float(a)),
    "{}:0x7000000000000001:{}": lambda a, b: list(range(a, b + 1, 0x7000000000000001)),
}


class Integers(unittest.TestCase):
    def test_every_operator_around_the_ends(self):
        rng = random.Random(1)
        centres = [LOWEST, -2**32, 0, 2**32, 2**63, 2**64]
        numbers = [n for centre in centres for n in range(centre - 2, centre + 3) if LOWEST <= n <= HIGHEST]
        numbers += [rng.randint(LOWEST, HIGHEST) for _ in range(12)]
        good, bad = {}, []
        for form, operation in OPERATIONS.items():
            for a, b in ((a, b) for a in numbers for b in numbers):
                if b == 0 and re.search("[/%]", form):
                    continue
                text, result = form.format(f"({a})", f"({b})"), operation(a, b)
                if isinstance(result, list) or LOWEST <= result <= HIGHEST:
                    good[text] = result
                else:
                    bad.append(text)
        start = 'let m = import "std/math.ucg"; let l = import "std/lists.ucg";\n'
        run = evaluate(f"{start}out json [{','.join(good)}];")
        self.assertEqual(run.stderr, b"")
        for (text, expected), actual in zip(good.items(), json.loads(run.stdout), strict=True):
            self.assertEqual(repr(actual), repr(expected), text)
        # The REPL goes on after an error, so one run tries them all.
        run = subprocess.run(["ucg", "repl"], input=(start + "".join(f"{text};\n" for text in bad)).encode(),
                             capture_output=True)
        self.assertEqual((run.stdout, run.stderr.count(b"error: overflow")), (b"", len(bad)))


class Tables(unittest.TestCase):
    def saved(self, rows, rng, **dialect):
        text = io.StringIO(newline="")
        csv.writer(text, **dialect).writerows(rows)
        encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16"])
        Path("table.csv").write_bytes(text.getvalue().encode(encoding))

    def test_random_tables_in_each_dialect(self):
        rng = random.Random(2)
        pieces = [text for text in AWKWARD_STRINGS if "\r" not in text]
        pieces += [",", ";", "\t", '"', "\n", " ", "007"]
        dialects = [{"dialect": name} for name in csv.list_dialects()]
        dialects += [{"delimiter": ";"}, {"delimiter": ";", "quoting": csv.QUOTE_NONNUMERIC}]
        for dialect in dialects * 12:
            rows = [{"text": "".join(rng.choices(pieces, k=rng.randint(0, 3))), "n": rng.randint(0, HIGHEST),
                     "x": rng.uniform(-1, 1) * 10.0**rng.randint(-300, 300), "on": rng.random() < 0.5}
                    for _ in range(rng.randint(0, 30))]
            self.saved([["text", "n", "x", "on"]] + [list(row.values()) for row in rows], rng, **dialect)
            run = evaluate('constraint Row = {text = str, n = u64, x = float, on = bool};'
                           'out json [include csv(Row) "table.csv", include csv "table.csv"];')
            self.assertEqual(run.stderr.decode(), "")
            as_text = [{name: str(value) for name, value in row.items()} for row in rows]
            self.assertEqual(json.loads(run.stdout), [rows, as_text])


unittest.main()
