"""Every output format is read back by somebody else's parser, and every include kind reads theirs."""
import base64
import json
import random
import subprocess
import tomllib
import unittest
from pathlib import Path
from xml.etree import ElementTree

import yaml

from ucg_text import AWKWARD_STRINGS, CONTROL_STRINGS, EXTREME_FLOATS, EXTREME_INTS, literal, random_float

STRINGS = AWKWARD_STRINGS + CONTROL_STRINGS
RNG = random.Random(1)
DATA = {
    "strings": STRINGS,
    "names": {name: index for index, name in enumerate(STRINGS)},
    "numbers": EXTREME_INTS + EXTREME_FLOATS + [random_float(RNG) for _ in range(10000)],
    "empty": [[], {}, [[]], [{}], {"a": {}}, {"a": []}],
    "mixed": [1, "a", True, {"b": [1.0, {"c": False}]}],
    "last": 1,
    "tables": {name: {"rows": [{name: {}}, {}]} for name in STRINGS},
}
WITH_NULLS = {**DATA, "nulls": [None, {"a": None}]}


def ucg(program, output_format="json"):
    command = ["ucg", "eval", "-", "--werror", "--format", output_format]
    return subprocess.run(command, input=f"out json {program};".encode(), stdout=subprocess.PIPE,
                          check=True).stdout


def written(value, output_format):
    text = ucg(literal(value), output_format)
    assert text.endswith(b"\n") and not text.endswith(b"\n\n")
    return text


def bash(script):
    return subprocess.run(["bash", "-c", script], stdout=subprocess.PIPE, check=True).stdout.decode()


class ReadBack(unittest.TestCase):
    def same(self, got, wanted):
        # As text, so that order, int against float, and the sign of zero all count.
        self.assertTrue(json.dumps(got) == json.dumps(wanted), f"got {json.dumps(got)[:3000]}")

    def test_json(self):
        self.same(json.loads(written(WITH_NULLS, "json")), WITH_NULLS)

    def test_yaml_under_both_versions(self):
        text = written(WITH_NULLS, "yaml")
        self.same(yaml.safe_load(text), WITH_NULLS)
        Path("written.yaml").write_bytes(text)
        self.same(json.loads(ucg('include yaml "written.yaml"')), WITH_NULLS)

    def test_yamlmulti(self):
        documents = STRINGS + [None, [], {}, {"a": [1]}, "---", "..."]
        self.same(list(yaml.safe_load_all(written(documents, "yamlmulti"))), documents)

    def test_toml(self):
        text = written(DATA, "toml")
        self.same(tomllib.loads(text.decode()), DATA)
        Path("written.toml").write_bytes(text)
        self.same(json.loads(ucg('include toml "written.toml"')), DATA)

    def test_xml(self):
        for encoding in ["UTF-8", "ISO-8859-1"]:
            children = [{"name": "item", "attrs": {"value": text}, "children": [text, {"name": "br"}, text]}
                        for text in AWKWARD_STRINGS]
            root = {"name": "p:all", "ns": {"prefix": "p", "uri": "urn:a&b"}, "children": children}
            element = ElementTree.fromstring(written({"encoding": encoding, "root": root}, "xml"))
            self.assertEqual(element.tag, "{urn:a&b}all")
            self.same([[item.get("value"), item.text or "", item[0].tail or ""] for item in element],
                      [[text] * 3 for text in AWKWARD_STRINGS])

    def test_env(self):
        variables = {f"V{index}": text for index, text in enumerate(AWKWARD_STRINGS)}
        Path("written.env").write_bytes(written(variables, "env"))
        reads = " ".join(f'"${name}"' for name in variables)
        self.same(bash(f". ./written.env; printf '%s\\0' {reads}").split("\0")[:-1], AWKWARD_STRINGS)

    def test_flags(self):
        flags = {f"x{text}": text for text in AWKWARD_STRINGS}
        words = bash(b"printf '%s\\0' " + written(flags, "flags")).split("\0")[:-1]
        self.same(words, [word for name, text in flags.items()
                          for word in (("-" if len(name) == 1 else "--") + name, text)])

    def test_exec(self):
        report = "import json, os, sys; print(json.dumps([sys.argv[1:], os.environ['V']]))"
        variable = "".join(AWKWARD_STRINGS)
        script = {"command": "python3", "args": ["-X", "utf8", "-c", report, *AWKWARD_STRINGS, {"n": 1}],
                  "env": {"V": variable}}
        Path("run.ucg").write_text(f"out exec {literal(script)};", encoding="utf-8")
        seen = json.loads(bash("ucg build run.ucg && ./run.sh"))
        self.same(seen, [AWKWARD_STRINGS + ["-n", "1"], variable])

    def test_json_from_python(self):
        for ascii_only in [True, False]:
            Path("in.json").write_text(json.dumps(WITH_NULLS, ensure_ascii=ascii_only), encoding="utf-8")
            self.same(json.loads(ucg('include json "in.json"')), WITH_NULLS)

    def test_binary_includes(self):
        for size in [0, 1, 2, 3, 1000]:
            data = RNG.randbytes(size)
            Path("in.bin").write_bytes(data)
            kinds = ", ".join(f'include {kind} "in.bin"' for kind in ["b64", "b64urlsafe", "bytes"])
            self.same(json.loads(ucg(f"[{kinds}]")),
                      [base64.b64encode(data).decode(), base64.urlsafe_b64encode(data).decode(), list(data)])


if __name__ == "__main__":
    unittest.main()
