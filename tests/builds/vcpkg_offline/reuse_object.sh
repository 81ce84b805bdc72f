#!/usr/bin/env bash
# Usage: reuse_object.sh BUILD_FOLDER COMPILER ARGUMENT...
# A compiler launcher that takes the object from another build of the same sources, to spare compiling ucg four times.
set -euo pipefail
build=$1
while [ "$1" != -o ]; do shift; done
# There the loader has its libraries inside it, and so the target of these objects has another name.
cp "$build/${2/ucg_loader.dir/ucg_loader_parts.dir}" "$2"
