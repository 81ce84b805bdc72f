"""Random constraints, with values and mistakes for them, and the rules of layers written out again."""
import copy

from ucg_text import literal

ABSENT = object()
NAMES = ["host", "pool_size", "max_idle_time", "level", "ratio", "items", "inner", "two-words", "class", "é"]
TAGS = ["one", "two"]
TEXTS = ["a", "two words", "007", "1e3", "no", "a: b", "#x", "it's", '"q"', "né☃", "$HOME", "a\nb", "-x"]


class Scalar:
    """`bad` are wrong in a way that JSON Schema can see, and `subtle` in one that it cannot."""

    def __init__(self, text, good, bad, subtle=()):
        self.text, self.good, self.bad, self.subtle = text, good, bad, list(subtle)
        self.takes_text = any(isinstance(value, str) for value in good)

    def value(self, maker, whole):
        if maker.errs():
            wrong = maker.rng.choice(self.bad + self.subtle)
            maker.note_mistake(wrong in self.bad, as_text=isinstance(wrong, str) or not self.takes_text)
            return wrong
        return maker.rng.choice(self.good)


SCALARS = [
    Scalar("bool", [True, False], ["maybe", 7]),
    Scalar("(u8 & in 1..64)", [1, 7, 64], [0, 65, 300, "many", 1.5]),
    Scalar("i64", [0, -2**63, 2**63 - 1], ["x", 0.5]),
    Scalar("i16", [-32768, 32767], [32768, -32769]),
    Scalar("(f64 & in 0.0..1.0)", [0.0, 0.1, 1], [1.5, -1, "half"]),
    Scalar("f32", [0.5, -3.0, 2], [1e39, "x"]),
    Scalar("str", TEXTS, [5, True]),
    Scalar('(str & ~ "^[a-z]+\\\\d?$" & length(in 2..4))', ["ab", "abc1"], ["a", "abcde", "A1", 12]),
    Scalar('("debug" | "info")', ["debug", "info"], ["loud", 1]),
    Scalar('enum({off_ = 0, fast = 4})', ["off_", "fast"], ["slow", 4]),
    Scalar('(in 1..9 | "auto")', [1, 9, "auto"], [10, "manual"]),
    Scalar("(milliseconds & in 0..90000)", [0, 250, "1.5s", "1m30s"], [90001, "soon", "5 parsecs"],
           ["2m", "1us"]),
    Scalar("byte_size", [0, "64KiB", "1.5 MB"], [-1, "5K"], ["0.5B"]),
    Scalar("(int & where(func (n) => n %% 2 == 0))", [0, 4], ["x"], [3]),
    Scalar("(str & secret)", ["hunter2", "p w"], [4]),
]


class Optional:
    def __init__(self, inner):
        self.inner, self.text = inner, f"({inner.text} | NULL)"

    def value(self, maker, whole):
        return None if maker.rng.random() < 0.3 else self.inner.value(maker, True)


class List:
    def __init__(self, item, least):
        self.item, self.least, self.text = item, least, f"([{item.text}] & length(in {least}..))"

    def value(self, maker, whole):
        if self.least and maker.errs():
            maker.note_mistake(visible=True)
            return []
        return [self.item.value(maker, True) for _ in range(maker.rng.randint(self.least, 2))]


class Dict:
    def __init__(self, item):
        self.item, self.text = item, f"dict({item.text})"

    def value(self, maker, whole):
        keys = maker.rng.sample(["k", "a b", "z_1"], maker.rng.randint(0, 2))
        return {key: self.item.value(maker, True) for key in keys}


class Record:
    """`fields` has each one's type and its default: data, a formula as a tuple, or ABSENT."""

    def __init__(self, fields, rule, tag):
        self.fields, self.tag = fields, tag
        entries = [f'kind = "{tag}"'] * bool(tag)
        for name, (kind, default) in fields.items():
            written = default[0] if isinstance(default, tuple) else default is not ABSENT and literal(default)
            entries.append(literal(name) + (f" :: {kind.text} = {written}" if written else f" = {kind.text}"))
        self.text = "{" + ", ".join(entries + rule) + "}"

    def value(self, maker, whole):
        given = {"kind": self.tag} if self.tag else {}
        for name, (kind, default) in self.fields.items():
            is_needed = whole and default is ABSENT and not isinstance(kind, Optional)
            if is_needed or maker.rng.random() < 0.4:
                given[name] = kind.value(maker, whole)
        if maker.errs():
            maker.note_mistake(visible=True)
            given["unknown"] = 1
        return given


class Choice:
    def __init__(self, arms):
        self.arms = {arm.tag: arm for arm in arms}
        self.text = "(" + " | ".join(arm.text for arm in arms) + ")"

    def value(self, maker, whole):
        return maker.rng.choice(list(self.arms.values())).value(maker, maker.rng.random() < 0.8 or whole)


class Maker:
    def __init__(self, rng):
        self.rng, self.declarations, self.mistakes, self.error_rate = rng, [], [], 0

    def errs(self):
        return self.rng.random() < self.error_rate

    def note_mistake(self, visible, as_text=True):
        self.mistakes.append((visible, as_text))

    def record(self, depth, tag=None, name=None):
        rng, fields, rule = self.rng, {}, []
        for field in rng.sample(NAMES, rng.randint(1, 4)):
            kind = self.kind(depth - 1)
            fields[field] = (kind, kind.value(self, True) if rng.random() < 0.6 else ABSENT)
        if rng.random() < 0.4:
            fields["total"] = (SCALARS[1], 7)
            fields["spare"] = (SCALARS[1], ("self.total / 2 + 1",))
            rule = ["assert self.spare <= self.total"]
        record = Record(fields, rule, tag)
        if name or rule or rng.random() < 0.6:
            name = name or f"Part{len(self.declarations)}"
            self.declarations.append(f"constraint {name} = {record.text};")
            record.text = name
        return record

    def kind(self, depth):
        pick = self.rng.randrange(11 if depth > 0 else 5)
        if pick < 4:
            return self.rng.choice(SCALARS)
        if pick in (4, 5):
            return Optional(self.rng.choice(SCALARS) if pick == 4 else self.record(depth))
        if pick == 6:
            return List(self.kind(depth - 1), self.rng.randint(0, 1))
        if pick == 7:
            return Dict(self.kind(depth - 1))
        return self.record(depth) if pick < 10 else Choice([self.record(depth, tag) for tag in TAGS])


def core(kind, value):
    """The type past `| NULL`, and past the choice that this value's tag makes."""
    kind = kind.inner if isinstance(kind, Optional) else kind
    return kind.arms.get(value.get("kind")) if isinstance(kind, Choice) and isinstance(value, dict) else kind


def part_of(kind, holder, step):
    """The type of a part, and the data that it has when nobody gives it any."""
    kind = core(kind, holder)
    if isinstance(kind, Record):
        inner, default = kind.fields.get(step, (None, ABSENT))
        return inner, holder.get(step, ABSENT if isinstance(default, tuple) else copy.deepcopy(default))
    if isinstance(kind, Dict):
        return kind.item, holder.get(step, ABSENT)
    return (kind.item, holder[step]) if isinstance(kind, List) else (None, ABSENT)


def merged(kind, old, new):
    """What has been given, after one more layer."""
    if isinstance(new, list) and isinstance(core(kind, new), List):
        return [merged(core(kind, new).item, ABSENT, item) for item in new]
    if not isinstance(new, dict):
        return copy.deepcopy(new)
    is_new_tuple = not isinstance(old, dict) or new.get("kind", old.get("kind")) != old.get("kind")
    result = {} if is_new_tuple else dict(old)
    result.update({"kind": new["kind"]} if "kind" in new else {})
    for name, item in new.items():
        result[name] = merged(*part_of(kind, result, name), item)
    return result


def assigned(kind, old, path, value):
    if not path:
        return merged(kind, old, value)
    result = list(old) if isinstance(old, list) else dict(old) if isinstance(old, dict) else {}
    result[path[0]] = assigned(*part_of(kind, result, path[0]), path[1:], value)
    return result
