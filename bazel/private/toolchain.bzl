"""Which tool a rule runs: that of the registered toolchain, or else the one that the `compiler` flag names.

MODULE.bazel registers a toolchain that takes its tool from the flag. A WORKSPACE file need not register any,
so the toolchain is optional, and the rules also reach the flag through an attribute. Before Bazel 6 a
toolchain cannot be optional, which leaves only the attribute.
"""

_TYPE = Label("//bazel:toolchain_type")

TOOLCHAINS = [config_common.toolchain_type(_TYPE, mandatory = False)] if hasattr(config_common, "toolchain_type") else []

def _tool_of(target):
    info = target[DefaultInfo]
    if not info.files_to_run or not info.files_to_run.executable:
        fail("%s cannot be the ucg tool: name one executable file, or a target that builds one" % target.label)
    return platform_common.ToolchainInfo(runfiles = info.default_runfiles, ucg = info.files_to_run)

def _ucg_toolchain_impl(ctx):
    return [_tool_of(ctx.attr.ucg)]

ucg_toolchain = rule(
    doc = "Offers a build of the tool to a `toolchain` of the type @ucg//bazel:toolchain_type.",
    implementation = _ucg_toolchain_impl,
    attrs = {
        "ucg": attr.label(doc = "A file, or an executable target.", allow_files = True, cfg = "exec", mandatory = True),
    },
)

def tool_attributes(cfg):
    """The attributes that `find_tool` needs, for a tool that runs on the platform which `cfg` gives."""
    return {
        "_fallback_tool": attr.label(default = Label("//bazel/private:fallback_tool"), allow_files = True, cfg = cfg),
        # Actions must run on the platform that both the toolchain and the attribute were chosen for.
        "_use_auto_exec_groups": attr.bool(default = False),
    }

def find_tool(ctx, exec_group = None):
    """Finds the tool for a rule that has TOOLCHAINS and `tool_attributes`.

    Args:
      ctx: the rule's context.
      exec_group: the name of the group that has TOOLCHAINS, if the rule itself does not.

    Returns:
      A ToolchainInfo with `ucg`, a FilesToRunProvider, and its `runfiles`.
    """
    toolchain = None
    if TOOLCHAINS:
        toolchain = (ctx.exec_groups[exec_group] if exec_group else ctx).toolchains[_TYPE]
    return toolchain or _tool_of(ctx.attr._fallback_tool)
