"""Programs of the shapes that tend to go quadratic. Each takes a size, and gives the text of main.ucg."""
from pathlib import Path
from typing import Callable

import workloads

Shape = Callable[[int], str]


def diamond_imports(count: int) -> str:
    for index in range(count):
        below = " + ".join(f'(import "d{other}.ucg").n' for other in range(max(index - 2, 0), index)) or "1"
        Path(f"d{index}.ucg").write_text(f"let n = ({below}) %% 1000;")
    return f'out json import "d{count - 1}.ucg";'


def wide_tuple(count: int) -> str:
    fields = ", ".join(f"f{index} = {index}" for index in range(count))
    total = f'reduce(func (s, n) => s + t["f@" % (n - 1)], 0, 1:{count})'
    return f"let t = {{{fields}}}; out json t{{sum = {total}}};"


def bindings(count: int) -> str:
    return "let n0 = 0;\n" + "".join(f"let n{index + 1} = n{index} + 1;\n" for index in range(count))


def struct_types(count: int) -> str:
    return "".join(f'let c{index} = {{f{index} = {index}, name = "n"}};\n' for index in range(count))


def program(template: str) -> Shape:
    return lambda count: template.replace("SIZE", str(count))


def library_call(expression: str) -> Shape:
    """N is a list of ints, W one of words, S a long str and T a wide tuple."""
    imports = "".join(f'let {name} = import "std/{name}.ucg";' for name in
                      ["lists", "tuples", "strings", "functional", "schema", "testing", "xml", "math"])
    inputs = {
        "N": "map(func (i) => i * 7919 %% 100003, 1:SIZE)",
        "W": 'map(func (i) => "w@" % (i), 1:SIZE)',
        "S": 'reduce(func (s, i) => s + "é b,", "1", 1:SIZE)',
        "T": 'tuples.from_pairs(map(func (i) => ["w@" % (i), i], 1:SIZE))',
    }
    made = "".join(f"let {name} = {text};" for name, text in inputs.items() if name in expression)
    return program(f"{imports}\n{made}\n{expression};")


def grown_instance(step: str, mark: str = "") -> Shape:
    return program(f"""let tuples = import "std/tuples.ucg";
        constraint U = {{url = str, key :: str{mark} = ""}};
        constraint C = {{l :: [U] = [], d :: dict(U) = {{}}}};
        let grown = reduce(func (a, i) => {step}, C{{}}, 1:SIZE);""")


APPEND = 'a{l = a.l + [{url = "a"}]}'
MERGE = 'tuples.merge(a, {d = {(str(i)) = {url = "a"}}})'

# The name, the command, the larger size, and the program.
SHAPES: list[tuple[str, str, int, Shape]] = [
    ("table", "eval", 100_000, lambda count: workloads.table(count)["ucg"]),
    ("fleet", "eval", 200_000, lambda count: workloads.fleet(count)["ucg"]),
    ("fold", "eval", 100_000, lambda count: workloads.fold(count)["ucg"]),
    ("modules", "eval", 15_000, lambda count: workloads.modules(count)["ucg"]),
    ("files with diamond imports", "eval", 1_000, diamond_imports),
    ("fields of one tuple", "eval", 100_000, wide_tuple),
    ("fields of one tuple", "gen", 100_000, wide_tuple),
    ("tuple grown in a reduce", "eval", 100_000,
     program("out json reduce(func (t, n) => t{(str(n)) = n}, {}, 1:SIZE);")),
    ("string grown in a reduce", "eval", 1_000_000,
     program('out json reduce(func (s, n) => s + "ab", "", 1:SIZE);')),
    ("tuples appended to an instance's list", "check", 100_000, grown_instance(APPEND)),
    ("the same, with a secret", "check", 100_000, grown_instance(APPEND, " & secret")),
    ("tuples merged into an instance's dict", "check", 100_000, grown_instance(MERGE)),
    ("the same, with a secret", "check", 100_000, grown_instance(MERGE, " & secret")),
    ("bindings", "eval", 100_000, bindings),
    ("bindings", "gen", 100_000, bindings),
    ("distinct struct types", "gen", 5_000, struct_types),
]

LIBRARY_CALLS = """
lists.len(N); lists.reverse(N); lists.head(N); lists.tail(N); lists.str_join{list = N}
lists.enumerate{list = N}; lists.slice{list = N, start = 1}; lists.zip{list1 = N, list2 = N}
lists.ops{list = N}.reverse().tail().enumerate()
reduce(lists.append, [], N); reduce(func (l, i) => lists.pop(l), N, N); lists.sort(N)
lists.sort_by(func (w) => w, W); lists.unique(N); lists.flatten(map(func (i) => [i, i], N)); lists.sum(N)
lists.any(func (i) => i < 0, N); lists.all(func (i) => i >= 0, N)
tuples.fields{tpl = T}; tuples.values{tpl = T}; tuples.iter{tpl = T}; tuples.strip_nulls{tpl = T}
tuples.has_fields{tpl = T, fields = W}
map(func (w) => tuples.field_type{tpl = T, field = w, type = "int"}, W)
tuples.assert_tuple(T); tuples.ops{tpl = T}.iter(); tuples.drop(T, "w1"); tuples.merge(T, T)
strings.wrap(S).split_on{on = ","}; strings.wrap(S).split_at(9); strings.wrap(S).substr{start = 9}
strings.wrap(S).parse_int(); strings.upper(S); strings.lower(S); strings.trim(S)
strings.replace(S, ",", "--"); strings.starts_with(S, S); strings.ends_with(S, S)
reduce(func (m, i) => m.do(functional.identity).or(func () => i), functional.maybe{}, N).expect("none")
map(schema.base_type_of, N); map(func (i) => schema.must(true, ""), N); schema.shaped{val = T, shape = T}
schema.any{val = N, types = [[""], [0]]}; schema.all{val = T, types = [T, {}]}
testing.equal{left = N, right = lists.reverse(N)}; testing.not_equal{left = N, right = N + [1]}
map(func (i) => [testing.ok{test = true}, testing.not_ok{test = true}], N)
xml.doc(xml.tag{name = "a", ns = xml.ns("p", "u"), children = map(func (w) => xml.tag{name = w}, W)})
map(func (i) => [math.min(i, 1), math.max(i, 1), math.abs(i), math.pow(i, 2), math.sqrt(i)], N)
map(func (i) => [math.floor(1.5), math.ceil(1.5), math.round(1.5), math.shift_left(i, 1)], N)
map(func (i) => [math.bit_and(i, 1), math.bit_or(i, 1), math.bit_xor(i, 1), math.shift_right(i, 1)], N)
""".strip().replace("\n", "; ").split("; ")
