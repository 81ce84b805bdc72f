"""After any chain of overrides, an instance fits its constraint and has its C++ type, or the run fails
at the step that broke it. What each step must give is worked out here, without ucg.

usage: instance_chains.py [FIRST_SEED [COUNT]]      (run in an empty folder, with ucg on PATH)
"""
import json
import random
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

MISSING = object()


class Refused(Exception):
    pass


@dataclass
class Instance:
    """It remembers what was given. The rest is worked out again for each copy."""
    given: dict
    values: dict


@dataclass
class Merge:
    """Changes for the tuple that a field holds, from a path or from `merge`."""
    changes: dict
    is_path: bool


@dataclass
class Number:
    source: str
    low: int
    high: int
    unit: str = ""

    def build(self, value):
        if self.unit and isinstance(value, str) and re.fullmatch(r"\d+s", value):
            value = int(value[:-1]) * 1000
        if type(value) is not int or not self.low <= value <= self.high:
            raise Refused
        return float(value) if "." in self.source.replace("..", "") else value

    def sample(self, rng, wrong):
        if wrong:
            return rng.choice([self.low - 1, self.high + 1, "x", None, [1]])
        return f"{rng.randint(0, 5)}s" if self.unit else rng.randint(self.low, min(self.high, 40))


@dataclass
class Items:
    item: object
    is_dict: bool

    @property
    def source(self):
        return f"dict({self.item.source})" if self.is_dict else f"[{self.item.source}]"

    def build(self, value, base=None):
        if not isinstance(value, dict if self.is_dict else list):
            raise Refused
        if not self.is_dict:
            return [self.item.build(each) for each in value]
        base = base or {}
        return base | {key: changed(self.item, base.get(key), each) for key, each in value.items()}

    def sample(self, rng, wrong):
        items = [self.item.sample(rng, wrong) for _ in range(rng.randint(wrong, 2))]
        return dict(zip(rng.sample("pqr", 2), items)) if self.is_dict else items


@dataclass
class Field:
    type: object
    optional: bool = False
    default: object = MISSING
    half_of: str = ""

    @property
    def is_required(self):
        return not self.optional and self.default is MISSING and not self.half_of

    def declaration(self, name):
        source = f"({self.type.source}) | NULL" if self.optional else self.type.source
        if self.half_of:
            return f"{name} :: {source} = self.{self.half_of} / 2"
        if self.default is MISSING:
            return f"{name} = {source}"
        return f"{name} :: {source} = {ucg(self.default)}"


@dataclass
class Record:
    source: str
    fields: dict = field(default_factory=dict)
    rule: tuple = ()

    def definition(self):
        entries = [each.declaration(name) for name, each in self.fields.items()]
        entries += [f"assert self.{self.rule[0]} <= self.{self.rule[1]} + 25"] if self.rule else []
        return f"constraint {self.source} = {{{', '.join(entries)}}};"

    def build(self, changes, base=None):
        if not isinstance(changes, dict) or not changes.keys() <= self.fields.keys():
            raise Refused
        given, values = dict(base.given) if base else {}, {}
        for name, each in self.fields.items():
            if name in given:
                held = given[name]
            elif each.half_of:
                held = None if name in changes else each.type.build(values[each.half_of] // 2)
            else:
                held = None if each.default is MISSING else each.type.build(each.default)
            if name in changes:
                is_null = changes[name] is None and each.optional
                held = given[name] = None if is_null else changed(each.type, held, changes[name])
            elif each.is_required and name not in given:
                raise Refused
            values[name] = held
        if self.rule and values[self.rule[0]] > values[self.rule[1]] + 25:
            raise Refused
        return Instance(given, values)

    def sample(self, rng, wrong):
        names = [name for name, each in self.fields.items() if each.is_required or rng.random() < 0.3]
        return self.changes(rng, names, wrong)

    def changes(self, rng, names, wrong):
        culprit = rng.choice([*names, "unknown"]) if wrong else None
        found = {name: self.fields[name].type.sample(rng, name == culprit) for name in names}
        return found | {"unknown": 1} if culprit == "unknown" else found


def changed(kind, held, change):
    if not isinstance(change, Merge):
        return kind.build(change)
    if isinstance(kind, Number) or (isinstance(kind, Items) and not kind.is_dict):
        raise Refused
    return kind.build(change.changes, held)


def as_merge(value, is_path):
    if not isinstance(value, dict) or (is_path and not value):
        return value
    return Merge({name: as_merge(each, is_path) for name, each in value.items()}, is_path)


def entries(changes, prefix=""):
    return ", ".join(entries(each.changes, f"{prefix}{name}.") if isinstance(each, Merge) and each.is_path
                     else f"{prefix}{name} = {ucg(each)}" for name, each in changes.items())


def ucg(value):
    if isinstance(value, list):
        return f"[{', '.join(map(ucg, value))}]"
    if isinstance(value, dict):
        return f"{{{entries(value)}}}"
    return "NULL" if value is None else json.dumps(value)


def plain(value):
    if isinstance(value, list):
        return [plain(each) for each in value]
    value = value.values if isinstance(value, Instance) else value
    return {name: plain(each) for name, each in value.items()} if isinstance(value, dict) else value


def make_record(rng, records):
    record = Record(f"Type{len(records)}")
    whole_numbers = []
    for name in "abcde"[:rng.randint(1, 5)]:
        kind = rng.choice([Number("u8", 0, 255), Number("u16 & in 1..50", 1, 50),
                           Number("in 0.0..60.0", 0, 60), Number("milliseconds & in 0..9000", 0, 9000, "s"),
                           *records, *records])
        if rng.random() < 0.25:
            kind = Items(kind, rng.random() < 0.5)
        each = record.fields[name] = Field(kind, optional=rng.random() < 0.2)
        if isinstance(kind, Number) and kind.source[0] == "u" and not each.optional:
            each.half_of = rng.choice(whole_numbers) if whole_numbers and rng.random() < 0.7 else ""
            whole_numbers.append(name)
        if not each.half_of and rng.random() < 0.6:
            default = kind.sample(rng, False)
            try:
                kind.build(default)
                each.default = default
            except Refused:
                pass
    record.rule = tuple(rng.sample(whole_numbers, 2)) if len(whole_numbers) > 1 else ()
    return record


PASSAGES = ["@", "[@].0", "{held = @}.held", "lists.reverse([NULL, @]).0", "(func (x :: {}) => x)(@)",
            "(module {x = NULL} => (mod.x) {}){x = @}", "select (true) => {true = @}"]
HEAD = 'let lists = import "std/lists.ucg"; let tuples = import "std/tuples.ucg";\n'


def make_step(rng, record, before, data_file):
    """The source of one step, and its changes."""
    names = rng.sample(list(record.fields), rng.randint(0, min(2, len(record.fields))))
    changes = record.changes(rng, names, rng.random() < 0.08)
    base = f"({rng.choice(PASSAGES).replace('@', before)})"
    way = rng.choice(["copy", "path", "merge", "call", "data", "inside"])
    if way == "merge":
        return f"tuples.merge({base}, {ucg(changes)})", as_merge(changes, False).changes
    if way == "data":
        data_file.write_text(json.dumps(changes))
        return f'{base}{{..include json "{data_file.name}"}}', changes
    if way in ("path", "inside"):
        changes = {name: as_merge(each, True) for name, each in changes.items()}
    if way == "inside":
        return f"{{x = {base}}}{{{entries(changes, 'x.')}}}.x", changes
    if way == "call":
        return f"map(func (x) => x{{{entries(changes)}}}, [{base}]).0", changes
    return f"{base}{{{entries(changes)}}}", changes


def make_chain(rng, folder):
    """Gives the last file, the type's name, and the value or else the places where the error may stand."""
    records = []
    for _ in range(rng.randint(1, 3)):
        records.append(make_record(rng, records))
    record, instance = records[-1], None
    file, text = folder / "part0.ucg", HEAD + "".join(each.definition() + "\n" for each in records)
    for step in range(rng.randint(1, 8)):
        before, data_file = f"v{step - 1}", folder / f"data{step}.json"
        if step > 0 and rng.random() < 0.25:
            file.write_text(text)
            before = f'(import "{file.name}").{before}'
            file, text = folder / f"part{step}.ucg", HEAD
        if step == 0:
            changes = record.sample(rng, rng.random() < 0.05)
            source = f"{record.source}{{{entries(changes)}}}"
        else:
            source, changes = make_step(rng, record, before, data_file)
        text += f"let v{step} = {source};\n"
        try:
            instance = record.build(changes, instance)
        except Refused:
            file.write_text(text)
            return file, record.source, (f"{file}:{text.count(chr(10))}:", f"{data_file}:1:")
    file.write_text(text + f"out json v{step};\n")
    return file, record.source, plain(instance)


def main():
    first, count = (list(map(int, sys.argv[1:])) + [0, 1500][len(sys.argv) - 1:])
    program, refused = ["#include <type_traits>"], 0
    for seed in range(first, first + count):
        folder = Path(f"s{seed}")
        folder.mkdir()
        file, type_name, expected = make_chain(random.Random(seed), folder)
        result = subprocess.run(["ucg", "eval", "--werror", file], capture_output=True, text=True)
        if isinstance(expected, tuple):
            refused += 1
            errors = [line for line in result.stderr.splitlines() if ": error: " in line]
            if result.returncode != 1 or not errors or not all(line.startswith(expected) for line in errors):
                sys.exit(f"seed {seed}: should fail at {expected[0]}\n{result.stdout}{result.stderr}")
            continue
        if result.returncode != 0 or repr(json.loads(result.stdout)) != repr(expected):
            sys.exit(f"seed {seed}: should give {expected}\n{result.stdout}{result.stderr}")
        subprocess.run(["ucg", "gen", file, "-o", f"{folder}.hpp", f"--namespace={folder}"], check=True)
        same_type = f"std::is_same_v<decltype({folder}::config), const {folder}::{type_name}>"
        program += [f'#include "{folder}.hpp"', f"static_assert({same_type});"]
    Path("main.cpp").write_text("\n".join(program) + "\n")
    subprocess.run(["g++", "-std=c++17", "-fsyntax-only", "-Wall", "-Werror", "main.cpp"], check=True)
    print(count - refused, "built and", refused, "refused")


if __name__ == "__main__":
    main()
