"""ucg_files: UCG files for other targets to import, with no C++ made from them."""

load("//bazel/private/cc_info:holder.bzl", "CcHolderInfo")
load(":info.bzl", "UcgInfo", "ucg_info")
load(":inputs.bzl", "FILE_ATTRS", "collect_inputs")

def _ucg_files_impl(ctx):
    inputs = collect_inputs(ctx)
    return [
        DefaultInfo(files = depset(ctx.files.srcs), runfiles = ctx.runfiles(transitive_files = inputs.files)),
        ctx.attr._empty_cc_info[CcHolderInfo].cc_info,
        ucg_info(ctx, inputs),
    ]

ucg_files = rule(
    doc = "Groups UCG files with all that they read. It runs nothing, and needs no C++ toolchain.",
    implementation = _ucg_files_impl,
    attrs = dict(FILE_ATTRS, _empty_cc_info = attr.label(default = Label("//bazel/private:empty_cc_info"))),
    provides = [UcgInfo],
)
