"""Hands an empty CcInfo to a rule that cannot name that provider.

ucg_files needs one, because the `deps` of a ucg_library are those of a cc_library too. But no .bzl file can
name CcInfo in every version: Bazel 9 has it only in rules_cc, and the rules_cc of Bazel 4 to 7 lacks it. So
built_in.bzl and rules_cc.bzl each make a target that holds one, and the set-up chooses between them.
"""

CcHolderInfo = provider(doc = "Holds a CcInfo.", fields = {"cc_info": "one with no headers and nothing to link"})
