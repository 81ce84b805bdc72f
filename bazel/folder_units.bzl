"""Compiles the tool a folder at a time, which takes a third of the time of a file at a time."""

load("//bazel/private:paths.bzl", "repository_path")

def _folder_units_impl(ctx):
    includes = {}
    for src in ctx.files.srcs:
        path = repository_path(src)
        includes.setdefault(path.rpartition("/")[0], []).append('#include "%s"\n' % path)
    units = []
    for folder, lines in includes.items():
        units.append(ctx.actions.declare_file("%s/%s.cpp" % (ctx.label.name, folder.replace("/", "_"))))
        ctx.actions.write(units[-1], "".join(lines))
    return [DefaultInfo(files = depset(units))]

folder_units = rule(
    doc = "Writes, for each folder of `srcs`, a source file that includes the others.",
    implementation = _folder_units_impl,
    attrs = {"srcs": attr.label_list(allow_files = [".cpp"])},
)
