"""The CcInfo for a WORKSPACE set-up. holder.bzl says why there are two."""

load(":holder.bzl", "CcHolderInfo")

def _empty_cc_info_impl(_ctx):
    return [CcHolderInfo(cc_info = CcInfo())]  # buildifier: disable=native-cc-info

empty_cc_info = rule(implementation = _empty_cc_info_impl)
