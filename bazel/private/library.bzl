"""ucg_library: generated headers in a cc_library."""

load("@rules_cc//cc:defs.bzl", "cc_library")
load(":generate.bzl", "ucg_generate")

# Which of the macro's targets each further attribute goes to.
_FOR_ALL = ["compatible_with", "restricted_to", "tags", "target_compatible_with", "testonly"]
_FOR_GENERATOR = [
    "constant_name",
    "data",
    "defines",
    "env",
    "imports",
    "include_prefix",
    "namespace",
    "srcs",
    "warnings_as_errors",
]
_FOR_ACTIONS = ["exec_compatible_with", "exec_properties"]
_FOR_LIBRARY = ["alwayslink", "copts", "deprecation", "features", "licenses", "linkstatic", "visibility"]

# An old Bazel runs no validations, and builds a library's headers only if it has something to compile.
_RUNS_VALIDATIONS = hasattr(native, "package_relative_label")

def _only(attributes, names):
    return {name: value for name, value in attributes.items() if name in names}

def ucg_library(name, deps = [], split = False, json = False, **kwargs):
    """Makes a C++ library with a header for each UCG file.

    Args:
      name: the cc_library to depend on.
      deps: the ucg_library targets whose files are imported. Their C++ types are shared.
      split: put the values in a source file, so that editing one recompiles only that.
      json: let every type convert through boost::json::value_from, and link Boost.JSON.
      **kwargs: `srcs`, `data`, `imports`, `namespace`, `constant_name`, `include_prefix`, `defines`,
        `env`, `warnings_as_errors`, and Bazel's common attributes. docs/bazel.md describes them.
    """
    for attribute in kwargs:
        if attribute not in _FOR_ALL + _FOR_GENERATOR + _FOR_ACTIONS + _FOR_LIBRARY:
            fail("ucg_library has no attribute `%s`: its own are %s" %
                 (attribute, ", ".join(sorted(_FOR_GENERATOR + ["deps", "json", "split"]))))

    # A folder for each library lets several be made from one file, each with the same include path.
    include_root = name + "_ucg"
    ucg_generate(
        name = name + "_ucg_hdrs",
        deps = deps,
        include_root = include_root,
        json = json,
        split = split,
        visibility = ["//visibility:private"],
        **_only(kwargs, _FOR_ALL + _FOR_GENERATOR + _FOR_ACTIONS)
    )
    cpp_files = [] if _RUNS_VALIDATIONS else [Label("//bazel/private:empty.cpp")]
    if split:
        cpp_files = [name + "_ucg_srcs"]
        native.filegroup(
            name = name + "_ucg_srcs",
            srcs = [name + "_ucg_hdrs"],
            output_group = "cpp_files",
            visibility = ["//visibility:private"],
            **_only(kwargs, _FOR_ALL)
        )

        # Older toolchains compile C++11 or 14 unless they are told.
        kwargs.setdefault("copts", select({
            "@bazel_tools//src/conditions:windows": ["/std:c++17"],
            "//conditions:default": ["-std=c++17"],
        }))
    cc_library(
        name = name,
        srcs = cpp_files,
        hdrs = [name + "_ucg_hdrs"],
        strip_include_prefix = include_root,
        deps = deps + ([Label("//bazel:boost_json")] if json else []),
        **_only(kwargs, _FOR_ALL + _FOR_ACTIONS + _FOR_LIBRARY)
    )
