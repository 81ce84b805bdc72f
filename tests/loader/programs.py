"""One program that can load each of many random constraints. It needs the build folder in UCG_BUILD."""
import json
import os
import subprocess
import sys
from pathlib import Path

import jsonschema

TESTS = Path(__file__).resolve().parents[1]
sys.path.append(str(TESTS / "cpp"))
from random_configs import WARNINGS, agrees, output_of  # noqa: E402, F401

# Its arguments are a number, then `file=…`, `dir=…`, `set=…`, `keys=…` for a folder of secrets, or `flags`
# with those that follow. With `update`, all but the files and folders are given to an update. It prints the
# value as JSON; with SHOW_REPORTS set, as `<<` and describe() show it; with SHOW_TEXT, as text() gives it.
PROGRAM = """
#include <iostream>
#include <ucg/load.hpp>
%s
#include "%s"
template <class T>
int show(const ucg::loaded<T>& result) {
  std::fputs(result.message().c_str(), stderr);
  if (result && std::getenv("SHOW_REPORTS")) std::cout << ucg::to_string(*result) << result.describe();
  else if (result && std::getenv("SHOW_TEXT")) std::cout << result.text(std::getenv("SHOW_TEXT"));
  else if (result) print_data::print(*result);
  return result.exit_code();
}
std::vector<ucg::layer> files, texts = {ucg::environment("T_")}, updates;
template <class T>
int finish(const ucg::loaded<T>& result) {
  return show(updates.empty() ? result : ucg::update(result, updates));
}
int main(int argc, char** argv) {
  bool is_update = false;
  for (int i = 2; i < argc; ++i) {
    const std::string word = argv[i];
    const std::size_t equals = word.find('=', 4);
    if (word[0] == 's') texts.push_back(ucg::set(word.substr(4, equals - 4), word.substr(equals + 1)));
    else if (word[0] == 'u') is_update = true;
    else if (word[0] == 'd') files.push_back(ucg::directory(word.substr(4)));
    else if (word[0] == 'k') texts.push_back(ucg::secrets(word.substr(5)));
    else if (word[1] == 'i') files.push_back(ucg::file(word.substr(5)));
    else texts.push_back(ucg::arguments(argc - i, argv + i)), i = argc;
  }
  if (is_update) updates.swap(texts);
  switch (std::atoi(argv[1])) {
%s
  }
}
"""


def run(*command, variables=None):
    result = subprocess.run(command, capture_output=True, env={**os.environ, **(variables or {})})
    assert result.returncode in (0, 1, 2), f"{command} exits with {result.returncode}: {result.stderr}"
    return result


def generate(stem):
    return run("ucg", "gen", f"{stem}.ucg", "-o", f"{stem}.hpp", "--loader", f"{stem}.cpp")


def validator_for(*words):
    schema = json.loads(output_of("ucg", "schema", *words))
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def compile_program(starts, seed):
    """`starts` are as `stem::name`. The seed chooses the compiler."""
    stems = dict.fromkeys(start.partition(":")[0] for start in starts)
    includes = "".join(f'#include "{stem}.hpp"\n#include "{stem}.cpp"\n' for stem in stems)
    cases = "".join(f"case {number}: return finish(ucg::load<cfg::{start}>(files, texts));\n"
                    for number, start in enumerate(starts))
    Path("main.cpp").write_text(PROGRAM % (includes, TESTS / "cpp/print_data.hpp", cases))
    folder = os.environ["UCG_BUILD"]
    output_of(["g++", "clang++"][seed % 2], f"-std=c++{[17, 20][seed // 2 % 2]}", *WARNINGS, "main.cpp",
              f"-I{TESTS.parent}/codegen/loader/include", f"{folder}/codegen/libucg_loader.a")
