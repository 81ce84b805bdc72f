"""What the Python tests share: awkward data, and a way to write it as UCG."""
import json
import random
import struct

AWKWARD_STRINGS = [
    "", " ", "plain", "two words", " lead", "trail ", "it's", '"quoted"', "$HOME", "${x}", "`id`", "$(id)",
    "a\nb", "a\n", "\n", "\r\n", "\t", "back\\slash", "ends\\", "né", "☃", "😀", "no", "No", "on", "y", "~",
    "null", "true", "22:22", "1e3", "e3", "0x10", "010", "1_000", "1.0", ".inf", "2024-01-01", "-", "- a",
    "--x", "a: b", "a #b", "#", "*a", "&a", "!a", "%", "@", "|", ">", "?", "=", "<<", "[a]", "{a}", "a,b",
    "<a>&amp;</a>", "]]>", "*/", "/*", "??=", "??/", "%s", ";", "*", "\x7f", "\x85", "\u2028", "\u202e",
    "\ufeff", "\xa0", "é1", "x" * 1500,
]
# XML and shells cannot hold all of these.
CONTROL_STRINGS = ["\0", "a\0b", "\x011", "\x1b[0m", "\ufffe"]
EXTREME_INTS = [0, -1, 2**31, -2**31, 2**53 + 1, 2**63 - 1, -2**63]
EXTREME_FLOATS = [0.0, -0.0, 1.0, 0.1, 1e15, 1e16, 1e23, 1e-5, 5e-324, 1.7976931348623157e308, -2.5e-310]


def random_float(rng: random.Random) -> float:
    """Any finite double, by its bits."""
    bits = rng.getrandbits(64) & ~(1 << 52 + rng.randrange(11))
    return float(struct.unpack("d", struct.pack("Q", bits))[0])


def literal(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{literal(name)} = {literal(item)}" for name, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(literal, value)) + "]"
    if value is None:
        return "NULL"
    if isinstance(value, str):
        return '"' + "".join(c if c.isascii() and c.isalnum() else escape(c) for c in value) + '"'
    return json.dumps(value)


def escape(character: str) -> str:
    return f"\\u{ord(character):04x}" if ord(character) < 0x10000 else character
