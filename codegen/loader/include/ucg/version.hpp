#pragma once

// CMake reads the project's version from this line. MODULE.bazel repeats it.
#define UCG_VERSION "1.1.0"
