"""Random expressions over a config's constants. It works out each value, to write only what is valid."""
from ucg_text import literal


def floats_in(value):
    if isinstance(value, (list, dict)):
        items = value.values() if isinstance(value, dict) else value
        return {number for item in items for number in floats_in(item)}
    return {value} if type(value) is float else set()


def may_replace(old, new):
    return old is None or new is None or type(old) is type(new)


def merged(base, changes):
    both = {name for name, item in changes.items()
            if isinstance(item, dict) and isinstance(base.get(name), dict)}
    return base | {name: merged(base[name], item) if name in both else item for name, item in changes.items()}


class Deriver:
    def __init__(self, rng, maker):
        self.rng = rng
        self.maker = maker
        self.known = {}
        # An override of a field that is an f32 may round.
        self.given_for_fields = set()

    def declare(self, name, constraint, fit):
        self.known[name] = fit(3)
        return f"let {name} :: {constraint} = {literal(self.known[name])};"

    def derive(self, name):
        made = None
        while made is None:
            made = self.rng.choice([self.from_lists, self.from_tuples, self.from_any])()
        self.known[name] = made[1]
        return f"let {name} = {made[0]};"

    def pick(self, kind=object):
        """The text and value of a constant of that kind, or sometimes of a literal."""
        plain = self.maker.any_value(1)
        choices = [entry for entry in self.known.items() if isinstance(entry[1], kind)]
        if isinstance(plain, kind) and self.rng.random() < 0.4:
            return f"({literal(plain)})", plain
        return self.rng.choice(choices) if choices else (None, None)

    def from_any(self):
        (a, x), (b, y) = self.pick(), self.pick()
        return self.rng.choice([
            (f"[{a}, {b}]", [x, y]), (f"[{{k = {a}}}, {{k = {b}}}]", [{"k": x}, {"k": y}]),
            (f"(func (x) => x)({a})", x),
            (f"{{k = {a}}}{{k = {b}}}", {"k": y}) if may_replace(x, y) else None,
        ])

    def from_lists(self):
        (a, x), (b, y), (c, z) = self.pick(list), self.pick(list), self.pick()
        if a is None or b is None:
            return None
        return self.rng.choice([
            (f"{a} + {b}", x + y), (f"{a} + {b}", x + y), (f"[..{a}, {c}, ..{b}]", [*x, z, *y]),
            (f"lists.append({a}, {c})", [*x, z]), (f"lists.reverse({a})", x[::-1]),
            (f"lists.tail({a})", x[1:]),
            (f"lists.slice{{list = {a}}}", x), (f"lists.flatten([{a}, {b}])", x + y),
            (f"lists.zip{{list1 = {a}, list2 = {b}}}", [list(pair) for pair in zip(x, y)]),
            (f"lists.enumerate{{list = {a}}}", [list(pair) for pair in enumerate(x)]),
            (f"filter(func (item) => item != NULL, {a})", [item for item in x if item is not None]),
            (f"map(func (item) => {{k = item}}, {a})", [{"k": item} for item in x]),
            (f"{a}[0]", x[0]) if x else None,
        ])

    def from_tuples(self):
        (a, x), (b, y), (c, z) = self.pick(dict), self.pick(dict), self.pick()
        if not x or b is None:
            return None
        key = self.rng.choice(list(x))
        spliceable = all(may_replace(x.get(name), item) for name, item in y.items())
        changes, made = self.rng.choice([
            (z, (f"{a}{{{literal(key)} = {c}}}", x | {key: z}) if may_replace(x[key], z) else None),
            (z, (f"{a}{{more = {c}}}", x | {"more": z}) if may_replace(x.get("more"), z) else None),
            (y, (f"{{..{a}, ..{b}}}", x | y) if spliceable else None),
            (y, (f"tuples.merge({a}, {b})", merged(x, y))),
            (None, (f"{a}.{literal(key)}", x[key])),
            (None, (f"tuples.drop({a}, {literal(key)})", {name: x[name] for name in x if name != key})),
            (None,
             (f"tuples.strip_nulls{{tpl = {a}}}", {name: x[name] for name in x if x[name] is not None})),
            (None, (f"tuples.values{{tpl = {a}}}", list(x.values()))),
        ])
        if made is not None:
            self.given_for_fields |= floats_in(changes)
        return made
