"""ucg_test: the asserts of UCG files as a Bazel test."""

load(":inputs.bzl", "INPUT_ATTRS", "collect_inputs", "compiler_attribute", "setting_flags", "write_lines")

_HAS_EXEC_GROUPS = hasattr(config, "exec")

def _short_path(file):
    return file.short_path

def _shell_words(words):
    return " ".join(["'%s'" % word.replace("'", "'\\''") for word in words])

def _command(ctx):
    if not ctx.attr.vary:
        return ["test"]
    if len(ctx.files.vary) != 1:
        fail('`vary` takes one file and the name of a constraint in it: write vary = {"options.ucg": "Options"}')
    return ["check", "--vary=%s:%s" % (ctx.files.vary[0].short_path, ctx.attr.vary.values()[0])]

def _ucg_test_impl(ctx):
    inputs = collect_inputs(ctx)
    declared = write_lines(ctx, ".inputs", ctx.actions.args().add_all(inputs.files, map_each = _short_path))

    # Runfiles hold generated and source files in one tree, so there are no roots to overlay.
    folders = inputs.import_dirs.to_list() + inputs.repositories.to_list()
    options = (["./" + ctx.executable._compiler.short_path] + _command(ctx) + setting_flags(ctx) +
               ["--declared-inputs=" + declared.short_path] +
               ["--import-dir=" + folder.short_path for folder in folders])
    files = [src.short_path for src in ctx.files.srcs]

    script = ctx.actions.declare_file(ctx.label.name + ".run.sh")
    ctx.actions.expand_template(
        template = ctx.file._script,
        output = script,
        substitutions = {"@command@": '%s "$@" -- %s' % (_shell_words(options), _shell_words(files))},
        is_executable = True,
    )
    runfiles = ctx.runfiles([declared, ctx.executable._compiler], transitive_files = inputs.files)
    runfiles = runfiles.merge(ctx.attr._compiler[DefaultInfo].default_runfiles)
    return [DefaultInfo(executable = script, runfiles = runfiles)]

ucg_test = rule(
    doc = "Runs `ucg test` on each UCG file, and fails if an assert does.",
    implementation = _ucg_test_impl,
    attrs = dict(
        INPUT_ATTRS,
        vary = attr.label_keyed_string_dict(doc = "A file, and its constraint whose settings to try.", allow_files = [".ucg"]),
        _script = attr.label(default = Label("//bazel/private:run_test.sh.in"), allow_single_file = True),
        _compiler = compiler_attribute(config.exec("test") if _HAS_EXEC_GROUPS else "exec"),
    ),
    test = True,
    # From Bazel 9 a test runs by default on the target platform, which in a cross build may run nothing.
    **({"exec_groups": {"test": exec_group()}} if _HAS_EXEC_GROUPS else {})
)
