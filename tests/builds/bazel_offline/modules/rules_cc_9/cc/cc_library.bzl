"""Bazel's own packages load the rule from here."""

load(":defs.bzl", _cc_library = "cc_library")

cc_library = _cc_library
