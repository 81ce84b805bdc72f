"""A compiled program, `ucg load` and building the same value in a .ucg file must agree on every value
and every refusal, and jsonschema must accept what they do and refuse what it can see.

usage: UCG_BUILD=<build folder> agreement.py [FIRST_SEED [ROUNDS]]   (in an empty folder, with ucg on PATH)
"""
import collections
import json
import random
import re
import sys
from pathlib import Path

import config_maker
import yaml
from programs import agrees, compile_program, generate, output_of, run, validator_for
from settings_model import ABSENT, Dict, List, Maker, Record, Scalar, assigned, core, merged, part_of
from ucg_text import literal

SCHEMAS, CASES, SHAPES = 12, 25, 25
counts = collections.Counter()


def build(stem, data):
    Path("built.ucg").write_text(f'out json (import "{stem}.ucg").Root{literal(data)};', encoding="utf-8")
    return run("ucg", "eval", "built.ucg")


def as_toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{as_toml(name)} = {as_toml(item)}" for name, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(as_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def write_file(rng, stem, data, has_mistakes=False):
    # In a layer of YAML, a number for a str is no mistake: it is read as text.
    form = rng.choice(["json"] + ["yaml"] * (not has_mistakes) + ["toml"] * ("null" not in json.dumps(data)))
    as_yaml = yaml.safe_dump(data, sort_keys=False, default_flow_style=rng.choice([None, False]))
    texts = {"json": json.dumps(data, indent=rng.choice([None, 1])),
             # PyYAML writes 1.1, in which `1e3` needs no quotes.
             "yaml": as_yaml.replace("1e3", "'1e3'"),
             "toml": "\n".join(f"{as_toml(name)} = {as_toml(item)}" for name, item in data.items())}
    Path(f"{stem}.{form}").write_text(texts[form], encoding="utf-8")
    return f"{stem}.{form}"


def random_assignment(maker, root, given):
    """A path that leads somewhere in what has been given so far, and a value that text can carry."""
    rng, kind, held, path = maker.rng, root, given, []
    while not path or rng.random() < 0.75:
        inner = core(kind, held)
        if isinstance(inner, Record):
            steps, held = list(inner.fields), held if isinstance(held, dict) else {}
        elif isinstance(inner, (List, Dict)) and isinstance(held, (list, dict)):
            steps = list(held if isinstance(held, dict) else range(len(held)))
        else:
            break
        if not steps:
            break
        path.append(rng.choice(steps))
        kind, held = part_of(kind, held, path[-1])
    known = len(maker.mistakes)
    value = kind.value(maker, False)
    is_text = isinstance(core(kind, ABSENT), Scalar)
    is_misread = is_text and (value is None or not all(as_text for _, as_text in maker.mistakes[known:]))
    return None if is_misread else (path, value, value if isinstance(value, str) else json.dumps(value))


def has_keys(kind, given, path):
    for step in path:
        if isinstance(core(kind, given), Dict):
            return True
        kind, given = part_of(kind, given if isinstance(given, (list, dict)) else {}, step)
    return False


def check_schema(validator, data, maker, is_accepted, context):
    errors = list(validator.iter_errors(data))
    if is_accepted:
        assert not errors, f"{context}: jsonschema refuses {data}: {errors[0].message}"
        counts["files that jsonschema accepts too"] += 1
    elif any(visible for visible, _ in maker.mistakes):
        assert errors, f"{context}: jsonschema accepts {data}"
        counts["files that jsonschema refuses too"] += 1


def check_same_load(program, tool, context, roundable=()):
    assert (program.returncode == 0) == (tool.returncode == 0), f"{context}:\n{program.stderr}\n{tool.stderr}"
    if program.returncode == 0:
        assert agrees(json.loads(program.stdout), json.loads(tool.stdout), roundable), context


def run_case(maker, index, root, start, validators):
    rng, stem = maker.rng, f"s{index}"
    from_constant = rng.random() < 0.75
    given, name = (start, "start") if from_constant else ({}, "Root")
    ours, tools, variables, flags = [], [], {}, []
    is_one_file = rng.random() < 0.35
    maker.error_rate = rng.choice([0, 0.3] if is_one_file else [0, 0, 0.05, 0.15])
    for number in range(1 if is_one_file else rng.randint(0, 3)):
        maker.mistakes = []
        data = root.value(maker, not from_constant and number == 0)
        given = merged(root, given, data)
        path = write_file(rng, f"layer{number}", data, bool(maker.mistakes))
        ours.append(f"file={path}")
        tools += ["--file", path]
    uses_flags = rng.random() < 0.5
    for number in range(0 if is_one_file else rng.randint(0, 3)):
        if not (chosen := random_assignment(maker, root, given)):
            continue
        path, value, text = chosen
        dotted = ".".join(map(str, path))
        if number == 0 and not has_keys(root, given, path):
            variables["T_" + re.sub("[-.]", "_", dotted.encode().upper().decode())] = text
        else:
            flags += [f"--{dotted}={text}"] * uses_flags
            ours += [f"set={dotted}={text}"] * (not uses_flags)
            tools.append(f"--set={dotted}={text}")
        given = assigned(root, given, path, value)

    built = build(stem, given)
    program = run("./a.out", str(2 * index + from_constant), *ours, "flags", *flags, variables=variables)
    tools += ["--show-secrets", "--env-prefix=T_"]
    tool = run("ucg", "load", f"{stem}.ucg", name, *tools, variables=variables)
    context = f"{stem}.ucg {name} {tools} {variables}"
    check_same_load(program, tool, context)
    assert (tool.returncode == 0) == (built.returncode == 0), f"{context}:\n{tool.stderr}\n{built.stderr}"
    assert tool.returncode != 0 or json.loads(tool.stdout) == json.loads(built.stdout), context
    assert flags or program.stderr == tool.stderr, f"{context}:\n{program.stderr}\n{tool.stderr}"
    assert b"hunter2" not in program.stderr, context
    counts["refusals" if built.returncode else "values"] += 1
    if is_one_file:
        check_schema(validators["partial"], data, maker, built.returncode == 0, context)
    if built.returncode == 0:
        for each in (given, json.loads(built.stdout)):
            assert validators["whole"].is_valid(each), f"{context}: the whole schema refuses {each}"


def write_schema(rng, stem):
    """A start that breaks a rule is made again."""
    while True:
        maker = Maker(rng)
        root = maker.record(3, name="Root")
        start = root.value(maker, True)
        lines = [*maker.declarations, f"let start = Root{literal(start)};"]
        Path(f"{stem}.ucg").write_text("\n".join(lines), encoding="utf-8")
        made = generate(stem)
        if made.returncode == 0:
            return maker, root, start
        assert b"breaks a rule" in made.stderr, made.stderr


def write_shape(rng, stem):
    """Every form of C++ type, with hostile names. Gives a maker of other values, if there is a header."""
    maker = config_maker.Maker(rng)
    text, fit = maker.recursive("Inner") if rng.random() < 0.25 else maker.constraint(3)
    lines = [*config_maker.PRELUDE[2:], f"constraint Inner = {text};", "constraint Root = {v = Inner};",
             f"let start = Root{{v = {literal(fit(3))}}};"]
    Path(f"{stem}.ucg").write_text("\n".join(lines), encoding="utf-8")
    return generate(stem).returncode == 0 and fit


def check_shape(number, stem, fit):
    roundable = set(config_maker.FOR_F32)
    start = json.loads(output_of("ucg", "eval", f"{stem}.ucg"))["start"]
    assert agrees(json.loads(output_of("./a.out", number)), start, roundable), stem
    validator = validator_for(f"{stem}.ucg", "Root")
    counts["shapes of type"] += 1
    for _ in range(4):
        data = {"v": fit(3)}
        Path("layer.json").write_text(json.dumps(data))
        tool = run("ucg", "load", f"{stem}.ucg", "start", "--file=layer.json")
        check_same_load(run("./a.out", number, "file=layer.json"), tool, stem, roundable)
        assert build(stem, data).returncode != 0 or validator.is_valid(data), f"{stem}: {data}"
        counts["values of those shapes"] += tool.returncode == 0


def run_round(seed):
    rng = random.Random(seed)
    schemas = [write_schema(rng, f"s{index}") for index in range(SCHEMAS)]
    shapes = {f"t{index}": fit for index in range(SHAPES) if (fit := write_shape(rng, f"t{index}"))}
    starts = [f"s{index}::{name}" for index in range(SCHEMAS) for name in ("Root", "start")]
    starts += [f"{stem}::start" for stem in shapes]
    compile_program(starts, seed)
    for index, (maker, root, start) in enumerate(schemas):
        validators = {"whole": validator_for(f"s{index}.ucg", "Root"),
                      "partial": validator_for(f"s{index}.ucg", rng.choice(["Root", "start"]), "--partial")}
        for _ in range(CASES):
            run_case(maker, index, root, start, validators)
    for stem, fit in shapes.items():
        check_shape(str(starts.index(f"{stem}::start")), stem, fit)


if __name__ == "__main__":
    first, rounds = (list(map(int, sys.argv[1:])) + [0, 3][len(sys.argv) - 1:])
    for each_seed in range(first, first + rounds):
        try:
            run_round(each_seed)
        except AssertionError as fault:
            sys.exit(f"seed {each_seed}: {fault}")
    print(*(f"{count} {what}" for what, count in counts.items()), sep="\n")
