"""ucg_test and ucg_format_test: a run of the tool as a Bazel test."""

load(":inputs.bzl", "FILE_ATTRS", "collect_inputs", "require_sources")
load(":paths.bzl", "in_runfiles")
load(":settings.bzl", "SETTING_ATTRS", "setting_flags")
load(":toolchain.bzl", "TOOLCHAINS", "find_tool", "tool_attributes")

# From Bazel 9 a test runs by default on the target platform, which in a cross build may run nothing. With a
# group of this name, it runs on the platform that the tool is chosen for.
_GROUP = "test" if hasattr(config, "exec") else None
_RULE_OPTIONS = {"exec_groups": {_GROUP: exec_group(toolchains = TOOLCHAINS)}} if _GROUP else {}

_TEST_ATTRS = dict(
    tool_attributes(config.exec(_GROUP) if _GROUP else "exec"),
    _script = attr.label(default = Label("//bazel/private:run_test.sh.in"), allow_single_file = True),
)

def _short_path(file):
    return file.short_path

def _shell_words(words):
    return " ".join(["'%s'" % word.replace("'", "'\\''") for word in words])

def _test_of_sources(ctx, words, files, advice = None):
    """Gives the providers of a test that runs the tool with `words` on `srcs`, among `files`."""
    require_sources(ctx)
    tool = find_tool(ctx, _GROUP)
    command = '%s "$@" -- %s' % (
        _shell_words(["./" + tool.ucg.executable.short_path] + words),
        _shell_words([src.short_path for src in ctx.files.srcs]),
    )
    script = ctx.actions.declare_file(ctx.label.name + ".run.sh")
    ctx.actions.expand_template(
        template = ctx.file._script,
        output = script,
        substitutions = {"@command@": "%s || { echo %s; exit 1; }" % (command, _shell_words([advice])) if advice else "exec " + command},
        is_executable = True,
    )
    runfiles = ctx.runfiles([tool.ucg.executable], transitive_files = files).merge(tool.runfiles)
    return [DefaultInfo(executable = script, runfiles = runfiles)]

def _command(ctx):
    if not ctx.attr.vary:
        return ["test"] + (["--error=" + ctx.attr.error] if ctx.attr.error else [])
    if ctx.attr.error:
        fail("`error` and `vary` do not go together: set the values that should fail in `defines`")
    if len(ctx.files.vary) != 1:
        fail('`vary` takes one file and the name of a constraint in it: write vary = {"options.ucg": "Options"}')
    return ["check", "--vary=%s:%s" % (ctx.files.vary[0].short_path, ctx.attr.vary.values()[0])]

def _ucg_test_impl(ctx):
    inputs = collect_inputs(ctx)
    declared = ctx.actions.declare_file(ctx.label.name + ".inputs")
    ctx.actions.write(declared, ctx.actions.args().set_param_file_format("multiline").add_all(inputs.files, map_each = _short_path))

    # Runfiles hold generated and source files in one tree, so there are no roots to overlay.
    folders = inputs.import_dirs.to_list() + inputs.repositories.to_list()
    words = (_command(ctx) + setting_flags(ctx) + ["--declared-inputs=" + declared.short_path] +
             ["--import-dir=" + in_runfiles(folder) for folder in folders])
    return _test_of_sources(ctx, words, depset([declared], transitive = [inputs.files]))

ucg_test = rule(
    doc = "Runs `ucg test` on each UCG file, and fails if an assert does.",
    implementation = _ucg_test_impl,
    attrs = dict(
        FILE_ATTRS.items() + SETTING_ATTRS.items() + _TEST_ATTRS.items(),
        error = attr.string(doc = "Pass only if each file fails with an error that says this."),
        vary = attr.label_keyed_string_dict(doc = "A file, and its constraint whose settings to try.", allow_files = [".ucg"]),
    ),
    test = True,
    **_RULE_OPTIONS
)

def _ucg_format_test_impl(ctx):
    advice = "help: `ucg fmt -w FILE` lays a file out"
    return _test_of_sources(ctx, ["fmt", "--check", "--hermetic"], depset(ctx.files.srcs), advice)

ucg_format_test = rule(
    doc = "Fails if `ucg fmt` would change a file.",
    implementation = _ucg_format_test_impl,
    attrs = dict(_TEST_ATTRS, srcs = FILE_ATTRS["srcs"]),
    test = True,
    **_RULE_OPTIONS
)
