"""The seven laws of settings in docs/development.md, held against laws_model.py on random constraints.

usage: UCG_BUILD=<build folder> laws.py [FIRST_SEED [ROUNDS]]   (in an empty folder, with ucg on PATH)
"""
import collections
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml
from laws_model import (
    Built,
    Items,
    Maker,
    Read,
    Refused,
    Scalar,
    Secret,
    alias_of,
    load,
    source,
    startup_values,
)
from programs import agrees, compile_program, generate, output_of, run, validator_for

SCHEMAS, CASES = 16, 14
counts = collections.Counter()


def dotted(path):
    return ".".join(json.dumps(step) if "." in str(step) else str(step) for step in path)


def variable(path):
    return "T_" + "_".join(map(str, path)).upper()


def as_text(value):
    return value if isinstance(value, str) else json.dumps(value)


def has_items(data):
    parts = data.values() if isinstance(data, dict) else data if isinstance(data, list) else []
    return isinstance(data, Items) or any(map(has_items, parts))


def assignments(data, names_keys, path=()):
    """A layer as paths and texts, each tag first. A variable cannot name a new key, so its dict is JSON."""
    is_dict = isinstance(data, dict) and {"k", "a.b"} & set(data)
    if not isinstance(data, dict) or (path and not data) or (is_dict and not names_keys):
        return [(path, as_text(data))]
    steps = sorted(data, key=lambda step: step != "kind")
    return [each for step in steps for each in assignments(data[step], names_keys, path + (step,))]


def can_be_variables(data):
    is_dict = isinstance(data, dict) and {"k", "a.b"} & set(data)
    return (
        not has_items(data)
        if is_dict
        else not isinstance(data, dict) or all(map(can_be_variables, data.values()))
    )


def leaves(value, path=()):
    parts = (
        value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else None
    )
    return (
        [(path, value)]
        if parts is None
        else [each for step, part in parts for each in leaves(part, path + (step,))]
    )


def layer_with(path, value):
    for step in reversed(path):
        value = (Items if isinstance(step, int) else dict)({step: value})
    return value


def without_fixed(value):
    if isinstance(value, list):
        return [without_fixed(item) for item in value]
    if not isinstance(value, Built):
        return value
    fields = value.arm.fields.items() if value.arm else []
    fixed = [name for name, declared in fields if declared.mark in ("fixed", "derived") or name in value.off]
    return {name: without_fixed(part) for name, part in value.items() if name not in fixed}


def without_secrets(value):
    return [(path, None if isinstance(part, Secret) else part) for path, part in sorted(leaves(value))]


def holds_all_of(value, wanted):
    """Equal, but for keys that a dict has got back from its default: only a null removes a key."""
    if isinstance(value, list) and isinstance(wanted, list):
        return len(value) == len(wanted) and all(map(holds_all_of, value, wanted))
    if not isinstance(value, Built) or not isinstance(wanted, Built):
        return value == wanted
    has_keys = set(wanted) == set(value) if wanted.arm else set(wanted) <= set(value)
    return has_keys and all(holds_all_of(value[name], part) for name, part in wanted.items())


def expected(root, layers):
    try:
        return load(root, layers)
    except Refused as refusal:
        return refusal


class Subject:
    """One random constraint. The program loads it as start `number`, and its constant as the next."""

    def __init__(self, rng, index):
        self.rng, self.maker, self.stem, self.number = rng, Maker(rng), f"s{index}", 2 * index
        self.root, text = self.maker.root()
        self.file = f"{self.stem}.ucg"
        Path(self.file).write_text(text + "let start = Root{};\n")
        made = generate(self.stem)
        assert made.returncode == 0, made.stderr

    def program(self, *words, from_constant=True, variables=None):
        return run("./a.out", str(self.number + from_constant), *words, variables=variables)

    def write_file(self, name, data):
        is_json = self.rng.random() < 0.5
        path = Path(name + (".json" if is_json else ".yaml"))
        path.write_text(
            json.dumps(data) if is_json else yaml.safe_dump(json.loads(json.dumps(data)), sort_keys=False)
        )
        return f"file={path}"

    def aliased(self, path):
        return [alias_of(step) if self.rng.random() < 0.5 else step for step in path]

    def new_folder(self, files):
        folder = Path(tempfile.mkdtemp(dir="."))
        for name, text in files.items():
            (folder / name).write_text(text)
        return folder

    def as_paths(self, named):
        """YAML with a path for each key, and no quotes."""
        return "".join(f"{dotted(self.aliased(path))}: {text}\n" for path, text in named)

    def require(self, result, wanted, context):
        context = f"{self.file} {context}:\n{result.stderr.decode()}the model has {wanted!r}"
        assert (result.returncode != 0) == isinstance(wanted, Refused), context
        if result.returncode == 0:
            value = json.loads(result.stdout)
            assert (
                value == wanted
                if result.args[0] == "ucg"
                else agrees(value, json.loads(json.dumps(wanted)), ())
            ), context
        assert b"sekret" not in result.stderr, context

    def through_cache(self, entries):
        """What a build gets from the defines that CMake would pass on."""
        script = run(
            "ucg", "cmake", self.file, "Root", "--prefix=T_", *(f"--cache-entry={each}" for each in entries)
        )
        if script.returncode != 0:
            return script
        defines = re.findall(r'(?m)^_ucg_pass_option\((".*")\)$', script.stdout.decode())
        Path("built.ucg").write_text(f'out json (import "{self.file}").Root{{..defines}};')
        built = run("ucg", "eval", "built.ucg", *(f"--define={json.loads(each)}" for each in defines))
        # The defines pass deprecated fields on, whose warnings quote them.
        return subprocess.CompletedProcess(built.args, built.returncode, built.stdout, b"")

    def check_routes(self, files, earlier, layer):
        """Laws 1, 2 and 3: any start and any route for the last layer give the model's value."""
        wanted = expected(self.root, earlier + [layer])
        named = assignments(layer, True)
        flags = [
            f"--{dotted(self.aliased(path))}={text}" for path, text in self.rng.sample(named, len(named))
        ]
        routes = {
            "set": ([f"set={dotted(path)}={text}" for path, text in named], {}),
            "flags": (["flags", *flags], {}),
        }
        folder = self.new_folder({"9.yaml": self.as_paths(named), "10.json": "{}", "other": "["})
        routes["paths in a folder"] = ([f"dir={folder}"], {})
        secret_files = {dotted(path): text + "\n" for path, text in named if str(path[-1]).startswith("key")}
        if secret_files:
            others = [
                f"set={dotted(path)}={text}" for path, text in named if dotted(path) not in secret_files
            ]
            routes["secret files"] = ([*others, f"keys={self.new_folder(secret_files)}"], {})
        if not has_items(layer):
            routes["file"] = ([self.write_file("last", layer)], {})
        if can_be_variables(layer):
            routes["variables"] = ([], {variable(path): text for path, text in assignments(layer, False)})
        for route, (words, variables) in routes.items():
            first, second = (
                self.program(*files, *words, from_constant=each, variables=variables) for each in (0, 1)
            )
            self.require(first, wanted, f"{earlier} {route} {layer}")
            assert (first.stdout, first.stderr) == (
                second.stdout,
                second.stderr,
            ), f"{self.file} {words} {variables}"
            counts[f"loads by {route}"] += 1
        before = expected(self.root, earlier)
        if not isinstance(before, Refused):
            is_stopped = not isinstance(wanted, Refused) and startup_values(wanted) != startup_values(before)
            updated = self.program(*files, "update", *routes["flags"][0])
            self.require(updated, Refused("startup") if is_stopped else wanted, f"{earlier} update {layer}")
            counts["updates"] += 1
        # At build time a fixed field may change, and an entry that is off waits.
        if not earlier and "variables" in routes and str(wanted) not in ("fixed", "off"):
            entries = [f"{name}={text}" for name, text in routes["variables"][1].items()]
            self.require(self.through_cache(entries), wanted, f"cache {entries}")
            counts["builds by cache entries"] += 1
        return wanted, files + routes["set"][0]

    def check_read_back(self, wanted, words):
        """Law 4."""
        again = expected(self.root, [without_fixed(wanted)])
        assert holds_all_of(again, wanted), f"{self.file}: {wanted} comes back as {again}"
        self.require(self.program(self.write_file("again", without_fixed(wanted))), again, "read back")
        saved = self.program(
            *words, variables={"SHOW_TEXT": self.rng.choice(["json", "yaml"])}
        ).stdout.decode()
        assert "sekret" not in saved, f"{self.file} {words}: {saved}"
        restored = expected(self.root, [yaml.safe_load(saved)])
        # A list is written whole, without its secrets, from which a fixed field of an item may be computed.
        lacks_secret = str(restored) == "fixed" and any(
            isinstance(value, Secret) and int in map(type, path) for path, value in leaves(wanted)
        )
        assert lacks_secret or without_secrets(restored) == without_secrets(
            wanted
        ), f"{self.file} {words}: {saved}"
        report = self.program(*words, variables={"SHOW_REPORTS": "1"}).stdout.decode()
        lines = dict(re.findall(r"(?m)(?:^|(?<=\}))([^ {}]+) = (.*?)  \(", report))
        path, value = self.rng.choice(leaves(without_fixed(wanted)))
        assert dotted(path) in lines, f"{self.file}: no {dotted(path)} in {report}"
        # A tuple that copies this one may have computed another value there, and now gets this one.
        pinned = expected(self.root, wanted.layers + [layer_with(path, value)])
        self.require(self.program(*words, f"set={dotted(path)}={as_text(value)}"), pinned, f"{words} {path}")
        for path, value in leaves(without_fixed(wanted)):
            if isinstance(value, Secret):
                self.require(
                    self.program(*words, f"set={dotted(path)}=<hidden>"), Refused(), f"{path} hidden"
                )
                counts["secrets that refuse <hidden>"] += 1
                break
        return report, lines

    def check_secrets(self, wanted, report, lines):
        """Law 6."""
        assert "sekret" not in report, f"{self.file}: {report}"
        hidden = {dotted(path) for path, value in leaves(wanted) if isinstance(value, Secret)}
        assert hidden == {
            path for path, text in lines.items() if text == "<hidden>"
        }, f"{self.file}: {report}"
        counts["reports with a secret"] += bool(hidden)

    def check_blame(self, words):
        """Law 7: a later layer that has no part in a fault is not blamed for it."""
        spares = [path for path, _ in leaves(load(self.root, [])) if path[-1] == "spare"]
        before = self.program(*words).stderr.decode()
        for path in self.rng.sample(spares, min(len(spares), 3)):
            after = self.program(*words, f"set={dotted(path)}=2").stderr.decode()
            blamed = re.findall(r"(?m)^<set [^>]*spare>: error: (.*)", after)
            assert not any(
                text in before and "no item" not in text for text in blamed
            ), f"{self.file} {words} {path}:\n{after}"
        assert not re.search(rf"(?m)^{self.file}:.*: error", before), f"{self.file} {words}:\n{before}"
        counts["refusals"] += 1

    def check_suggestion(self):
        """Law 7: what is suggested can be set."""
        path, value = self.rng.choice(leaves(load(self.root, [])))
        slip = self.program(f"set={dotted(path)}x={as_text(value)}").stderr.decode()
        for meant in re.findall(r"did you mean `(.*)`", slip):
            answer = self.program(f"set={meant}={as_text(value)}").stderr.decode()
            assert (
                "unknown setting" not in answer and "is fixed, and" not in answer
            ), f"{self.file}: {slip}{answer}"
            counts["suggestions"] += 1

    def hovers(self, paths):
        text = Path(self.file).read_text()
        first_line = text.count("\n")
        lines = [f"let h{index} = Root{{{'.'.join(path)} = 1}};" for index, path in enumerate(paths)]
        document = {"uri": Path("hover.ucg").resolve().as_uri()}
        calls = [
            ("initialize", {"capabilities": {}}),
            ("initialized", {}),
            (
                "textDocument/didOpen",
                {"textDocument": {**document, "version": 1, "text": text + "\n".join(lines)}},
            ),
        ]
        calls += [
            (
                "textDocument/hover",
                {
                    "textDocument": document,
                    "position": {"line": first_line + index, "character": line.index(" = 1") - 1},
                },
            )
            for index, line in enumerate(lines)
        ]
        bodies = [
            json.dumps(
                {
                    "jsonrpc": "2.0",
                    "method": method,
                    "params": params,
                    **({} if index in (1, 2) else {"id": index}),
                }
            )
            for index, (method, params) in enumerate(calls)
        ]
        sent = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies)
        replies = subprocess.run(["ucg", "lsp"], input=sent.encode(), capture_output=True).stdout.decode()
        answers = [json.loads(each) for each in re.split(r"Content-Length: \d+\r\n\r\n", replies) if each]
        return [each["result"]["contents"]["value"] for each in answers if each.get("id", 0) > 2]

    def check_descriptions(self):
        """Laws 1, 5 and 6: all show the default that a load gives, or the field's own formula."""
        helps = [self.program("flags", "--help", from_constant=each).stderr.decode() for each in (0, 1)]
        # A long line of facts is wrapped.
        helps = [
            re.sub(r"(?m)^( {6}.*)((\n {6}.*)+)", lambda lines: lines[0].replace("\n     ", ""), each)
            for each in helps
        ]
        pages = [
            output_of("ucg", "schema", self.file, name, "--format=markdown").decode()
            for name in ("Root", "start")
        ]
        schemas = [json.loads(output_of("ucg", "schema", self.file, name)) for name in ("Root", "start")]
        assert helps[0] == helps[1] and pages[0] == pages[1] and schemas[0] == schemas[1], self.file
        script = output_of("ucg", "cmake", self.file, "Root", "--prefix=T_").decode()
        start = load(self.root, [])
        settings = [(path, value) for path, value in leaves(start) if is_listed(start, path)]
        hovers = self.hovers([path for path, _ in settings])
        assert "sekret" not in str([helps, pages, schemas, hovers]), self.file
        for (path, value), hover in zip(settings, hovers, strict=True):
            name, context = dotted(path), f"{self.file} {path} = {value}"
            declared = holder_of(start, path).arm.fields[path[-1]]
            truths = {"<hidden>" if isinstance(value, Secret) else source(value)}
            truths |= {source(declared.default)} if isinstance(declared.default, Read) else set()
            row = re.search(rf"(?m)^\| `{re.escape(name)}` \|.*\| `(.*)` \|  \|$", pages[0])
            assert row and row[1] in truths, f"{context}:\n{pages[0]}"
            entry = re.search(
                rf"(?m)^  (--{name.replace('_', '-')}[=,].*|{name})\n(?:  \S.*\n)*.*default: (.*?)(;.*)?$",
                helps[0],
            )
            assert entry and entry[2] in truths, f"{context}:\n{helps[0]}"
            if isinstance(value, Secret):
                continue
            # For a field that is off, it shows the declaration, with the condition.
            is_left_out = (value is None and "::" not in hover) or (declared.when and "only when" in hover)
            assert is_left_out or any(
                f" = {truth}\n" in hover + "\n" for truth in truths
            ), f"{context}: {hover}"
            shown = (
                "" if value is None else {True: "ON", False: "OFF"}[value] if type(value) is bool else value
            )
            if isinstance(declared.kind, Scalar) and declared.mark != "derived":
                assert re.search(
                    rf'(?m)^_ucg_option\({variable(path)} \w+ "{shown}" ', script
                ), f"{context}:\n{script}"
            assert defaults_in(schemas[0], schemas[0], start, path) == [value], f"{context}: {schemas[0]}"
            counts["defaults in every description"] += 1

    def check_partial_schema(self, validator, layer, wanted):
        """Law 5: it takes what a load does, but no list item that lacks a field."""
        if not isinstance(wanted, Refused):
            assert validator.is_valid(layer), f"{self.file}: the partial schema refuses {layer}"
        elif validator.is_valid(layer):
            message = self.program(self.write_file("partial", layer)).stderr.decode()
            assert not re.search(r"missing field `[^`]*\[", message), f"{self.file} {layer}: {message}"

    def check(self):
        self.check_descriptions()
        validator = validator_for(self.file, "Root", "--partial")
        for _ in range(CASES):
            self.maker.error_rate = self.rng.choice([0, 0, 0.1])
            layers = [self.maker.data(self.root, True) for _ in range(self.rng.choice([1, 1, 2, 3]))]
            earlier = [layer for layer in layers[:-1] if not has_items(layer)]
            files = [self.write_file(f"layer{index}", layer) for index, layer in enumerate(earlier)]
            wanted, words = self.check_routes(files, earlier, layers[-1])
            if not earlier and not has_items(layers[-1]):
                self.check_partial_schema(validator, layers[-1], wanted)
            if isinstance(wanted, Refused):
                self.check_blame(words)
            else:
                self.check_secrets(wanted, *self.check_read_back(wanted, words))
            self.check_suggestion()


def holder_of(value, path):
    for step in path[:-1]:
        value = value[step]
    return value


def is_listed(start, path):
    """Whether it is a field, under no list, dict or second round of a recursion."""
    holders = [holder_of(start, path[:size]) for size in range(1, len(path) + 1)]
    return all(isinstance(each, Built) and each.arm for each in holders) and not {
        "kind",
        "left",
        "right",
    } & set(path)


def defaults_in(document, schema, value, path):
    """The defaults that a JSON Schema has at `path`, in the arms that have the tags and fields of `value`."""
    if not path:
        return [schema["default"]] if "default" in schema else []
    if "$ref" in schema:
        return defaults_in(document, document["$defs"][schema["$ref"].split("/")[-1]], value, path)
    if "anyOf" in schema and "properties" not in schema:
        return [each for arm in schema["anyOf"] for each in defaults_in(document, arm, value, path)]
    properties = schema.get("properties", {})
    if not set(value) <= set(properties) or properties.get("kind", {}).get("const") != value.get("kind"):
        return []
    return defaults_in(document, properties[path[0]], value[path[0]], path[1:])


def run_round(seed):
    rng = random.Random(seed)
    subjects = [Subject(rng, index) for index in range(SCHEMAS)]
    compile_program([f"{subject.stem}::{name}" for subject in subjects for name in ("Root", "start")], seed)
    for subject in subjects:
        subject.check()


if __name__ == "__main__":
    first, rounds = list(map(int, sys.argv[1:])) + [0, 2][len(sys.argv) - 1:]
    for each_seed in range(first, first + rounds):
        try:
            run_round(each_seed)
        except AssertionError as fault:
            sys.exit(f"seed {each_seed}: {fault}")
    print(*(f"{count} {what}" for what, count in sorted(counts.items())), sep="\n")
