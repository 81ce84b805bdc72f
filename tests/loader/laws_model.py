"""What a load gives, written from the manual and with no code of ucg's; and random constraints to ask it of.

Data is what json.loads gives. A layer is a dict, in which `Items` stands for paths into a list.
"""
import json
from dataclasses import dataclass, field

ABSENT = object()


class Refused(Exception):
    """Its argument is the kind of fault."""


def alias_of(name):
    """Every field whose name starts so has this alias."""
    return name.replace("max_idle", "spare_count") if str(name).startswith("max_idle") else name


class Secret(str):
    pass


class Items(dict):
    """What a layer gives for some items of a list, by index."""


class Fields(dict):
    """What a layer gives for a tuple or a dict."""


class Built(dict):
    """A finished tuple. It remembers what it was made from, which a default that copies it starts from."""


@dataclass(eq=False)
class Read:
    """`self.<path>` in a computed default, with something added to it unless `plus` is None."""

    path: tuple
    plus: object = None

    def value_in(self, above):
        value = above
        for name in self.path:
            value = value[name]
        if self.plus is None:
            return value
        return (Secret if isinstance(value, Secret) else type(value))(value + self.plus)


@dataclass(eq=False)
class Field:
    kind: object
    default: object = ABSENT
    mark: str = ""
    # The name of a bool above, without which the field is off.
    when: str = ""


@dataclass(eq=False)
class Scalar:
    text: str
    good: list
    fits: object
    bad: list = field(default_factory=list)


@dataclass(eq=False)
class Holder:
    """`form` is optional, list or dict."""

    form: str
    inner: object


@dataclass(eq=False)
class Record:
    fields: dict
    tag: str = ""
    has_rule: bool = False
    name: str = ""


@dataclass(eq=False)
class Choice:
    arms: list
    name: str = ""
    # Two arms have a field of one name and two types, so a layer always says which it means.
    needs_tag: bool = False


INT = Scalar("(u8 & in 1..60)", [1, 2, 9, 30, 58], lambda v: type(v) is int and 1 <= v <= 60, [0, 61, 300])
STR = Scalar("str", ["ab", "17", "no", "x y"], lambda v: isinstance(v, str))
BOOL = Scalar("bool", [True, False], lambda v: type(v) is bool)
WORD = Scalar('("low" | "high")', ["low", "high"], lambda v: v in ("low", "high"), ["loud"])


def without_null(kind):
    return kind.inner if isinstance(kind, Holder) and kind.form == "optional" else kind


def computed(default, above):
    if isinstance(default, dict):
        return {name: computed(part, above) for name, part in default.items()}
    return default.value_in(above) if isinstance(default, Read) else default


def arm_of(kind, names, tag):
    """The arm that has this tag, or else the first that has all these names."""
    arms = kind.arms if isinstance(kind, Choice) else [kind]
    fitting = (arm for arm in arms if (arm.tag == tag if arm.tag else set(names) <= set(arm.fields)))
    return next(fitting, None)


def settle(kind, start, layers):
    """The final value of a setting, which `start` would have if no layer gave anything."""
    if isinstance(start, Built):
        start, layers = start.start, start.layers + layers
    wholes = [index for index, given in enumerate(layers) if not isinstance(given, dict)]
    if wholes:
        start, layers = layers[wholes[-1]], layers[wholes[-1] + 1:]
        if isinstance(start, list):
            start, layers = [], [Items(enumerate(start)), *layers]
    if layers or isinstance(start, (dict, list)):
        return settle_inside(kind, start, layers)
    return checked(kind, start)


def checked(kind, value):
    if without_null(kind) is not kind and (value is None or value is ABSENT):
        return None
    if value is ABSENT:
        raise Refused("missing")
    if not isinstance(without_null(kind), Scalar) or not without_null(kind).fits(value):
        raise Refused("value")
    return value


def settle_inside(kind, start, layers):
    kind = without_null(kind)
    if not isinstance(kind, Holder):
        return settle_tuple(kind, start if isinstance(start, dict) else {}, layers)
    held = dict(enumerate(start)) if isinstance(start, list) else start if isinstance(start, dict) else {}
    steps = list(dict.fromkeys([*held, *(step for layer in layers for step in layer)]))
    if kind.form == "list" and sorted(steps) != list(range(len(steps))):
        raise Refused("no such item")
    parts = Built()
    for step in steps:
        base, given = held.get(step, ABSENT), given_for(step, layers)
        while kind.form == "dict" and None in given:
            base, given = ABSENT, given[given.index(None) + 1:]
        if base is not ABSENT or given:
            parts[step] = settle(kind.inner, base, given)
    parts.start, parts.layers, parts.arm = start, layers, None
    return parts if kind.form == "dict" else [parts[index] for index in sorted(steps)]


def given_for(step, layers):
    return [layer[step] for layer in layers if step in layer]


def settle_tuple(kind, start, layers):
    result = Built()
    result.start, result.layers = start, layers
    kept, names, tag = [], set(start), start.get("kind")
    for layer in layers:
        has_other_tag = "kind" in layer and tag not in (None, layer["kind"])
        has_no_room = not tag and not arm_of(kind, names | set(layer), None) and arm_of(kind, layer, None)
        if has_other_tag or has_no_room:
            start, kept, names = {}, [], set()
        kept, names, tag = kept + [layer], names | set(layer), layer.get("kind", tag)
    arm = result.arm = arm_of(kind, names, tag)
    if not arm or not names - {"kind"} <= set(arm.fields):
        raise Refused("no arm")
    result.update({"kind": tag} if arm.tag else {})
    result.off = set()

    def rank_of(name):
        """The last layer that has a say in the field, or 0."""
        if name in result.off:
            return rank_of(arm.fields[name].when)
        ranks = [getattr(layer, "rank", 0) for layer in kept if name in layer]
        is_default = not ranks and name not in start
        return (
            rank_of(arm.fields[name].when) if is_default and arm.fields[name].when else max(ranks, default=0)
        )

    for name, declared in arm.fields.items():
        given = given_for(name, kept)
        if declared.when and not result[declared.when]:
            result[name] = False if declared.kind is BOOL else None
            last = [start.get(name, result[name]), *given][-1]
            if last is not result[name] and rank_of(name) >= rank_of(declared.when):
                raise Refused("off")
            result.off.add(name)
            continue
        if given and declared.mark == "derived":
            raise Refused("derived")
        if given and declared.mark == "fixed":
            raise Refused("fixed")
        value = settle(
            declared.kind, start[name] if name in start else computed(declared.default, result), given
        )
        result[name] = Secret(value) if declared.mark == "secret" else value
    if arm.has_rule and result["least"] > result["most"]:
        raise Refused("rule")
    return result


def refuse_changed_fixed(before, after):
    if isinstance(before, list) and isinstance(after, list):
        for old, new in zip(before, after):
            refuse_changed_fixed(old, new)
    elif isinstance(before, Built) and isinstance(after, Built) and before.arm is after.arm:
        for name in set(before) & set(after):
            declared = after.arm and after.arm.fields.get(name)
            if declared and declared.mark == "fixed" and before[name] != after[name]:
                raise Refused("fixed")
            refuse_changed_fixed(before[name], after[name])


def startup_values(value, path=()):
    """By path: the values that an update may not change, add or remove."""
    found = {}
    for step, part in value.items() if isinstance(value, dict) else enumerate(value):
        declared = isinstance(value, Built) and value.arm and value.arm.fields.get(step)
        if declared and declared.mark == "startup_only":
            found[path + (step,)] = part
        elif isinstance(part, (dict, list)):
            found.update(startup_values(part, path + (step,)))
    return found


def ranked(data, rank):
    if not isinstance(data, dict):
        return [ranked(item, rank) for item in data] if isinstance(data, list) else data
    made = (Items if isinstance(data, Items) else Fields)(
        {step: ranked(part, rank) for step, part in data.items()}
    )
    made.rank = rank
    return made


def has_conditions(kind, seen=()):
    if isinstance(kind, Holder):
        return has_conditions(kind.inner, seen)
    if isinstance(kind, Choice):
        return kind not in seen and any(has_conditions(arm, (*seen, kind)) for arm in kind.arms)
    fields = kind.fields.values() if isinstance(kind, Record) else []
    return any(each.when or has_conditions(each.kind, seen) for each in fields)


def load(root, layers):
    value = settle_tuple(root, {}, [ranked(layer, 1 + index) for index, layer in enumerate(layers)])
    refuse_changed_fixed(settle_tuple(root, {}, []), value)
    return value


def source(thing):
    """A type or a default as UCG."""
    if isinstance(thing, Read):
        return ".".join(["self", *thing.path]) + ("" if thing.plus is None else f" + {source(thing.plus)}")
    if isinstance(thing, (Record, Choice)):
        return thing.name or body(thing)
    if isinstance(thing, Holder):
        return {"optional": "({} | NULL)", "list": "[{}]", "dict": "dict({})"}[thing.form].format(
            source(thing.inner)
        )
    if isinstance(thing, dict):
        return "{" + ", ".join(f"{json.dumps(name)} = {source(part)}" for name, part in thing.items()) + "}"
    if isinstance(thing, list):
        return "[" + ", ".join(map(source, thing)) + "]"
    return thing.text if isinstance(thing, Scalar) else "NULL" if thing is None else json.dumps(thing)


def body(kind):
    if isinstance(kind, Choice):
        return "(" + " | ".join(map(body, kind.arms)) + ")"
    entries = [f'kind = "{kind.tag}"'] * bool(kind.tag)
    for name, declared in kind.fields.items():
        mark = 'deprecated("it is old")' if declared.mark == "deprecated" else declared.mark
        written = source(declared.kind) + (f" & {mark}" if mark else "")
        written += f" & when(func (o) => o.{declared.when})" * bool(declared.when)
        written += f' & alias("{alias_of(name)}")' * (alias_of(name) != name)
        has_default = declared.default is not ABSENT
        entries.append(
            f"{name} :: {written} = {source(declared.default)}" if has_default else f"{name} = {written}"
        )
    return "{" + ", ".join(entries + ["assert self.least <= self.most"] * kind.has_rule) + "}"


class Maker:
    """Every record has a field `spare`, which nothing reads."""

    def __init__(self, rng):
        self.rng, self.named, self.count, self.error_rate = rng, [], 0, 0

    def new_name(self, stem):
        self.count += 1
        return f"{stem}{self.count}"

    def kind(self, depth):
        pick = self.rng.randrange(13 if depth > 0 else 5)
        if pick < 5:
            return [
                INT,
                INT,
                STR,
                self.rng.choice([BOOL, WORD]),
                Holder("optional", self.rng.choice([INT, BOOL])),
            ][pick]
        if pick < 8:
            return self.record(depth)
        if pick < 11:
            return Holder(["optional", "list", "dict"][pick - 8], self.record(depth))
        return self.choice(depth) if pick == 11 or self.rng.random() < 0.5 else self.recursive()

    def choice(self, depth):
        is_tagged = self.rng.random() < 0.5
        choice = Choice(
            [self.record(depth, is_named=False) for _ in "ab"],
            needs_tag=is_tagged and self.rng.random() < 0.5,
        )
        for index, arm in enumerate(choice.arms):
            arm.tag = ["one", "two"][index] if is_tagged else ""
            shared = STR if index and choice.needs_tag else INT
            arm.fields["shared"] = Field(shared, self.rng.choice(shared.good))
            arm.fields.update({} if is_tagged else {self.new_name("own"): Field(INT)})
        return self.declared(choice)

    def recursive(self):
        choice = self.declared(Choice([]))
        spare = {"spare": Field(INT, 1)}
        choice.arms += [Record({"size": Field(INT, 2), **spare}, "leaf")]
        choice.arms += [
            Record({"left": Field(choice), "right": Field(choice), **spare}, tag) for tag in ("all", "any")
        ]
        return choice

    def declared(self, kind):
        kind.name = self.new_name("Part")
        self.named.append(kind)
        return kind

    def record(self, depth, is_named=True, needs_defaults=False):
        rng, record = self.rng, Record({"spare": Field(INT, 1)})
        if rng.random() < 0.3:
            record.fields.update(least=Field(INT, 2), most=Field(INT, 30))
            record.has_rule = True
        if rng.random() < 0.3:
            record.fields[self.new_name("key")] = Field(STR, self.new_name("sekret"), "secret")
        for _ in range(rng.randint(2, 5) if needs_defaults else rng.randint(1, 3)):
            # The model builds a copy from the start again, which `when` could tell from a true copy.
            tuples = [
                (name, old.kind)
                for name, old in record.fields.items()
                if isinstance(old.kind, Record) and not has_conditions(old.kind)
            ]
            if tuples and rng.random() < 0.3:
                name, kind = rng.choice(tuples)
                declared = Field(kind, Read((name,)))
            else:
                kind = self.kind(depth - 1)
                declared = Field(
                    kind, self.default(kind, record) if needs_defaults or rng.random() < 0.8 else ABSENT
                )
            if isinstance(kind, Scalar) and declared.default is not ABSENT:
                declared.mark = rng.choice([""] * 8 + ["fixed", "deprecated", "startup_only"])
            if kind is INT and declared.default is not ABSENT and rng.random() < 0.15:
                declared.mark = "derived"
            record.fields[self.new_name(rng.choice(["size", "max_idle"]))] = declared
        if rng.random() < 0.3:
            switch = self.new_name("on")
            record.fields[switch] = Field(BOOL, rng.random() < 0.7)
            for kind in (BOOL, rng.choice([INT, STR, WORD])):
                name = self.new_name("under")
                record.fields[name] = Field(kind, self.default(kind, record), when=switch)
                switch = name
        return self.declared(record) if is_named else record

    def readable(self, record, kind, path=()):
        for name, declared in record.fields.items():
            if declared.kind is kind and name != "spare" and not declared.when:
                yield path + (name,)
            elif isinstance(declared.kind, Record):
                yield from self.readable(declared.kind, kind, path + (name,))

    def default(self, kind, record):
        """Data that can be built by itself. Then some of its scalars read the fields above instead."""
        while True:
            data = self.data(kind, is_layer=False)
            try:
                settle(kind, data, [])
                return self.with_reads(kind, data, record)
            except Refused:
                continue

    def with_reads(self, kind, data, record):
        kind = without_null(kind)
        if isinstance(kind, (Record, Choice)) and data is not None:
            arm = arm_of(kind, data, data.get("kind"))
            return {
                name: self.with_reads(arm.fields[name].kind, part, record)
                if name in arm.fields and name != "spare" and not arm.fields[name].mark
                else part
                for name, part in data.items()
            }
        paths = list(self.readable(record, kind)) if kind in (INT, STR) else []
        if not paths or self.rng.random() < 0.35:
            return data
        return Read(self.rng.choice(paths), self.rng.choice([None, 1 if kind is INT else "z"]))

    def data(self, kind, is_layer, is_new=False, depth=0):
        """`is_new` is for a tuple that surely has nothing to go on from."""
        rng = self.rng
        if isinstance(kind, Scalar):
            return rng.choice(
                kind.bad if kind.bad and is_layer and rng.random() < self.error_rate else kind.good
            )
        if isinstance(kind, Holder):
            if kind.form == "optional":
                return None if rng.random() < 0.3 else self.data(kind.inner, is_layer, is_new, depth)
            if kind.form == "dict":
                return {
                    key: None if is_layer and rng.random() < 0.2 else self.data(kind.inner, is_layer)
                    for key in rng.sample(["k", "a.b"], rng.randint(0, 2))
                }
            if is_layer and not is_new and rng.random() < 0.4:
                return Items({rng.choice([0, 0, 1]): self.data(kind.inner, True)})
            return [self.data(kind.inner, is_layer, True) for _ in range(rng.randint(0, 2))]
        arm = kind if isinstance(kind, Record) else kind.arms[0] if depth > 2 else rng.choice(kind.arms)
        says_tag = arm.tag and (not is_layer or is_new or kind.needs_tag or rng.random() < 0.85)
        given = {"kind": arm.tag} if says_tag else {}
        for name, declared in arm.fields.items():
            is_needed = declared.default is ABSENT and (not is_layer or rng.random() < 0.9)
            is_allowed = declared.mark in ("", "secret", "startup_only") or (is_layer and rng.random() < 0.2)
            if declared.mark == "derived":
                # It has no flag, so only a value that it cannot have is refused by every route.
                given.update({name: 61} if is_layer and rng.random() < 0.05 else {})
            elif (
                name != "spare"
                and is_allowed
                and (is_needed or rng.random() < (0.25 if declared.when else 0.45))
            ):
                is_secret = declared.mark == "secret"
                given[name] = (
                    self.new_name("sekret")
                    if is_secret
                    else self.data(declared.kind, is_layer, is_new, depth + 1)
                )
        return given

    def root(self):
        while True:
            self.named = []
            root = self.record(3, needs_defaults=True)
            root.name = "Root"
            try:
                load(root, [])
                return root, "".join(f"constraint {kind.name} = {body(kind)};\n" for kind in self.named)
            except Refused:
                continue
