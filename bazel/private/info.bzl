"""UcgInfo: what a library of UCG files gives to the targets that import them."""

UcgInfo = provider(
    doc = "The files of a ucg_files or a ucg_library. Read `srcs`, `files` and `import_dirs`; the rest may change.",
    fields = {
        "files": "depset of the files that may be read: `srcs` and `data`, with those of `deps`",
        "import_dirs": "depset of the folders to search, in order, as paths from the execution root",
        "inputs": "private: what `collect_inputs` gave",
        "library": "private: its name among `libraries`, or None if it has no headers",
        "libraries": "private: depset of the libraries whose C++ types it shares, with its own first",
        "srcs": "depset of the target's own `srcs`",
    },
)

def _ucg_info_aspect_impl(target, ctx):
    if UcgInfo in target:
        return []
    return [headers[UcgInfo] for headers in getattr(ctx.rule.attr, "hdrs", []) if UcgInfo in headers][:1]

# A ucg_library is a plain cc_library, so its UcgInfo is on the target that makes its headers.
# Reaching that through an aspect, not by its name, lets `deps` hold aliases and selects.
ucg_info_aspect = aspect(
    doc = "Gives a ucg_library its UcgInfo, on an attribute that takes libraries.",
    implementation = _ucg_info_aspect_impl,
)

def ucg_info(ctx, inputs, library = None, libraries = depset()):
    """Makes the UcgInfo of a target, from what `collect_inputs` gave."""
    return UcgInfo(
        files = inputs.files,
        import_dirs = depset(transitive = [inputs.import_dirs, inputs.repositories], order = "preorder"),
        inputs = inputs,
        libraries = libraries,
        library = library,
        srcs = depset(ctx.files.srcs),
    )
