"""The attributes that say which files a target may read, and where it looks for them."""

load(":info.bzl", "UcgInfo", "ucg_info_aspect")
load(":paths.bzl", "folder_in", "join")

FILE_ATTRS = {
    "data": attr.label_list(
        doc = "Files that are included, or imported without a header of their own.",
        allow_files = True,
    ),
    "deps": attr.label_list(
        doc = "The ucg_library and ucg_files targets whose files are imported.",
        allow_files = True,  # Only so that the refusal can say where a file belongs.
        aspects = [ucg_info_aspect],
    ),
    "imports": attr.string_list(doc = "Folders, from this package, to search. Dependents search them too."),
    "srcs": attr.label_list(doc = "The UCG files.", allow_files = [".ucg"]),
}

def require_sources(ctx):
    if not ctx.files.srcs:
        fail('`srcs` has no file: write srcs = ["app.ucg"]')

def _import_dir(ctx, folder):
    path = join(ctx.label.package, folder)
    if folder.startswith("/") or path == None:
        fail('%r in `imports` is outside the repository: write a folder from this package, such as "lib"' %
             folder)
    return folder_in(ctx.label, path)

def collect_inputs(ctx):
    """Checks the attributes of FILE_ATTRS, and gathers what they let the tool read.

    Args:
      ctx: the rule's context.

    Returns:
      A struct of depsets: `files`, and three that have this target's items before those of its deps:
      `generated` (files), `import_dirs` and `repositories` (their roots). The last two hold paths from the
      execution root.
    """
    for dep in ctx.attr.deps:
        if UcgInfo not in dep:
            fail("%s is in `deps`, but is not a ucg_library or a ucg_files: put plain files in `data`" % dep.label)
    files = ctx.files.srcs + ctx.files.data + getattr(ctx.files, "vary", [])
    own = {
        "files": files,
        "generated": [file for file in files if not file.is_source],
        "import_dirs": [_import_dir(ctx, folder) for folder in ctx.attr.imports],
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
