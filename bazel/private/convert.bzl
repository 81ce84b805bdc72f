"""ucg_convert and ucg_schema: JSON, YAML and the other formats."""

load(":actions.bzl", "ACTION_ATTRS", "prepare_actions", "run_tool")
load(":inputs.bzl", "collect_inputs")
load(":paths.bzl", "join", "output_folder", "sources_by_output")
load(":toolchain.bzl", "TOOLCHAINS")

# As `ucg converters` lists them. Bazel must know a file's name before it runs the tool.
_EXTENSIONS = {
    "cpp": ".ucg.hpp",
    "env": ".env",
    "exec": ".sh",
    "flags": ".txt",
    "json": ".json",
    "macros": ".ucg.h",
    "text": ".txt",
    "toml": ".toml",
    "xml": ".xml",
    "yaml": ".yaml",
    "yamlmulti": ".yaml",
}

def convert_each(ctx, format, folder, names, flags = [], verb = "eval", last_words = []):
    """Adds a run of the tool for each source.

    Args:
      ctx: the rule's context.
      format: what to write.
      folder: where the outputs go, in this package.
      names: the path of each source's output in that folder.
      flags: further words for the tool.
      verb: the tool's command.
      last_words: what follows the source.

    Returns:
      The outputs.
    """
    common = prepare_actions(ctx, collect_inputs(ctx))
    outputs = []
    for name, src in sources_by_output(ctx.files.srcs, names).items():
        outputs.append(ctx.actions.declare_file(join(folder, name)))
        args = ctx.actions.args().add("--format", format).add_all(flags).add("--output", outputs[-1])
        run_tool(
            ctx,
            common,
            verb,
            [args.add("--", src).add_all(last_words)],
            outputs = [outputs[-1]],
            mnemonic = "UcgConvert",
            progress_message = "Converting %s to %s" % (src.short_path, format),
        )
    return outputs

def _write_outputs(ctx, extension, **how):
    names = [src.basename[:-len(".ucg")] + extension for src in ctx.files.srcs]
    if ctx.attr.output:
        if len(names) != 1 or "/" in ctx.attr.output:
            fail('`output` is the name of one file, for one source: write output = "board.ld"')
        names = [ctx.attr.output]
    outputs = convert_each(ctx, ctx.attr.format, output_folder("output_dir", ctx.attr.output_dir), names, **how)
    return [DefaultInfo(files = depset(outputs), runfiles = ctx.runfiles(outputs))]

def _ucg_convert_impl(ctx):
    if ctx.attr.format not in _EXTENSIONS:
        fail("`format` cannot be %r: the formats are %s" % (ctx.attr.format, ", ".join(_EXTENSIONS)))
    return _write_outputs(ctx, _EXTENSIONS[ctx.attr.format])

def _ucg_schema_impl(ctx):
    flags = ["--partial"] if ctx.attr.partial else []
    if ctx.attr.env_prefix:
        flags.append("--env-prefix=" + ctx.attr.env_prefix)
    extension = ".md" if ctx.attr.format == "markdown" else ".schema.json"
    return _write_outputs(ctx, extension, flags = flags, verb = "schema", last_words = [ctx.attr.constraint])

_OUTPUT_ATTRS = dict(
    ACTION_ATTRS,
    output = attr.string(doc = "The name of the output, if there is one source."),
    output_dir = attr.string(doc = "The folder, in this package, for the outputs."),
)

ucg_convert = rule(
    doc = "Writes the `out` value of each UCG file, or else its data bindings, in a format.",
    implementation = _ucg_convert_impl,
    attrs = dict(
        _OUTPUT_ATTRS,
        format = attr.string(doc = "One of those that `ucg converters` lists.", default = "json"),
    ),
    toolchains = TOOLCHAINS,
)

ucg_schema = rule(
    doc = "Writes a JSON Schema, or a reference page, for a constraint.",
    implementation = _ucg_schema_impl,
    attrs = dict(
        _OUTPUT_ATTRS,
        constraint = attr.string(doc = "Its name, or that of a constant whose values are the defaults.", mandatory = True),
        env_prefix = attr.string(doc = "For a page: name each setting's variable too."),
        format = attr.string(default = "json", values = ["json", "markdown"]),
        partial = attr.bool(doc = "Require no field, for a file of overrides."),
    ),
    toolchains = TOOLCHAINS,
)
