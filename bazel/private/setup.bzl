"""How the user has set ucg up: as a module, or in a WORKSPACE file."""

# buildifier: disable=unnamed-macro
def is_module():
    """Whether ucg is a module. Only ucg's own BUILD files can ask, since the answer is about the caller."""
    return hasattr(native, "module_name") and bool(native.module_name())

def alias_by_setup(name, as_module, in_workspace):
    """Makes a public alias of one of two targets. Bazel never loads the package of the other."""
    native.alias(name = name, actual = as_module if is_module() else in_workspace, visibility = ["//visibility:public"])
