"""Random trees of options, written once as Kconfig and once as a constraint."""
import random
from dataclasses import dataclass, field


@dataclass
class Option:
    name: str
    kind: str
    default: object
    # Each is a condition as Kconfig writes it, and as UCG does with `@` for the tuple.
    depends_on: tuple[str, str] | None = None
    default_if: tuple[tuple[str, str], object] | None = None
    is_derived: bool = False
    words: list[str] = field(default_factory=list)

    def symbol(self, word: object = None) -> str:
        return (self.name if word is None else f"{self.name}_{word}").upper()


def condition_on(rng: random.Random, above: list[Option], depth: int = 1) -> tuple[str, str]:
    if depth > 0 and rng.random() < 0.3:
        operator = rng.choice(["&&", "||"])
        left, right = condition_on(rng, above, 0), condition_on(rng, above, 0)
        return f"({left[0]} {operator} {right[0]})", f"({left[1]} {operator} {right[1]})"
    # Kconfig compares an int that is off as empty text, so no condition reads one that may be.
    other = rng.choice(
        [each for each in above[-12:] if each.kind != "int" or not each.depends_on] or above[:1]
    )
    if other.kind == "int":
        return f"{other.symbol()} > 20", f"@.{other.name} > 20"
    if other.kind == "choice":
        word = rng.choice(other.words)
        return other.symbol(word), f'@.{other.name} == "{word}"'
    is_negated = rng.random() < 0.2
    return "!" * is_negated + other.symbol(), ("(not {})" if is_negated else "{}").format(f"@.{other.name}")


def values_of(option: Option) -> list[object]:
    if option.kind == "choice":
        return [*option.words]
    return [True, True, False] if option.kind == "bool" else [1, 8, 30, 64]


def random_tree(rng: random.Random, count: int) -> list[Option]:
    """A third of them depend on others."""
    tree = [Option("o0", "bool", True)]
    for index in range(1, count):
        option = Option(
            f"o{index}", rng.choice(["bool"] * 4 + ["int", "choice"]), None, words=["a", "b", "c"]
        )
        option.default = rng.choice(values_of(option))
        if index % 3 == 0:
            option.depends_on = condition_on(rng, tree)
        if rng.random() < 0.2:
            option.default_if = condition_on(rng, tree), rng.choice(values_of(option))
            option.is_derived = option.kind != "choice" and rng.random() < 0.4
        tree.append(option)
    return tree


def kconfig_value(option: Option, value: object) -> str:
    return (
        option.symbol(value)
        if option.kind == "choice"
        else "ny"[value]
        if isinstance(value, bool)
        else str(value)
    )


def as_kconfig(tree: list[Option]) -> str:
    lines = []
    for option in tree:
        if option.kind == "choice":
            lines += ["choice", f'\tprompt "{option.name}"']
        else:
            lines += [
                f"config {option.symbol()}",
                f"\t{option.kind}" + ' "an option"' * (not option.is_derived),
            ]
            lines += ["\trange 1 64"] * (option.kind == "int")
        if option.depends_on:
            lines.append(f"\tdepends on {option.depends_on[0]}")
        if option.default_if:
            lines.append(
                f"\tdefault {kconfig_value(option, option.default_if[1])} if {option.default_if[0][0]}"
            )
        lines.append(f"\tdefault {kconfig_value(option, option.default)}")
        if option.kind == "choice":
            lines += [f'config {option.symbol(word)}\n\tbool "{word}"' for word in option.words] + [
                "endchoice"
            ]
    return "\n".join(lines) + "\n"


def as_constraint(tree: list[Option]) -> str:
    def literal(value: object) -> str:
        return f'"{value}"' if isinstance(value, str) else str(value).lower()

    lines = []
    for option in tree:
        kind = {"bool": "bool", "int": "u8 & in 1..64", "choice": '("a" | "b" | "c")'}[option.kind]
        kind += " & derived" * option.is_derived
        if option.depends_on:
            kind += f" & when(func (o) => {option.depends_on[1].replace('@', 'o')})"
        default = literal(option.default)
        if option.default_if:
            (_, condition), value = option.default_if
            default = f"if ({condition.replace('@', 'self')}) {literal(value)} else {default}"
        lines.append(f"    {option.name} :: {kind} = {default},\n")
    return "constraint Options = {\n" + "".join(lines) + "};\nlet options = Options{..defines};\n"


def as_dot_config(tree: list[Option], setting: dict[str, object]) -> str:
    return "".join(
        f"CONFIG_{option.symbol(setting[option.name])}=y\n"
        if option.kind == "choice"
        else f"CONFIG_{option.symbol()}={kconfig_value(option, setting[option.name])}\n"
        for option in tree
        if option.name in setting
    )
