"""Measure ucg, and print the tables of docs/performance.md. Start it with tests/bench/run."""
import json
import os
import random
import re
import sys
import tempfile
import time
from pathlib import Path

import growth
import option_trees
import workloads
from baseline_table import baseline_bytes, baseline_table
from loading import loading
from measure import Command, output_of, peak_megabytes, print_heading, print_row, run_once, seconds

BUILD = Path(__file__).resolve().parents[2] / "build"
COMPILERS = ["g++", "clang++", "clang++-19"]
SMALL_CONFIG = """
constraint Listener = {host = str, port = u16 & in 1.., cert = str | NULL};
constraint LogLevel = "debug" | "info" | "error";
let listeners :: [Listener] = [{host = "::", port = 443, cert = "site.pem"}, {host = "::1", port = 80}];
let level :: LogLevel = "info";
let retry = {attempts = 3, backoff = 1.5};
"""


def ucg(verb: str, path: str, text: str) -> Command:
    Path(path).write_text(text, encoding="utf-8")
    return [str(BUILD / "bin/ucg"), verb, path] + ["-o", "-"] * (verb == "gen")


def speed() -> None:
    print_heading("Evaluation", "workload", "ucg ms", "jsonnet ms", "Python ms", "times faster",
                  "times the floor", "ucg MB", "Python MB", "gen / eval")
    for name, forms in workloads.workloads().items():
        for extension, text in forms.items():
            Path(f"{name}.{extension}").write_text(text)
        evaluate, generate = (ucg(verb, f"{name}.ucg", forms["ucg"]) for verb in ["eval", "gen"])
        jsonnet, python = ["jsonnet", f"{name}.jsonnet"], [sys.executable, f"{name}.py"]
        Path("out.json").write_bytes(output_of(evaluate))
        floor = [str(BUILD / "tests/bench_floor"), "out.json"]
        start = time.perf_counter()
        from_jsonnet = output_of(jsonnet)
        slowest = time.perf_counter() - start
        if not json.loads(output_of(evaluate)) == json.loads(from_jsonnet) == json.loads(output_of(python)):
            sys.exit(f"the outputs of {name} differ")
        ours, header, lowest, theirs = seconds([evaluate, generate, floor, python], budget=6)
        # One run tells enough of a rival that is far behind the other.
        slowest = slowest if slowest > 3 * theirs else seconds([jsonnet])[0]
        print_row(name, f"{ours * 1e3:.1f}", f"{slowest * 1e3:.0f}", f"{theirs * 1e3:.0f}",
                  f"{min(theirs, slowest) / ours:.1f}", f"{ours / lowest:.2f}",
                  f"{peak_megabytes(evaluate):.1f}", f"{peak_megabytes(python):.1f}", f"{header / ours:.2f}")
    print_heading("A constraint on every value of `table`", "command", "times the plain table")
    for verb in ["eval", "gen"]:
        plain, checked = seconds([ucg(verb, "plain.ucg", workloads.table(10_000)["ucg"]),
                                  ucg(verb, "checked.ucg", workloads.constrained_table(10_000))])
        print_row(verb, f"{checked / plain:.2f}")


def instances() -> None:
    print_heading("100,000 copies of an instance", "command", "ms", "times the plain copies")
    built, plain = workloads.copies(100_000)
    if output_of(ucg("eval", "built.ucg", built)) != output_of(ucg("eval", "plain.ucg", plain)):
        sys.exit("the outputs of the copies differ")
    for verb in ["eval", "gen"]:
        ours, baseline = seconds([ucg(verb, "built.ucg", built), ucg(verb, "plain.ucg", plain)])
        print_row(verb, f"{ours * 1e3:.0f}", f"{ours / baseline:.2f}")


def tables() -> None:
    print_heading("A checked CSV to JSON", "rows", "ms", "times faster than Python with no checks")
    Path("convert.py").write_text(workloads.CSV_IN_PYTHON)
    for count in [10_000, 100_000]:
        Path("rows.csv").write_text(workloads.csv_rows(count))
        ours, theirs = seconds([ucg("eval", "rows.ucg", workloads.CSV_IN_UCG),
                                [sys.executable, "convert.py"]])
        print_row(f"{count:,}", f"{ours * 1e3:.1f}", f"{theirs / ours:.1f}")


def options() -> None:
    print_heading("65,536 settings of a 100-line config", "s", "times faster than a process for each", "MB",
                  "MB for 256 settings")
    declared, config = workloads.sixteen_options()
    Path("options.ucg").write_text(declared)
    single = list(ucg("check", "config.ucg", config))
    vary = single + ["--vary", "options.ucg:Options"]
    flags = [f"-Db{i}=true" for i in range(16)]
    each, whole = seconds([single + flags])[0], run_once(vary)
    print_row(f"{whole:.1f}", f"{each * 65536 / whole:.0f}", f"{peak_megabytes(vary):.1f}",
              f"{peak_megabytes(vary + flags[:8]):.1f}")


def presets() -> None:
    print_heading("200 options, a third of them dependent", "`ucg load` ms", "kconfiglib ms",
                  "times the time of kconfiglib", "`--vary --list` s", "settings listed")
    tree = option_trees.random_tree(random.Random(0), 200)
    load = list(ucg("load", "tree.ucg", option_trees.as_constraint(tree))) + ["Options", "--file=preset.json"]
    listing = [load[0], "check", "tree.ucg", "--vary=tree.ucg:Options", "--list"]
    listed = json.loads(output_of(listing))
    preset = {name: value for name, value in listed[-1].items() if value is not None}
    Path("preset.json").write_text(json.dumps(preset))
    Path("Kconfig").write_text(option_trees.as_kconfig(tree))
    Path("preset").write_text(option_trees.as_dot_config(tree, preset))
    ours, theirs = seconds([load, [sys.executable, "-m", "defconfig", "preset"]])
    print_row(f"{ours * 1e3:.1f}", f"{theirs * 1e3:.0f}", f"{ours / theirs:.3f}",
              f"{seconds([listing])[0]:.2f}", str(len(listed)))


def growth_of(verb: str, size: int, shape: growth.Shape) -> tuple[float, float, float]:
    """The larger size's seconds, and its time and memory as multiples of a tenth of that size."""
    small, large = ucg(verb, "small.ucg", shape(size // 10)), ucg(verb, "large.ucg", shape(size))
    quick, slow = seconds([small, large], budget=0.7)
    return slow, slow / quick, peak_megabytes(large) / peak_megabytes(small)


def scaling() -> None:
    print_heading("Ten times the size", "shape", "command", "larger size", "ms", "times the time",
                  "times the memory")
    for name, verb, size, shape in growth.SHAPES:
        slow, longer, memory = growth_of(verb, size, shape)
        print_row(name, verb, f"{size:,}", f"{slow * 1e3:.0f}", f"{longer:.1f}", f"{memory:.1f}")
    calls = {call: growth_of("check", 100_000, growth.library_call(call)) for call in growth.LIBRARY_CALLS}
    for aspect, column in [("time", 1), ("memory", 2)]:
        call, (slow, longer, memory) = max(calls.items(), key=lambda entry: entry[1][column])
        print_row(f"worst in {aspect} of {len(calls)} library calls: `{call[:40]}`", "check",
                  "100,000", f"{slow * 1e3:.0f}", f"{longer:.1f}", f"{memory:.1f}")


def user_of(stem: str, text: str, expression: str) -> str:
    Path(f"{stem}.hpp").write_bytes(output_of(ucg("gen", f"{stem}.ucg", text)))
    Path(f"{stem}.cpp").write_text(
        f'#include "{stem}.hpp"\nint main(int argc, char**) {{ return int(cfg::{stem}::{expression}); }}\n')
    return f"{stem}.cpp"


def compiling() -> None:
    Path("baseline.cpp").write_text(baseline_table(10_000))
    data = random.Random(7).randbytes(5_000_000)
    Path("blob.bin").write_bytes(data)
    Path("literal.cpp").write_text(baseline_bytes(data))
    table = user_of("table", workloads.table(10_000)["ucg"], "config.sensors[argc].id")
    large = user_of("large", workloads.table(100_000)["ucg"], "config.sensors[argc].id")
    blob = user_of("blob", 'let data = include bytes "blob.bin";', "data[argc]")
    small = user_of("small", SMALL_CONFIG, "retry.attempts + argc")
    includes = re.findall(r"#include <.*>\n", Path("small.hpp").read_text().partition("namespace")[0])
    Path("bare.cpp").write_text("".join(includes) + "int main(int argc, char**) { return 3 + argc; }\n")
    print_heading("Compiling, with `-std=c++17 -O2 -c`", "compiler", "`table` s", "times the baseline",
                  "small config, times its standard headers", "ten times the rows, times the time",
                  "5 MB of bytes s", "times a string literal")
    for compiler in COMPILERS:
        def compile_file(path: str) -> Command:
            return [compiler, "-std=c++17", "-O2", "-c", path, "-o", "out.o"]
        ours, baseline = seconds([compile_file(table), compile_file("baseline.cpp")], budget=12)
        little, bare = seconds([compile_file(small), compile_file("bare.cpp")], budget=6)
        embedded, literal = seconds([compile_file(blob), compile_file("literal.cpp")], budget=6)
        print_row(compiler, f"{ours:.2f}", f"{ours / baseline:.2f}", f"{little / bare:.2f}",
                  f"{run_once(compile_file(large)) / ours:.1f}", f"{embedded:.2f}",
                  f"{embedded / literal:.2f}")


def main() -> None:
    parts = {"speed": speed, "instances": instances, "tables": tables, "scaling": scaling,
             "options": options, "presets": presets, "loading": loading, "compiling": compiling}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(f"usage: tests/bench/run [{' | '.join(parts)}]...")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[1:] or parts:
            parts[name]()


if __name__ == "__main__":
    main()
