"""The rule behind ucg_library that runs `ucg gen`."""

load(":actions.bzl", "ACTION_ATTRS", "prepare_actions", "run_tool")
load(":info.bzl", "UcgInfo", "ucg_info")
load(":inputs.bzl", "collect_inputs")
load(":paths.bzl", "include_path", "sources_by_output")
load(":toolchain.bzl", "TOOLCHAINS")

def _is_identifier(text):
    return text.replace("_", "a").isalnum() and not text[0].isdigit()

def _naming_flags(ctx):
    """Checks the form of the names. The tool knows which words C++ keeps for itself."""
    flags = []
    if ctx.attr.namespace:
        if not all([_is_identifier(part) for part in ctx.attr.namespace.split("::")]):
            fail('%r cannot name a C++ namespace: write namespace = "app" or "company::app"' %
                 ctx.attr.namespace)
        flags.append("--namespace=" + ctx.attr.namespace)
    if ctx.attr.constant_name:
        if not _is_identifier(ctx.attr.constant_name):
            fail('%r cannot name a C++ constant: write constant_name = "settings"' % ctx.attr.constant_name)
        flags.append("--name=" + ctx.attr.constant_name)
    return flags

def _library_info(ctx, inputs, sources):
    deps = [dep[UcgInfo] for dep in ctx.attr.deps if dep[UcgInfo].library]
    own = struct(
        constant_name = ctx.attr.constant_name,
        deps = tuple([dep.library for dep in deps]),
        name = str(ctx.label),
        namespace = ctx.attr.namespace,
        sources = tuple(sources.items()),
    )
    return ucg_info(ctx, inputs, own.name, depset([own], transitive = [dep.libraries for dep in deps], order = "preorder"))

def _targets_entry(library):
    """Gives one entry of the file that `ucg gen --targets` reads."""
    return json.encode({
        "constant_name": library.constant_name,
        "deps": library.deps,
        "name": library.name,
        "namespace": library.namespace,
        "sources": [{"file": src.path, "header": header} for header, src in library.sources],
    })

def _ucg_generate_impl(ctx):
    inputs = collect_inputs(ctx)
    sources = sources_by_output(ctx.files.srcs, [include_path(ctx.attr.include_prefix, src) + ".hpp" for src in ctx.files.srcs])
    info = _library_info(ctx, inputs, sources)
    targets = ctx.actions.args().add_joined(info.libraries, map_each = _targets_entry, join_with = ",", format_joined = "[%s]")
    common = prepare_actions(ctx, inputs, {"targets": targets})
    flags = _naming_flags(ctx) + (["--json"] if ctx.attr.json else [])

    headers = []
    cpp_files = []
    for header, src in sources.items():
        headers.append(ctx.actions.declare_file(ctx.attr.include_root + "/" + header))
        outputs = [headers[-1]]
        args = ctx.actions.args().add_all(flags).add("--output", headers[-1])
        for is_wanted, flag, ending in [(ctx.attr.split, "--source", ".cpp"), (ctx.attr.loader, "--loader", ".loader.cpp")]:
            if is_wanted:
                # The object file takes this name, and Bazel 4 passes that to the linker unquoted.
                name = src.basename.replace(" ", "%20") + ending
                cpp_files.append(ctx.actions.declare_file(name, sibling = headers[-1]))
                outputs.append(cpp_files[-1])
                args.add(flag, cpp_files[-1])
        run_tool(
            ctx,
            common,
            "gen",
            [args.add("--", src)],
            outputs = outputs,
            mnemonic = "UcgGen",
            progress_message = "Generating C++ from " + src.short_path,
        )

    # Bazel builds a cc_library's headers only for a compiler. As validations, a fault in a UCG file
    # also fails a build of the library alone.
    groups = OutputGroupInfo(cpp_files = depset(cpp_files), _validation = depset(headers))
    return [DefaultInfo(files = depset(headers)), groups, info]

ucg_generate = rule(
    doc = "Gives a header for each source, and with `split` or `loader` source files in the output group `cpp_files`.",
    implementation = _ucg_generate_impl,
    attrs = dict(
        ACTION_ATTRS,
        constant_name = attr.string(),
        include_prefix = attr.string(),
        include_root = attr.string(doc = "The folder, in this package, that include paths start from."),
        json = attr.bool(),
        loader = attr.bool(),
        namespace = attr.string(),
        split = attr.bool(),
    ),
    toolchains = TOOLCHAINS,
)
