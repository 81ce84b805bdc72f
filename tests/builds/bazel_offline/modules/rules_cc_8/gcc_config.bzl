"""Describes the machine's GCC to Bazel's built-in rules."""

# The helpers that make these structs have moved to the real rules_cc.
def _tool_path(name, path):
    return struct(type_name = "tool_path", name = name, path = path)

def _feature(name):
    lists = {field: [] for field in ["env_sets", "flag_sets", "implies", "provides", "requires"]}
    return struct(type_name = "feature", name = name, enabled = True, **lists)

def _gcc_config_impl(ctx):
    binutils = [_tool_path(name, "/usr/bin/" + name) for name in ["ar", "cpp", "ld", "nm", "objdump", "strip"]]

    # buildifier: disable=native-cc-common
    return cc_common.create_cc_toolchain_config_info(
        ctx = ctx,
        compiler = "gcc",
        cxx_builtin_include_directories = ["/usr/include", "/usr/lib/gcc"],
        features = [_feature(name) for name in ["supports_dynamic_linker", "supports_pic"]],
        target_cpu = "k8",
        target_libc = "glibc",
        target_system_name = "linux",
        tool_paths = [_tool_path("gcc", "gcc.sh")] + binutils,
        toolchain_identifier = "gcc",
    )

gcc_config = rule(implementation = _gcc_config_impl)
