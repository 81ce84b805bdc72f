"""Compares ucg with a build of an earlier release, on random configs. Needs tests/support on PYTHONPATH.

usage: compare_with.py OLD_UCG [FIRST_SEED [COUNT]]      (run in an empty folder, with ucg on PATH)

Every value must be the same. So must each header, byte for byte, except for the constants that a
correction in docs/upgrading.md applies to. Those are left out one by one, and counted by their kind.
"""
import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

from config_maker import Maker


def run(tool, *words):
    result = subprocess.run([tool, *words, "main.ucg", "--max-memory", "20M"], capture_output=True)
    # The test for ranges in the support code has gained a second macro.
    text = re.sub(rb"UCG_[0-9A-F]{16}|#if.*__cpp_lib_ranges.*", b"", result.stdout)
    return text if result.returncode == 0 else None


def correction_for(statement, text):
    """Which correction could change this statement's constant."""
    if re.search(r"lists\.|tuples\.", statement):
        return "the library keeps types"
    if 'label = "x"' in statement:
        return "only an arm has tags"
    if re.match(r"let (d\d|copies) ", statement):
        used = "\n".join(re.findall(r"(?m)^let [vw]\d+ :: .*(?:\n(?!let ).*)*", text))
        return "no rounding" if "f32" in text else "ranges in one place" if "in " in used else None
    return None


def differences(old, text):
    """The corrections that it takes to explain a config's header. None among them means that none does."""
    kept = ""
    for statement in re.split(r"(?m)^(?=let |constraint |out )", text):
        Path("main.ucg").write_text(kept + statement, encoding="utf-8")
        if run("ucg", "eval") is None:
            continue  # It uses one that was left out.
        before, after = run(old, "gen", "-o", "-"), run("ucg", "gen", "-o", "-")
        if before == after:
            kept += statement
        else:
            yield correction_for(statement, kept + statement) if before else "no header from the old one"


def main():
    old = sys.argv[1]
    first, count = (list(map(int, sys.argv[2:])) + [0, 1000][len(sys.argv) - 2:])
    tally = Counter()
    for seed in range(first, first + count):
        text = re.sub(r"\nout json .*", "", Maker(random.Random(seed)).config()[0])
        Path("main.ucg").write_text(text, encoding="utf-8")
        if run(old, "eval") != run("ucg", "eval"):
            sys.exit(f"seed {seed}: the values differ")
        same = run(old, "gen", "-o", "-") == run("ucg", "gen", "-o", "-")
        found = {"the same header"} if same else set(differences(old, text))
        if None in found:
            print(f"seed {seed}: a difference that no correction explains")
        tally.update(map(str, found))
    for kind, number in tally.most_common():
        print(number, kind)
    return 1 if "None" in tally else 0


if __name__ == "__main__":
    sys.exit(main())
