"""The rule behind ucg_library that runs `ucg gen`."""

load(":inputs.bzl", "INPUT_ATTRS", "UcgInfo", "collect_inputs", "prepare_actions", "write_lines")
load(":paths.bzl", "include_path", "sources_by_output")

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

def _ucg_info(ctx, inputs, sources):
    deps = [dep[UcgInfo] for dep in ctx.attr.deps]
    name = str(ctx.label)
    entry = json.encode({
        "constant_name": ctx.attr.constant_name,
        "deps": [dep.name for dep in deps],
        "name": name,
        "namespace": ctx.attr.namespace,
        "sources": [{"file": src.path, "header": header} for header, src in sources.items()],
    })
    targets = depset([entry], transitive = [dep.targets for dep in deps], order = "preorder")
    return UcgInfo(inputs = inputs, name = name, targets = targets)

def _ucg_generate_impl(ctx):
    inputs = collect_inputs(ctx)
    common = prepare_actions(ctx, inputs)
    sources = sources_by_output(ctx.files.srcs, [include_path(ctx.attr.include_prefix, src) + ".hpp" for src in ctx.files.srcs])
    info = _ucg_info(ctx, inputs, sources)
    target_list = ctx.actions.args().add_joined(info.targets, join_with = ",", format_joined = "[%s]")
    targets = write_lines(ctx, ".targets.json", target_list)
    flags = _naming_flags(ctx) + (["--json"] if ctx.attr.json else [])

    headers = []
    cpp_files = []
    for header, src in sources.items():
        headers.append(ctx.actions.declare_file(ctx.attr.include_root + "/" + header))
        outputs = [headers[-1]]
        args = ctx.actions.args().add_all(flags).add("--targets", targets).add("--output", headers[-1])
        for is_wanted, flag, ending in [(ctx.attr.split, "--source", ".cpp"), (ctx.attr.loader, "--loader", ".loader.cpp")]:
            if is_wanted:
                # The object file takes this name, and Bazel 4 passes that to the linker unquoted.
                name = src.basename.replace(" ", "%20") + ending
                cpp_files.append(ctx.actions.declare_file(name, sibling = headers[-1]))
                outputs.append(cpp_files[-1])
                args.add(flag, cpp_files[-1])
        ctx.actions.run(
            executable = common.tool,
            arguments = ["gen", common.flags, args.add("--", src)],
            inputs = depset([targets], transitive = [common.files]),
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
        INPUT_ATTRS,
        constant_name = attr.string(),
        include_prefix = attr.string(),
        include_root = attr.string(doc = "The folder, in this package, that include paths start from."),
        json = attr.bool(),
        loader = attr.bool(),
        namespace = attr.string(),
        split = attr.bool(),
    ),
)
