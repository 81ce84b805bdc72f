"""Compares `ucg load` with that of an earlier release, on random constraints and files.

usage: compare_loads_with.py OLD_UCG [FIRST_SEED [COUNT]]      (run in an empty folder, with ucg on PATH)

What the earlier one loads must give the same value, unless a correction in docs/upgrading.md applies.
"""
import json
import random
import subprocess
import sys
from collections import Counter
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "loader"))
from laws_model import Choice, Holder, Items, Maker, Read, Scalar, without_null  # noqa: E402


def has(wanted, data):
    parts = data.values() if isinstance(data, dict) else data if isinstance(data, list) else []
    return isinstance(data, wanted) or any(has(wanted, part) for part in parts)


def corrections(kind, data, is_in_list=False):
    """Those that this part of a layer could meet."""
    kind = without_null(kind)
    if isinstance(kind, Scalar) or data is None:
        return
    if isinstance(kind, Holder):
        for part in data.values() if kind.form == "dict" else data:
            yield from corrections(kind.inner, part, is_in_list or kind.form == "list")
        return
    for arm in kind.arms if isinstance(kind, Choice) else [kind]:
        for name in set(data) & set(arm.fields):
            declared = arm.fields[name]
            if isinstance(data[name], dict) and has(Read, declared.default):
                yield "a layer goes into a computed default"
            elif isinstance(data[name], dict) and is_in_list and isinstance(declared.default, dict):
                yield "an item has a tuple for a field with a default"
            yield from corrections(declared.kind, data[name], is_in_list)


def load(tool, start, files):
    result = subprocess.run([tool, "load", "main.ucg", start, "--show-secrets", *files], capture_output=True)
    return result.stdout if result.returncode == 0 else None, result.stderr


def compare(old, rng):
    maker = Maker(rng)
    root, text = maker.root()
    Path("main.ucg").write_text(text + "let start = Root{};")
    layers = [layer for layer in (maker.data(root, True) for _ in range(2)) if not has(Items, layer)]
    for index, layer in enumerate(layers):
        Path(f"{index}.json").write_text(json.dumps(layer))
    files, start = [f"--file={index}.json" for index in range(len(layers))], rng.choice(["Root", "start"])
    (before, _), (after, message) = load(old, start, files), load("ucg", start, files)
    if before == after or before is None:
        return "the same" if before == after else "refused before"
    if start == "Root" and b"but this would change it" in message:
        return "a fixed field changes, from a constraint"
    return next((each for layer in layers for each in corrections(root, layer)), None)


def main():
    first, count = list(map(int, sys.argv[2:])) + [0, 1000][len(sys.argv) - 2:]
    tally = Counter()
    for seed in range(first, first + count):
        kind = compare(sys.argv[1], random.Random(seed))
        if kind is None:
            print(f"seed {seed}: a difference that no correction explains")
        tally[kind] += 1
    for kind, number in tally.most_common():
        print(number, kind)
    return 1 if None in tally else 0


if __name__ == "__main__":
    sys.exit(main())
