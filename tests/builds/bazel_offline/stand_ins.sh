#!/usr/bin/env bash
# Usage: stand_ins.sh PREFIX DIR
# Sets up the Bazel 7, 8 or 9 that conda installed in PREFIX to run with no registry and no download. DIR gets a
# stand-in for each module, and `bazel`, which starts it with those. The tests take DIR from UCG_TEST_BAZEL.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
prefix=$1
installs=("$prefix"/share/bazel/install/*/)
install=${installs[0]}
major=$(cut -d. -f1 "$install/build-label.txt")
rm -rf "$2"
mkdir -p "$2"/{registry,modules}
cd "$2"

# Makes a module that has nothing yet but its name.
new_module() {
  mkdir "modules/$1"
  printf 'module(name = "%s")\n%s\n' "$1" "${2:-}" >"modules/$1/MODULE.bazel"
}

# What Bazel itself depends on.
cp -R "$here/modules/platforms" modules
[ "$major" = 7 ] || cp -R "$here/modules/rules_shell" modules
cp -R "$install"/platforms/{cpu,os} modules/platforms
if [ "$major" -ge 9 ]; then
  cp -R "$here/modules/rules_cc_9" modules/rules_cc
else
  cp -R "$here/modules/rules_cc_8" modules/rules_cc
  cp "$here/rules_cc/cc/defs.bzl" modules/rules_cc/cc
fi
# The rest are named, and never loaded. With `repo_name = None`, Bazel only sets a lowest version.
grep -v 'repo_name = None' "$install/embedded_tools/MODULE.bazel" | grep -oP '^bazel_dep\(name = "\K[^"]+' |
  while read -r name; do [ -d "modules/$name" ] || new_module "$name"; done

# The compiler sees the system's headers without those of ucg's libraries, which must come from their modules.
mkdir -p sysroot/usr/include
ln -s /usr/include/* sysroot/usr/include
rm sysroot/usr/include/{boost,toml++,yaml.h}
printf '#!/bin/sh\nexec gcc -isysroot %q "$@" -lstdc++ -lm\n' "$PWD/sysroot" >modules/rules_cc/gcc.sh
chmod +x modules/rules_cc/gcc.sh

quoted() { [ -z "$1" ] || echo "\"$1\""; }

# Usage: library MODULE INCLUDES LINKOPTS HEADER...
# Makes a module of a system library, with only the headers that those reach. INCLUDES is what the central
# registry's BUILD file has: without it, a header is found only from the module's root, and only in quotes.
library() {
  local module=$1 includes=$2 linkopts=$3
  shift 3
  new_module "$module" 'bazel_dep(name = "rules_cc")'
  mkdir -p "modules/$module/$includes"
  printf '#include <%s>\n' "$@" | g++ -std=c++20 -M -x c++ - |
    grep -oP '(?<= /usr/include/)(boost/|toml\+\+/|yaml\.h)\S*' |
    (into=$PWD/modules/$module/$includes && cd /usr/include && sort -u | xargs cp --parents -t "$into")
  cat >"modules/$module/BUILD.bazel" <<BUILD
load("@rules_cc//cc:defs.bzl", "cc_library")
cc_library(
    name = "$module",
    includes = [$(quoted "$includes")],
    linkopts = [$(quoted "$linkopts")],
    textual_hdrs = glob(["**"], exclude = ["*.bazel"]),
    visibility = ["//visibility:public"],
)
BUILD
}
library boost.json include -lboost_json boost/json.hpp boost/json/basic_parser_impl.hpp
library boost.program_options include -lboost_program_options boost/program_options.hpp
library boost.spirit include '' boost/spirit/home/x3.hpp
library libyaml include -lyaml yaml.h
library tomlplusplus '' '' toml++/toml.h
# The registry offers toml++ as one header, at the root.
mv modules/tomlplusplus/{toml++,parts}
echo '#include "parts/toml.h"' >modules/tomlplusplus/toml.hpp

echo 'block *' >downloads.cfg
{
  echo "common --registry='file://$PWD/registry' --experimental_downloader_config='$PWD/downloads.cfg'"
  echo 'common --lockfile_mode=off --check_direct_dependencies=off'
  for module in modules/*; do echo "common --override_module='${module#*/}=$PWD/$module'"; done
  if [ "$major" = 7 ]; then
    echo 'common --noenable_workspace'
    coverage='bazel_tools~remote_coverage_tools_extension~remote_coverage_tools'
  else
    echo 'common --incompatible_autoload_externally='
    coverage='bazel_tools+remote_coverage_tools_extension+remote_coverage_tools'
  fi
  echo "common --override_repository='$coverage=$here/remote_coverage_tools'"
  # A sandbox has a /tmp of its own, which would hide the tests' other repositories, and perhaps these.
  echo 'build --sandbox_add_mount_pair=/tmp'
} >bazelrc

# Conda's own `bazel` script starts no server, and the program finds its libraries only from this install base.
printf '#!/usr/bin/env bash\nJAVA_HOME=%q exec %q --nosystem_rc --install_base=%q --bazelrc=%q "$@"\n' \
  "$prefix/lib/jvm" "$prefix/bin/bazel-real" "$install" "$PWD/bazelrc" >bazel
chmod +x bazel
echo "$major" >major
