"""Paths of files and folders."""

def join(*parts):
    """Joins the parts that are not empty, and resolves `.` and `..`.

    Args:
      *parts: relative paths.

    Returns:
      The path, which is empty for the starting folder; or None if it leaves that folder.
    """
    steps = []
    for step in "/".join(parts).split("/"):
        if step == "..":
            if not steps:
                return None
            steps.pop()
        elif step not in ("", "."):
            steps.append(step)
    return "/".join(steps)

def repository_path(file):
    """The path of a file, generated or not, from the root of its own repository."""
    path = file.short_path
    return path.split("/", 2)[2] if path.startswith("../") else path

def folder_in(label, path):
    """A folder of the repository of `label`, as a path from the execution root."""
    return (label.workspace_root or ".") + ("/" + path if path else "")

def in_runfiles(folder):
    """What `folder_in` gave, as a test sees it: "external/vendor/lib" becomes "../vendor/lib"."""
    return ".." + folder[len("external"):] if folder.startswith("external/") else folder

def output_folder(attribute, path):
    """Checks a folder that outputs go into.

    Args:
      attribute: the attribute that gave it, for the message.
      path: its value.

    Returns:
      The tidied path.
    """
    tidy = join(path)
    if path.startswith("/") or tidy == None or "\\" in path or '"' in path:
        fail('`%s` must be a relative folder that does not climb out, such as "app/config", but is %r' %
             (attribute, path))
    return tidy

def include_path(include_prefix, src):
    """What a source's header is included by, without the header's own extension."""
    return join(output_folder("include_prefix", include_prefix), src.basename) if include_prefix else repository_path(src)

def sources_by_output(srcs, output_of):
    """Pairs each output with its source.

    Args:
      srcs: source files.
      output_of: the path of the output of each, in the same order.

    Returns:
      A dict from output path to source.
    """
    sources = {}
    for src, output in zip(srcs, output_of):
        if output in sources:
            fail("%s and %s would both give %s: rename one, or move it to a target of its own" %
                 (sources[output].short_path, src.short_path, output))
        sources[output] = src
    return sources
