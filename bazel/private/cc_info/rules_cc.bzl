"""The CcInfo for a module. holder.bzl says why there are two."""

load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load(":holder.bzl", "CcHolderInfo")

def _empty_cc_info_impl(_ctx):
    return [CcHolderInfo(cc_info = CcInfo())]

empty_cc_info = rule(implementation = _empty_cc_info_impl)

_BUILD = """load("@ucg//bazel/private/cc_info:rules_cc.bzl", "empty_cc_info")

empty_cc_info(name = "empty", visibility = ["//visibility:public"])
"""

def _cc_info_repository_impl(repository_ctx):
    repository_ctx.file("BUILD.bazel", _BUILD)

cc_info_repository = repository_rule(
    doc = "Holds the target. In a package of ucg's own, it would break `@ucg//...` under WORKSPACE.",
    implementation = _cc_info_repository_impl,
)
