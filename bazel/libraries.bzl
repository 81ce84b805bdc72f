"""The libraries that the tool is built from: the registry's if ucg is a module, and otherwise the system's."""

load("@rules_cc//cc:defs.bzl", "cc_library")

def third_party_library(name, module, linkopts = []):
    """Makes a target for one library.

    Args:
      name: the target.
      module: the library's name in the registry.
      linkopts: what links the system's copy.
    """

    # This is None in a repository that a WORKSPACE file defines.
    if hasattr(native, "module_name") and native.module_name():
        native.alias(name = name, actual = "@%s//:%s" % (module, module))
    else:
        cc_library(name = name, linkopts = linkopts)
