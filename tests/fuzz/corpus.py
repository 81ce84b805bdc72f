"""Write the project's cases and some random configs into a folder, and the language's words beside it."""
import random
import re
import sys
from pathlib import Path
from typing import Iterator

from config_maker import Maker

TESTS = Path(__file__).resolve().parent.parent
OPERATORS = ["::", "..", "=>", "?:", "?.", "?[", "%%", "&&", "||", "!~", "@{", "\\x0a---\\x0a", "<<: *", "[["]


def programs() -> Iterator[bytes]:
    for path in sorted(TESTS.glob("language/cases/*.cases")):
        for line in path.read_bytes().splitlines():
            program, arrow, _ = line.rpartition(b" ==> ")
            named = re.search(rb'(?:import|include \w+) "([\w./]+)"', program)
            other = TESTS / "language/files" / named[1].decode() if named else None
            if other and other.is_file():
                yield program + b"\n---\n" + other.read_bytes()
            elif arrow:
                yield program
    for path in sorted(TESTS.glob("*/*/*.chunks")):
        for chunk in re.split(rb"(?m)^=== .*\n", path.read_bytes())[1:]:
            yield re.sub(rb"(?m)^--- .*$", b"---", re.split(rb"(?m)^--- (?:expected|main.cpp)", chunk)[0])
    yield (TESTS.parent / "examples/tables/items.csv").read_bytes()
    yield b'code,Unit Price,in_stock,n,wait,tags,pin\n007,1.5,yes,auto,1h,"1,2",4\n"a""b",,,0x1,2,{},\n'
    yield b"sep=;\nkind;n;note\na;1;\nb;;1,5\n"
    yield b"ydb: {password: &a x, idle: 1}\ncache: {size: 1KiB, retry: {wait: 1m}}\ntokens: {a: *a}"
    yield b'j{"listeners": [{"port": 443, "tls": {"cert": "c"}}], "offset": [1, 2]}\n---\neDB_POOL_SIZE=8'
    yield b"t[transport]\nkind = 'unix'\n[tree.left]\nname = 'l'\n[limits]\na = 1\n---\nstree.name=t"
    yield b"f--listeners.1.port\n8\n--no-verbose\n--either=1,2\n--extra.sizes.0=5\n--help\n---\nsmost=null"
    yield b'f--tree={"name": "a", "children": [{"name": "b"}]}\n--tree.children.0.left.name=c\n--ratio=1'
    yield b"f--transport.port=/a\n--transport.kind=unix"
    yield b"da.yaml=database.server: a\nlisteners.0.listen: 1\nlimits: {jobs: null}\nverbose: yes\n---\nc"
    yield b"kdb.password=hunter2\n---\nksecret=x\n---\neDB_PASSWORD_FILE\n---\nf-vqp80\n-Ia\n--help=db"
    yield b"pa.b=a: {b: {pools.x.count: 2, log: {kind: 2}}}\n---\nix-*=x-a: 1\nmax_body: 2k\nversion: 1.10"
    for seed in range(200):
        yield Maker(random.Random(seed)).config()[0].encode()


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    words = set(OPERATORS)
    for number, program in enumerate(programs()):
        (folder / str(number)).write_bytes(program)
        words.update(word.decode() for word in re.findall(rb"[A-Za-z_][a-zA-Z_0-9]{1,12}", program))
    folder.with_suffix(".dict").write_text("".join(f'"{word}"\n' for word in sorted(words)))


if __name__ == "__main__":
    main()
