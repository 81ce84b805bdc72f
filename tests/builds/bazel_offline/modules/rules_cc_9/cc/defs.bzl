"""C++ rules that call GCC, and refuse what the real ones would.

A repository's root is searched only for includes in quotes, and <> finds only what `includes` or
`strip_include_prefix` offers. `implementation_deps` are hidden from dependents, libraries are archives whose
order matters, and a platform needs a toolchain. There are no shared libraries, and of the build's options only
-std counts. So with path mapping, a file is compiled once for the target and the exec platform.
"""

load("//cc/common:cc_info.bzl", "CcInfo")

_TYPE = Label("//:toolchain_type")

def _gcc_toolchain_impl(ctx):
    return [platform_common.ToolchainInfo(gcc = ctx.file.gcc)]

gcc_toolchain = rule(implementation = _gcc_toolchain_impl, attrs = {"gcc": attr.label(allow_single_file = True)})

def _search_flags(search):
    return [search.flag, search.folder, search.flag, search.output.root.path + "/" + search.folder]

def _link_flags(item):
    archive = ["-Wl,--whole-archive", item.archive.path, "-Wl,--no-whole-archive"] if item.whole else [item.archive.path]
    return archive + list(item.flags)

def _gather(own, targets, field, order = "default"):
    return depset(own, transitive = [getattr(target[CcInfo], field) for target in targets], order = order)

def _run(ctx, mnemonic, executable, args, inputs, output):
    ctx.actions.run(
        executable = executable,
        arguments = [args],
        execution_requirements = {"supports-path-mapping": "1"},
        inputs = inputs,
        mnemonic = mnemonic,
        outputs = [output],
        use_default_shell_env = True,
    )

def _make_archive(ctx, whole):
    """Compiles `srcs` into an archive, and gives that and the CcInfo."""
    archive = ctx.actions.declare_file(ctx.label.name + ".a")
    root = ctx.label.workspace_root or "."
    offered = ctx.attr.includes + ([ctx.attr.strip_include_prefix] if ctx.attr.strip_include_prefix else [])
    searches = [struct(flag = "-iquote", folder = root, output = archive)] + [
        struct(flag = "-isystem", folder = "/".join([root, ctx.label.package, folder]), output = archive)
        for folder in offered
    ]
    headers = ctx.files.hdrs + ctx.files.textual_hdrs
    all_deps = ctx.attr.deps + ctx.attr.implementation_deps

    standards = [flag for flag in ctx.fragments.cpp.cxxopts if flag.startswith("-std=")]
    objects = []
    for src in [src for src in ctx.files.srcs if src.extension in ["c", "cc", "cpp"]]:
        objects.append(ctx.actions.declare_file("_objs/%s/%d.o" % (ctx.label.name, len(objects))))
        args = ctx.actions.args().add_all([] if src.extension == "c" else standards).add_all(ctx.attr.copts)
        args.add_all(ctx.attr.local_defines, format_each = "-D%s")
        args.add_all(_gather(searches, all_deps, "search_paths"), map_each = _search_flags)
        args.add("-c", src).add("-o", objects[-1])
        _run(ctx, "CppCompile", ctx.toolchains[_TYPE].gcc, args, _gather([src] + headers, all_deps, "headers"), objects[-1])
    _run(ctx, "CppArchive", "/usr/bin/ar", ctx.actions.args().add("qcsD", archive).add_all(objects), objects, archive)

    item = struct(archive = archive, flags = tuple(ctx.attr.linkopts), whole = whole)
    return archive, CcInfo(
        headers = _gather(headers, ctx.attr.deps, "headers"),
        link_items = _gather([item], all_deps, "link_items", "topological"),
        search_paths = _gather(searches, ctx.attr.deps, "search_paths"),
    )

def _cc_library_impl(ctx):
    archive, info = _make_archive(ctx, ctx.attr.alwayslink)
    return [DefaultInfo(files = depset([archive])), info]

def _cc_binary_impl(ctx):
    items = _make_archive(ctx, whole = True)[1].link_items
    program = ctx.actions.declare_file(ctx.label.name)
    args = ctx.actions.args().add("-o", program).add_all(items, map_each = _link_flags)
    _run(ctx, "CppLink", ctx.toolchains[_TYPE].gcc, args, [item.archive for item in items.to_list()], program)
    runfiles = ctx.runfiles(ctx.files.data).merge_all([data[DefaultInfo].default_runfiles for data in ctx.attr.data])
    return [DefaultInfo(executable = program, runfiles = runfiles)]

_ATTRS = (
    {name: attr.label_list(allow_files = True) for name in ["data", "hdrs", "srcs", "textual_hdrs"]} |
    {name: attr.label_list(providers = [CcInfo]) for name in ["deps", "implementation_deps"]} |
    {name: attr.string_list() for name in ["copts", "includes", "linkopts", "local_defines"]} |
    {"alwayslink": attr.bool(), "linkstatic": attr.bool(), "strip_include_prefix": attr.string()}
)

cc_library = rule(implementation = _cc_library_impl, attrs = _ATTRS, fragments = ["cpp"], toolchains = [_TYPE])

cc_binary = rule(implementation = _cc_binary_impl, attrs = _ATTRS, executable = True, fragments = ["cpp"], toolchains = [_TYPE])
