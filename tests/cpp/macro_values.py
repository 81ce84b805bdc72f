"""A C program prints from the macros what `ucg eval` prints, for random values."""
import json
import random
import subprocess
import sys
from pathlib import Path

from ucg_text import AWKWARD_STRINGS, CONTROL_STRINGS, EXTREME_FLOATS, EXTREME_INTS, literal, random_float

PRELUDE = r"""#include <stdio.h>
#include "values.ucg.h"
static void text(const char* bytes, size_t size) {
  size_t i;
  for (i = 0; i + 1 < size; ++i) printf("%02x", (unsigned char)bytes[i]);
  puts("");
}
int main(void) {
"""


def random_value(rng, depth):
    kinds = [lambda: rng.choice(EXTREME_INTS + [2**64 - 1]), lambda: rng.randint(-99, 99), lambda: None,
             lambda: rng.choice(EXTREME_FLOATS), lambda: random_float(rng), lambda: rng.random() < 0.5,
             lambda: rng.choice(AWKWARD_STRINGS + CONTROL_STRINGS) * rng.choice([1, 1, 300])]
    if depth > 0 and rng.random() < 0.6:
        fields = {f"k{i}": random_value(rng, depth - 1) for i in range(rng.randint(0, 4))}
        numbers = [rng.randint(-2**40, 2**40) for _ in range(rng.randint(0, 30))]
        return rng.choice([fields, [fields], numbers])
    return rng.choice(kinds)()


def checks(value, name):
    """Pairs of C code and the line that it must print."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield from checks(item, f"{name}_{key.upper()}")
    elif isinstance(value, list):
        yield f'printf("%d\\n", {name}_COUNT);', str(len(value))
        for i, item in enumerate(value):
            if isinstance(item, dict):
                yield from checks(item, f"{name}_{i}")
            else:
                yield f'{{ long long all[] = {name}; printf("%lld\\n", all[{i}]); }}', str(item)
    elif value is None:
        yield f'#ifndef {name}\nputs("none");\n#endif', "none"
    elif isinstance(value, str):
        yield f"text({name}, sizeof {name});", value.encode().hex()
    elif isinstance(value, float):
        yield f'printf("%.17g\\n", {name});', f"{value:.17g}"
    else:
        form = '"%lld\\n", (long long)' if value < 0 else '"%llu\\n", (unsigned long long)'
        yield f"#if {name} {'<' if value < 0 else '>='} 0\nprintf({form}{name});\n#endif", str(int(value))


def main():
    rng = random.Random(int(sys.argv[1]))
    Path("values.ucg").write_text("".join(f"// */ /* ??/\nlet v{i} = {literal(random_value(rng, 3))};\n"
                                          for i in range(int(sys.argv[2]))))
    subprocess.run("ucg eval values.ucg --format macros --macro-prefix P_ -o values.ucg.h".split(),
                   check=True)
    code, lines = zip(*checks(json.loads(subprocess.check_output(["ucg", "eval", "values.ucg"])), "P"))
    Path("main.c").write_text(PRELUDE + "\n".join(code) + "\nreturn 0;\n}\n")
    for compiler in ["gcc -std=c99", "clang -std=c99", "g++ -xc++ -std=c++98"]:
        subprocess.run(f"{compiler} -Wall -Wundef -Werror main.c".split(), check=True)
        assert subprocess.check_output(["./a.out"], text=True).splitlines() == list(lines), compiler
    print(len(lines), "values agree")


main()
