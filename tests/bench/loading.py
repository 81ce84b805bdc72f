"""A whole load with every check, against yaml-cpp reading the same file into a struct with none."""
import collections
import statistics
from pathlib import Path

from measure import Command, output_of, print_heading, print_row, seconds

ROOT = Path(__file__).resolve().parents[2]
FLAGS = ["g++", "-std=c++17", "-O2", "-s", f"-I{ROOT}/codegen/loader/include", "-I."]
LOADER = f"{ROOT}/build/codegen/libucg_loader.a"
# A field's constraint and default, its C++ type, and what the file gives it.
KINDS = [
    ("u16 & in 1..60000 = 80", "std::uint16_t", "8080"),
    ('str & ~ "^[a-z.]+$" = "localhost"', "std::string", "db.internal"),
    ("bool = false", "bool", "true"),
    ("float & in 0.0..1.0 = 0.5", "double", "0.25"),
    ('"debug" | "info" | "error" = "info"', "std::string", "error"),
]
# The two take turns, and each line that it prints has the milliseconds of both.
PROGRAM = """
#include <yaml-cpp/yaml.h>
#include <cstdio>
#include <ucg/load.hpp>
#include "app.ucg.hpp"
template <class T>
[[gnu::noinline]] void read(const YAML::Node& group, const char* name, T& to) { to = group[name].as<T>(); }
#include "plain.hpp"
template <class Work>
double milliseconds(Work work) {
  // The C library sorts out freed blocks at the next large request, which would count against the other side.
  void* volatile large = std::malloc(1 << 16);
  std::free(large);
  const auto start = std::chrono::steady_clock::now();
  if (work() != 8080) std::abort();
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}
int main(int, char** argv) {
  for (int left = std::atoi(argv[1]); left > 0; --left) {
    const double ours = milliseconds([] {
      return ucg::load<cfg::app::config>(ucg::file("site.yaml"))->group_4.setting_15;
    });
    std::printf("%f %f\\n", ours, milliseconds([] {
      const auto plain = std::make_unique<Plain>();
      read_all(YAML::LoadFile("site.yaml"), *plain);
      return plain->group_4.setting_15;
    }));
  }
}
"""
FLAGS_PROGRAM = """
#include <ucg/load.hpp>
#include "app.ucg.hpp"
int main(int argc, char** argv) {
  return ucg::load<cfg::app::config>(ucg::environment("APP_"), ucg::arguments(argc, argv)).exit_code();
}
"""


def write_config(groups: int, fields: int) -> None:
    """Every group has a constraint and a struct of its own, with a rule, and the file sets every field."""
    schema, data, structs, reads = [], [], [], []
    for group in range(groups):
        names = [(f"setting_{index}", *KINDS[index % len(KINDS)]) for index in range(fields)]
        schema += [f"constraint Group{group} = {{", *(f"    {name} :: {text}," for name, text, _, _ in names),
                   "    assert self.setting_0 != 22,", "};"]
        data += [f"group_{group}:", *(f"  {name}: {given}" for name, _, _, given in names)]
        members = "".join(f" {kind} {name};" for name, _, kind, _ in names)
        structs.append(f"struct {{{members} }} group_{group};")
        reads += [f'{{ const YAML::Node group = file["group_{group}"];',
                  *(f'read(group, "{name}", to.group_{group}.{name});' for name, _, _, _ in names), "}"]
    schema += ["constraint App = {", *(f"    group_{i} :: Group{i} = {{}}," for i in range(groups)), "};",
               "let config = App{};"]
    Path("app.ucg").write_text("\n".join(schema))
    Path("site.yaml").write_text("\n".join(data) + "\n")
    reader = ["inline void read_all(const YAML::Node& file, Plain& to) {", *reads, "}"]
    Path("plain.hpp").write_text("\n".join(["struct Plain {", *structs, "};", *reader]))
    output_of([f"{ROOT}/build/bin/ucg", "gen", "app.ucg", "-o", "app.ucg.hpp", "--loader", "app.cpp"])


def megabytes_added() -> float:
    sizes = []
    loaded = "(*ucg::load<cfg::app::config>())"
    for value, more in [("cfg::app::config", list[str]()), (loaded, ["app.cpp", LOADER])]:
        Path("size.cpp").write_text('#include <ucg/load.hpp>\n#include "app.ucg.hpp"\n'
                                    f"int main() {{ return {value}.group_0.setting_2; }}\n")
        output_of([*FLAGS, "size.cpp", *more, "-o", "size"])
        sizes.append(Path("size").stat().st_size)
    return (sizes[1] - sizes[0]) / 1e6


def many_names() -> None:
    print_heading("Ten times the settings and names", "layer", "ms for 10,000 settings", "times the time")
    Path("flags.cpp").write_text(FLAGS_PROGRAM)
    # `env` takes quadratic time to set many variables.
    Path("with_variables.c").write_text(
        "#include <unistd.h>\n"
        "int main(int n, char** w) { execve(w[1], (char*[]){w[1], 0}, w + 2); return n; }\n")
    output_of(["cc", "with_variables.c", "-o", "with_variables"])
    commands: dict[str, list[Command]] = collections.defaultdict(list)
    for groups in [50, 500]:
        write_config(groups, 20)
        program = f"./flags{groups}"
        output_of([*FLAGS, "flags.cpp", "app.cpp", LOADER, "-o", program])
        given = [(f"group_{group}.setting_{index}", KINDS[index % len(KINDS)][2])
                 for group in range(groups) for index in range(20)]
        commands["a flag for each"].append([program, *(f"--{path}={text}" for path, text in given)])
        variables = [f"APP_{path.replace('.', '_').upper()}={text}" for path, text in given]
        commands["a variable for each"].append(["./with_variables", program, *variables])
        unknown = [f"APP_SERVICE_{index}_PORT=1" for index in range(2 * groups)]
        commands["1,000 unknown variables"].append(["./with_variables", program, *unknown])
    for name, pair in commands.items():
        small, large = seconds(pair)
        print_row(name, f"{large * 1e3:.0f}", f"{large / small:.1f}")


def loading() -> None:
    print_heading("Loading a YAML file", "settings", "ucg ms", "yaml-cpp ms", "times the time of yaml-cpp")
    Path("load.cpp").write_text(PROGRAM)
    for groups, fields, rounds in [(500, 20, 21), (5, 20, 2001)]:
        write_config(groups, fields)
        output_of([*FLAGS, "load.cpp", "app.cpp", LOADER, "-lyaml-cpp", "-o", "load"])
        lines = output_of(["./load", str(rounds)]).splitlines()
        ours, theirs = (statistics.median(float(line.split()[side]) for line in lines) for side in (0, 1))
        print_row(f"{groups * fields:,}", f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}")
    print_heading("What the loader adds to a stripped program", "with its libraries", "MB")
    print_row("inside it", f"{megabytes_added():.2f}")
    many_names()
