"""Runs the tool during the build.

With path mapping, Bazel turns bazel-out/k8-opt/bin into bazel-out/cfg/bin as it starts an action, so that
configurations share cached results. It can do that only for a File in an Args object, or for a path that a
`map_each` func reads. So no path of a generated file is ever kept as text, or written to a file in advance.
"""

load(":inputs.bzl", "FILE_ATTRS", "require_sources")
load(":settings.bzl", "SETTING_ATTRS", "setting_flags")
load(":toolchain.bzl", "find_tool", "tool_attributes")

ACTION_ATTRS = dict(FILE_ATTRS.items() + SETTING_ATTRS.items() + tool_attributes("exec").items())

# True from Bazel 7.1. Earlier ones may garble names outside ASCII in an action's own parameter file.
_HAS_PATH_MAPPING = hasattr(native, "repo_name")

def _pass_in_file(ctx, name, lines):
    """Gives the Args object and the inputs that pass `--name=FILE`, where the file has a line for each word."""
    lines.set_param_file_format("multiline")
    if _HAS_PATH_MAPPING:
        return lines.use_param_file("--%s=%%s" % name, use_always = True), []
    file = ctx.actions.declare_file("%s.%s" % (ctx.label.name, name))
    ctx.actions.write(file, lines)
    return ctx.actions.args().add(file, format = "--%s=%%s" % name), [file]

def _root(file):
    return file.root.path

def _runnable(ctx, tool):
    if "/" in tool.executable.path:
        return tool

    # A path with no folder, as a file of the root package has, would be looked for on PATH.
    link = ctx.actions.declare_file("%s.tool/%s" % (ctx.label.name, tool.executable.basename))
    ctx.actions.symlink(output = link, target_file = tool.executable, is_executable = True)
    return link

def prepare_actions(ctx, inputs, lists = {}):
    """Gives what every action of one target has in common, for `run_tool`.

    Args:
      ctx: the context of a rule that has ACTION_ATTRS and TOOLCHAINS.
      inputs: what `collect_inputs` gave.
      lists: for each option that takes a file, such as "targets", an Args object with the file's lines.

    Returns:
      A struct.
    """
    require_sources(ctx)
    flags = ctx.actions.args().add_all(setting_flags(ctx)).add("--root=.")
    flags.add_all(inputs.generated, map_each = _root, format_each = "--root=%s", uniquify = True, expand_directories = False)
    for folders in [inputs.import_dirs, inputs.repositories]:
        flags.add_all(folders, format_each = "--import-dir=%s")

    # With this list, an undeclared import fails even where there is no sandbox.
    declared = ctx.actions.args().add_all(inputs.files)
    arguments = [flags]
    files = []
    for name, lines in [("declared-inputs", declared)] + lists.items():
        option, written = _pass_in_file(ctx, name, lines)
        arguments.append(option)
        files.extend(written)
    tool = find_tool(ctx).ucg
    return struct(arguments = arguments, executable = _runnable(ctx, tool), files = depset(files, transitive = [inputs.files]), tool = tool)

def run_tool(ctx, common, verb, arguments, **kwargs):
    """Adds one action.

    Args:
      ctx: the rule's context.
      common: what `prepare_actions` gave.
      verb: the tool's command.
      arguments: Args objects, with the rest of its words.
      **kwargs: `outputs`, `mnemonic` and `progress_message`.
    """
    ctx.actions.run(
        executable = common.executable,
        arguments = [verb] + common.arguments + arguments,
        execution_requirements = {"supports-path-mapping": "1"} if _HAS_PATH_MAPPING else {},
        inputs = common.files,
        tools = [common.tool],
        **kwargs
    )
