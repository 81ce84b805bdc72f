"""ucg_library: generated headers in a cc_library."""

load("@rules_cc//cc:defs.bzl", "cc_library")
load(":generate.bzl", "ucg_generate")

# Which of the macro's targets each further attribute goes to.
_FOR_ALL = ["compatible_with", "restricted_to", "tags", "target_compatible_with", "testonly"]
_INPUTS = ["data", "defines", "env", "imports", "srcs", "string_defines", "warnings_as_errors"]
_FOR_ACTIONS = ["exec_compatible_with", "exec_properties"]
_FOR_LIBRARY = ["alwayslink", "copts", "deprecation", "features", "licenses", "linkstatic", "visibility"]

# An old Bazel runs no validations, and builds a library's headers only if it has something to compile.
_RUNS_VALIDATIONS = hasattr(native, "package_relative_label")

def files_to_compile():
    """The `srcs` of a library of headers."""
    return [] if _RUNS_VALIDATIONS else [Label("//bazel/private:empty.cpp")]

def only(attributes, names):
    return {name: value for name, value in attributes.items() if name in names}

def split_attributes(macro, attributes, own, named = []):
    """Refuses an unknown attribute.

    Args:
      macro: the macro's name, for the message.
      attributes: those that it was given.
      own: those of its own that go to the target which makes the headers.
      named: its other parameters, for the message.

    Returns:
      The names of the attributes for that target, and of those for the cc_library.
    """
    for_headers = _FOR_ALL + _INPUTS + own + _FOR_ACTIONS
    for attribute in attributes:
        if attribute not in for_headers + _FOR_LIBRARY:
            fail("%s has no attribute `%s`: its own are %s" % (macro, attribute, ", ".join(sorted(_INPUTS + own + named))))
    return for_headers, _FOR_ALL + _FOR_ACTIONS + _FOR_LIBRARY

def ucg_library(name, deps = [], split = False, json = False, loader = False, **kwargs):
    """Makes a C++ library with a header for each UCG file.

    Args:
      name: the cc_library to depend on.
      deps: the ucg_library and ucg_files targets whose files are imported. A ucg_library shares its C++ types.
      split: put the values in a source file, so that editing one recompiles only that.
      json: let every type convert through boost::json::value_from, and link Boost.JSON.
      loader: let ucg::load() override the values at run time, and link the library that it needs.
      **kwargs: `srcs`, `data`, `imports`, `namespace`, `constant_name`, `include_prefix`, `defines`,
        `string_defines`, `env`, `warnings_as_errors`, and Bazel's common attributes. docs/bazel.md describes them.
    """
    own = ["constant_name", "include_prefix", "namespace"]
    for_headers, for_library = split_attributes("ucg_library", kwargs, own, ["deps", "json", "loader", "split"])

    # A folder for each library lets several be made from one file, each with the same include path.
    include_root = name + "_ucg"
    ucg_generate(
        name = name + "_ucg_hdrs",
        deps = deps,
        include_root = include_root,
        json = json,
        loader = loader,
        split = split,
        visibility = ["//visibility:private"],
        **only(kwargs, for_headers)
    )
    cpp_files = files_to_compile()
    if split or loader:
        cpp_files = [name + "_ucg_srcs"]
        native.filegroup(
            name = name + "_ucg_srcs",
            srcs = [name + "_ucg_hdrs"],
            output_group = "cpp_files",
            visibility = ["//visibility:private"],
            **only(kwargs, _FOR_ALL)
        )

        # Older toolchains compile C++11 or 14 unless they are told.
        kwargs.setdefault("copts", select({
            "@bazel_tools//src/conditions:windows": ["/std:c++17"],
            "//conditions:default": ["-std=c++17"],
        }))
    if loader:
        # Its code calls the loader by a hidden name, so it cannot be in a shared library without that.
        kwargs["linkstatic"] = True
    cc_library(
        name = name,
        srcs = cpp_files,
        hdrs = [name + "_ucg_hdrs"],
        strip_include_prefix = include_root,
        deps = deps + ([Label("//bazel:boost_json")] if json else []) + ([Label("//:loader")] if loader else []),
        **only(kwargs, for_library)
    )
