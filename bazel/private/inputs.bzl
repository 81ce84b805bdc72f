"""What the rules share: the attributes that say what UCG files may read, and the flags for them."""

load(":paths.bzl", "folder_in", "join")

UcgInfo = provider(
    doc = "What a ucg_library gives to the targets that import its files.",
    fields = {
        "inputs": "struct of depsets, over the library and its deps: see `collect_inputs`",
        "name": "the library's name among `targets`",
        "targets": "depset of entries for `ucg gen --targets`, as JSON text, with the library's own first",
    },
)

def _find_ucg_info_impl(_target, ctx):
    return [headers[UcgInfo] for headers in getattr(ctx.rule.attr, "hdrs", []) if UcgInfo in headers][:1]

# A ucg_library is a plain cc_library, so its UcgInfo is on the target that makes its headers.
# Reaching that through an aspect, not by its name, lets `deps` hold aliases and selects.
_find_ucg_info = aspect(implementation = _find_ucg_info_impl)

def compiler_attribute(cfg):
    """The attribute that holds the tool, built for the platform that `cfg` gives."""
    return attr.label(default = Label("//bazel:compiler"), allow_files = True, cfg = cfg, executable = True)

INPUT_ATTRS = {
    "data": attr.label_list(
        doc = "Files that are included, or imported without a header of their own.",
        allow_files = True,
    ),
    "defines": attr.string_dict(doc = "The UCG expression for each `defines.NAME`."),
    "deps": attr.label_list(
        doc = "The ucg_library targets whose files are imported.",
        allow_files = True,  # Only so that the refusal can say where a file belongs.
        aspects = [_find_ucg_info],
    ),
    "env": attr.string_dict(doc = "The text of each `env.NAME`. There are no other variables."),
    "imports": attr.string_list(doc = "Folders, from this package, to search. Dependents search them too."),
    "srcs": attr.label_list(doc = "The UCG files.", allow_files = [".ucg"]),
    "string_defines": attr.string_dict(doc = "The text of each `defines.NAME` that is a str."),
    "warnings_as_errors": attr.bool(doc = "Fail on a warning."),
    "_compiler": compiler_attribute("exec"),
}

_WORDS_WITH_VALUES = ["FALSE", "NULL", "OFF", "ON", "TRUE", "false", "true"]

def _is_bare_word(text):
    is_symbol = text[:1].isalpha() and text.replace("_", "").replace("-", "").isalnum()
    return is_symbol and text not in _WORDS_WITH_VALUES

def _check_attributes(ctx):
    if not ctx.files.srcs:
        fail('`srcs` has no file: write srcs = ["app.ucg"]')
    for dep in ctx.attr.deps:
        if UcgInfo not in dep:
            fail("%s is in `deps`, but is not a ucg_library: put plain files in `data`" % dep.label)
    for attribute, example in [("defines", '{"port": "8080"}'), ("string_defines", '{"v": "1.10"}'), ("env", '{"STAGE": "prod"}')]:
        for name in getattr(ctx.attr, attribute):
            if not name or "=" in name:
                fail("%r cannot be a name in `%s`: write %s = %s" % (name, attribute, attribute, example))
    for name, value in ctx.attr.defines.items():
        if _is_bare_word(value):
            fail("a value in `defines` is a UCG expression, so a str needs its own quotes: write {%r: '%r'}, or use `string_defines`" %
                 (name, value))

def _import_dir(ctx, folder):
    path = join(ctx.label.package, folder)
    if folder.startswith("/") or path == None:
        fail('%r in `imports` is outside the repository: write a folder from this package, such as "lib"' %
             folder)
    return folder_in(ctx.label, path)

def collect_inputs(ctx):
    """Checks the attributes of INPUT_ATTRS, and gathers what they let the tool read.

    Args:
      ctx: the rule's context.

    Returns:
      A struct of depsets: `files`, and three of folders, with this target's before those of its deps:
      `import_dirs`, `repositories` (their roots) and `output_trees` (the roots of generated files).
    """
    _check_attributes(ctx)
    files = ctx.files.srcs + ctx.files.data + getattr(ctx.files, "vary", [])
    own = {
        "files": files,
        "import_dirs": [_import_dir(ctx, folder) for folder in ctx.attr.imports],
        "output_trees": [file.root.path for file in files if not file.is_source],
        "repositories": [folder_in(label, "") for label in [ctx.label] + [file.owner for file in files]],
    }
    return struct(**{
        field: depset(
            items,
            transitive = [getattr(dep[UcgInfo].inputs, field) for dep in ctx.attr.deps],
            order = "default" if field == "files" else "preorder",
        )
        for field, items in own.items()
    })

def setting_flags(ctx):
    """The flags that do not depend on where the tool runs."""
    return (["--hermetic", "--build-system=bazel"] +
            (["--werror"] if ctx.attr.warnings_as_errors else []) +
            ["--define=%s=%s" % item for item in ctx.attr.defines.items()] +
            ["--define-str=%s=%s" % item for item in ctx.attr.string_defines.items()] +
            ["--env=%s=%s" % item for item in ctx.attr.env.items()])

def write_lines(ctx, suffix, lines):
    """Writes an Args object to a file of this target, so that no depset is flattened in analysis.

    Args:
      ctx: the rule's context.
      suffix: what follows the target's name in the file's.
      lines: the Args object.

    Returns:
      The file.
    """
    file = ctx.actions.declare_file(ctx.label.name + suffix)
    lines.set_param_file_format("multiline")
    ctx.actions.write(file, lines)
    return file

def _path(folder):
    return folder.path

def _runnable_tool(ctx):
    tool = ctx.executable._compiler
    if "/" in tool.path:
        return tool

    # A path with no folder, as a file of the root package has, would be looked for on PATH.
    link = ctx.actions.declare_file("%s.tool/%s" % (ctx.label.name, tool.basename))
    ctx.actions.symlink(output = link, target_file = tool, is_executable = True)
    return link

def prepare_actions(ctx, inputs):
    """Gives what every action of one target has in common.

    Args:
      ctx: the rule's context.
      inputs: what `collect_inputs` gave.

    Returns:
      A struct with `tool`; `flags`, an Args object; and `files`, a depset of all that they let it read.
    """

    # With this list, an undeclared import fails even where there is no sandbox.
    declared = write_lines(ctx, ".inputs", ctx.actions.args().add_all(inputs.files))
    flags = ctx.actions.args()
    flags.add_all(setting_flags(ctx))
    flags.add(declared, format = "--declared-inputs=%s")
    flags.add("--root=.")
    flags.add_all(inputs.output_trees, format_each = "--root=%s")
    for folders in [inputs.import_dirs, inputs.repositories]:
        flags.add_all(folders, map_each = _path, format_each = "--import-dir=%s")
    files = depset([declared, ctx.executable._compiler], transitive = [inputs.files])
    return struct(tool = _runnable_tool(ctx), flags = flags, files = files)
