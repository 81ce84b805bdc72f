"""The benchmark's workloads, each written three ways that give the same JSON: UCG, Jsonnet and Python."""
import json
import random
from typing import Any

Forms = dict[str, str]

DUMP = "import json, sys\nsys.stdout.write(json.dumps(result, indent=2))\n"


def literal(value: object, sep: str) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{k}{sep}{literal(v, sep)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(literal(v, sep) for v in value) + "]"
    return json.dumps(value)


def rows(count: int) -> list[dict[str, Any]]:
    rng = random.Random(7)
    return [
        {
            "id": i,
            "name": f"sensor-{i}",
            "unit": rng.choice(["volt", "ampere", "kelvin", "pascal"]),
            "gain": rng.randrange(1, 9999) / 16 + 0.03125,
            "enabled": rng.random() < 0.8,
            "limits": {"low": rng.randrange(100), "high": rng.randrange(100, 70000)},
            "taps": [rng.randrange(256) for _ in range(rng.randrange(1, 6))],
        }
        for i in range(count)
    ]


def table(count: int) -> Forms:
    """A large literal table: the parser's job."""
    data = rows(count)

    def body(sep: str) -> str:
        return "".join(f"    {literal(row, sep)},\n" for row in data)
    return {
        "ucg": f"let sensors = [\n{body(' = ')}];\nout json {{sensors = sensors}};\n",
        "jsonnet": f"{{sensors: [\n{body(': ')}]}}\n",
        "py": f"import json\nresult = json.loads({json.dumps({'sensors': data})!r})\n{DUMP}",
    }


def copies(count: int) -> tuple[str, str]:
    """Copies of an instance with a computed default, a rule and an inner instance; and plain ones."""
    built = """constraint Limits = {cpu :: u8 & in 1..64 = 1, memory :: u32 = 512};
constraint Db = {
    host = str,
    port :: u16 = 5432,
    pool :: u8 & in 1..64 = 4,
    spare :: u8 = self.pool / 2,
    limits :: Limits = {},
    assert self.spare <= self.pool,
};
let base = Db{host = "localhost"};
let copy = func (i) => base{port = 8000 + i %% 1000, pool = 1 + i %% 64, limits.cpu = 1 + i %% 8};
"""
    plain = """let base = {host = "localhost", port = 5432, pool = 4, spare = 2,
    limits = {cpu = 1, memory = 512}};
let copy = func (i) => base{port = 8000 + i %% 1000, pool = 1 + i %% 64, spare = (1 + i %% 64) / 2,
    limits = self.limits{cpu = 1 + i %% 8}};
"""
    output = f"out json {{copies = map(copy, 1:{count})}};\n"
    return built + output, plain + output


def fleet(count: int) -> Forms:
    """Calls, copies, selects and format strings: the evaluator's job."""
    return {
        "ucg": f"""let base = {{host = "", port = 0, tier = "", replicas = 1,
    limits = {{cpu = 1, memory = 512}}}};
let tiers = ["web", "api", "batch"];
let service = func (i) => base{{
    host = "node-@.@.example.org" % (i, tiers.(i %% 3)),
    port = 8000 + i %% 1000,
    tier = tiers.(i %% 3),
    replicas = select (tiers.(i %% 3), 1) => {{web = 4, api = 2}},
    limits = self.limits{{memory = 512 * (1 + i %% 4)}},
}};
out json {{services = map(service, 1:{count})}};
""",
        "jsonnet": f"""local base = {{host: "", port: 0, tier: "", replicas: 1,
  limits: {{cpu: 1, memory: 512}}}};
local tiers = ["web", "api", "batch"];
local service(i) = base {{
  host: "node-" + i + "." + tiers[i % 3] + ".example.org",
  port: 8000 + i % 1000,
  tier: tiers[i % 3],
  replicas: if tiers[i % 3] == "web" then 4 else if tiers[i % 3] == "api" then 2 else 1,
  limits+: {{memory: 512 * (1 + i % 4)}},
}};
{{services: [service(i) for i in std.range(1, {count})]}}
""",
        "py": f"""base = dict(host="", port=0, tier="", replicas=1, limits=dict(cpu=1, memory=512))
tiers = ["web", "api", "batch"]
def service(i):
    tier = tiers[i % 3]
    return dict(base, host=f"node-{{i}}.{{tier}}.example.org", port=8000 + i % 1000, tier=tier,
                replicas={{"web": 4, "api": 2}}.get(tier, 1),
                limits=dict(base["limits"], memory=512 * (1 + i % 4)))
result = dict(services=[service(i) for i in range(1, {count} + 1)])
{DUMP}""",
    }


def fold(count: int) -> Forms:
    """A list grown inside a tuple accumulator: quadratic when each step copies."""
    return {
        "ucg": f"""let step = func (acc, i) => acc{{
    offsets = acc.offsets + [acc.size],
    size = acc.size + 4 * (1 + i %% 8),
}};
out json reduce(step, {{offsets = [], size = 0}}, 1:{count});
""",
        "jsonnet": f"""local step(acc, i) =
  local offsets = acc.offsets + [size], size = acc.size;
  assert std.length(offsets) > 0 && size >= 0;
  {{offsets: offsets, size: size + 4 * (1 + i % 8)}};
std.foldl(step, std.range(1, {count}), {{offsets: [], size: 0}})
""",
        "py": f"""result = dict(offsets=[], size=0)
for i in range(1, {count} + 1):
    result["offsets"].append(result["size"])
    result["size"] += 4 * (1 + i % 8)
{DUMP}""",
    }


def modules(count: int) -> Forms:
    """Module instances nested two deep, over a filter."""
    return {
        "ucg": f"""let board = module {{id = 0, pins = 8}} => (result) {{
    let pin = module {{board = 0, index = 0}} => {{
        let label = "P@_@" % (mod.board, mod.index);
        let address = 1073741824 + mod.board * 1024 + mod.index * 4;
    }};
    let usable = filter(func (i) => i %% 5 != 0, 1:(mod.pins));
    let result = {{id = mod.id, pins = map(func (i) => pin{{board = mod.id, index = i}}, usable)}};
}};
out json {{boards = map(func (i) => board{{id = i, pins = 20}}, 1:{count})}};
""",
        "jsonnet": f"""local pin(board, index) =
  {{label: "P" + board + "_" + index, address: 1073741824 + board * 1024 + index * 4}};
local board(id, pins) = {{id: id, pins: [pin(id, i) for i in std.range(1, pins) if i % 5 != 0]}};
{{boards: [board(i, 20) for i in std.range(1, {count})]}}
""",
        "py": f"""def pin(board, index):
    return dict(label=f"P{{board}}_{{index}}", address=1073741824 + board * 1024 + index * 4)
def board(id, pins):
    return dict(id=id, pins=[pin(id, i) for i in range(1, pins + 1) if i % 5 != 0])
result = dict(boards=[board(i, 20) for i in range(1, {count} + 1)])
{DUMP}""",
    }


def workloads() -> dict[str, Forms]:
    return {
        "tiny": fleet(3),
        "table": table(10_000),
        "fleet": fleet(20_000),
        "fold": fold(10_000),
        "modules": modules(1_500),
    }


def constrained_table(count: int) -> str:
    """`table`, with a constraint on every value."""
    return """constraint Sensor = {id = u32, name = str, unit = "volt" | "ampere" | "kelvin" | "pascal",
    gain = in 0.0..1000.0, enabled = bool, limits = {low = u8, high = u32 & in 100..}, taps = [u8]};
""" + table(count)["ucg"].replace("let sensors =", "let sensors :: [Sensor] =")


CSV_IN_UCG = """
constraint Row = {id = u32, name = str & length(in 1..32), unit = str, gain = float & in 0.0..,
                  enabled = bool, low = int, high = int, assert self.low <= self.high};
out json include csv(Row) "rows.csv";
"""
CSV_IN_PYTHON = """import csv, json, sys
with open("rows.csv", newline="") as file:
    sys.stdout.write(json.dumps(list(csv.DictReader(file))))
"""


def csv_rows(count: int) -> str:
    lines = (f'{row["id"]},{row["name"]},{row["unit"]},{row["gain"]},{row["enabled"]},'
             f'{row["limits"]["low"]},{row["limits"]["high"]}\n' for row in rows(count))
    return "id,name,unit,gain,enabled,low,high\n" + "".join(lines)


def sixteen_options() -> tuple[str, str]:
    """A constraint of 18 lines, and a config of 82 that uses it."""
    fields = "".join(f"    b{i} :: bool = false,\n" for i in range(16))
    uses = "".join(f"let v{i} = if (o.b{i % 16}) {i} else {2 * i};\n" for i in range(80))
    return (f"constraint Options = {{\n{fields}}};\n",
            f'let o = (import "options.ucg").Options{{..defines}};\n{uses}assert v79 > v1;\n')
