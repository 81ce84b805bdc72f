"""kconfiglib and ucg must give the same values for the same tree of options, and `--vary --list` must list
every pair of values that kconfiglib can reach.

usage: against_kconfig.py [FIRST_SEED [TREES]]   (in an empty folder, with ucg on PATH)
"""
import itertools
import json
import random
import re
import subprocess
import sys
from pathlib import Path

import kconfiglib
from option_trees import as_constraint, as_dot_config, as_kconfig, random_tree, values_of

SETTINGS = 50


def ucg(*words):
    return subprocess.run(["ucg", *words], capture_output=True, text=True)


def write_tree(tree):
    Path("Kconfig").write_text(as_kconfig(tree))
    Path("o.ucg").write_text(as_constraint(tree))
    return kconfiglib.Kconfig(warn=False)


def from_kconfig(kconfig, tree, setting):
    Path(".config").write_text(as_dot_config(tree, setting))
    kconfig.load_config(".config")
    values = {}
    for option in tree:
        if option.kind == "choice":
            chosen = [word for word in option.words if kconfig.syms[option.symbol(word)].str_value == "y"]
            values[option.name] = chosen[0] if chosen else None
        else:
            text = kconfig.syms[option.symbol()].str_value
            values[option.name] = text == "y" if option.kind == "bool" else int(text) if text else None
    return values


def from_file(setting, *words):
    Path("preset.json").write_text(json.dumps(setting))
    result = ucg("load", "o.ucg", "Options", "--file=preset.json", *words)
    return json.loads(result.stdout) if result.returncode == 0 else result.stderr


def from_cache(setting):
    script = ucg(
        "cmake",
        "o.ucg",
        "Options",
        "--prefix=P_",
        *(f"--cache-entry=P_{name.upper()}={value}" for name, value in setting.items()),
    )
    defines = re.findall(r'(?m)^_ucg_pass_option\((".*")\)$', script.stdout)
    built = ucg("eval", "o.ucg", *(f"--define={json.loads(each)}" for each in defines))
    assert script.returncode == 0 and built.returncode == 0, script.stderr + built.stderr
    return json.loads(built.stdout)["options"]


def random_setting(rng, tree):
    share = rng.choice([0.1, 0.5, 1])
    return {
        each.name: rng.choice(values_of(each))
        for each in tree
        if not each.is_derived and rng.random() < share
    }


def check_values(rng):
    tree = random_tree(rng, 60)
    kconfig = write_tree(tree)
    for _ in range(SETTINGS):
        setting = random_setting(rng, tree)
        wanted = from_kconfig(kconfig, tree, setting)
        assert from_cache(setting) == wanted, f"cache entries {setting}"
        # Kconfig passes over a value for an option that is off. In a file that is an error.
        effective = {name: value for name, value in setting.items() if wanted[name] == value}
        assert effective == setting or "only when" in from_file(setting), f"the file {setting}"
        assert from_file(effective) == wanted, f"the file {effective}"
        least = from_file(effective, "--changed")
        assert from_kconfig(kconfig, tree, least) == wanted == from_file(least), f"--changed gives {least}"
        for name in rng.sample(sorted(least), min(len(least), 2)):
            fewer = {other: value for other, value in least.items() if other != name}
            assert from_kconfig(kconfig, tree, fewer) != wanted, f"{least} does not need {name}"


def check_pairs(rng):
    tree = random_tree(rng, 14)
    kconfig = write_tree(tree)
    listed = json.loads(ucg("check", "o.ucg", "--vary=o.ucg:Options", "--list").stdout)
    names = [each.name for each in tree if each.kind != "int" and not each.is_derived]

    def pairs_in(values):
        return set(itertools.combinations(((name, values[name]) for name in names), 2))

    covered = set()
    for setting in listed:
        values = from_file(setting)
        assert values == from_kconfig(
            kconfig, tree, {k: v for k, v in setting.items() if v is not None}
        ), setting
        covered |= pairs_in(values)
    assert len(listed) < 50, listed
    for _ in range(300):
        missed = pairs_in(from_kconfig(kconfig, tree, random_setting(rng, tree))) - covered
        assert not missed, f"no listed setting has {missed}"


if __name__ == "__main__":
    first, trees = list(map(int, sys.argv[1:])) + [0, 4][len(sys.argv) - 1:]
    for seed in range(first, first + trees):
        try:
            check_values(random.Random(seed))
            check_pairs(random.Random(seed))
        except AssertionError as fault:
            sys.exit(f"seed {seed}: {fault}")
    print(trees * SETTINGS, "settings agree")
