"""The libraries that the tool is built from: the registry's if ucg is a module, and otherwise the system's."""

load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel/private:setup.bzl", "is_module")

def third_party_library(name, module, linkopts = []):
    """Makes a target for one library.

    Args:
      name: the target.
      module: the library's name in the registry.
      linkopts: what links the system's copy.
    """
    if is_module():
        native.alias(name = name, actual = "@%s//:%s" % (module, module))
    else:
        cc_library(name = name, linkopts = linkopts)

def sealed_library(name, deps, hidden_deps, **kwargs):
    """Makes a cc_library whose dependents link `hidden_deps`, but cannot include them.

    Args:
      name: the target.
      deps: as for cc_library.
      hidden_deps: targets that `third_party_library` made.
      **kwargs: as for cc_library.
    """
    if is_module():
        cc_library(name = name, deps = deps, implementation_deps = hidden_deps, **kwargs)
    else:
        # Bazel 4 has no `implementation_deps`, and the system's libraries add no include path to hide.
        cc_library(name = name, deps = deps + hidden_deps, **kwargs)
