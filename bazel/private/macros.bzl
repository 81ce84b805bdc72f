"""ucg_macros: headers of #defines in a cc_library."""

load("@rules_cc//cc:defs.bzl", "cc_library")
load(":actions.bzl", "ACTION_ATTRS")
load(":convert.bzl", "convert_each")
load(":library.bzl", "files_to_compile", "only", "split_attributes")
load(":paths.bzl", "include_path", "join", "output_folder")
load(":toolchain.bzl", "TOOLCHAINS")

def _ucg_macro_headers_impl(ctx):
    prefix = ctx.attr.prefix
    if prefix and (not prefix.replace("_", "a").isalnum() or prefix[0].isdigit()):
        fail('%r cannot start the name of a macro: write prefix = "FW_"' % prefix)
    names = [include_path(ctx.attr.include_prefix, src) + ".h" for src in ctx.files.srcs]
    if ctx.attr.output:
        if len(names) != 1 or ctx.attr.output.endswith("/"):
            fail('`output` is what one header is included by, for one source: write output = "event2/event-config.h"')
        names = [join(output_folder("include_prefix", ctx.attr.include_prefix), output_folder("output", ctx.attr.output))]
    style = {"--macro-bools=": ctx.attr.bools, "--macro-case=": ctx.attr.case, "--macro-prefix=": prefix}
    flags = [flag + word for flag, word in style.items() if word] + (["--macro-types"] if ctx.attr.types else [])
    headers = convert_each(ctx, "macros", ctx.attr.include_root, names, flags)
    return [DefaultInfo(files = depset(headers)), OutputGroupInfo(_validation = depset(headers))]

_ucg_macro_headers = rule(
    doc = "Gives a header for each source.",
    implementation = _ucg_macro_headers_impl,
    attrs = dict(
        ACTION_ATTRS,
        bools = attr.string(values = ["", "numbers", "ifdef"]),
        case = attr.string(values = ["", "upper", "keep"]),
        include_prefix = attr.string(),
        include_root = attr.string(),
        output = attr.string(),
        prefix = attr.string(),
        types = attr.bool(),
    ),
    toolchains = TOOLCHAINS,
)

def ucg_macros(name, **kwargs):
    """Makes a C or C++ library with a header of macros for each UCG file.

    Args:
      name: the cc_library to depend on.
      **kwargs: `prefix`, `case`, `bools`, `types`, `output`, `include_prefix`, the attributes of every rule, and
        Bazel's common attributes. docs/bazel.md describes them.
    """
    for_headers, for_library = split_attributes("ucg_macros", kwargs, ["bools", "case", "deps", "include_prefix", "output", "prefix", "types"])
    _ucg_macro_headers(
        name = name + "_ucg_hdrs",
        include_root = name + "_ucg",
        visibility = ["//visibility:private"],
        **only(kwargs, for_headers)
    )
    cc_library(
        name = name,
        srcs = files_to_compile(),
        hdrs = [name + "_ucg_hdrs"],
        strip_include_prefix = name + "_ucg",
        **only(kwargs, for_library)
    )
