"""Rules that build UCG files. docs/bazel.md describes them."""

load("//bazel/private:convert.bzl", _ucg_convert = "ucg_convert", _ucg_schema = "ucg_schema")
load("//bazel/private:library.bzl", _ucg_library = "ucg_library")
load("//bazel/private:macros.bzl", _ucg_macros = "ucg_macros")
load("//bazel/private:test.bzl", _ucg_test = "ucg_test")

ucg_convert = _ucg_convert
ucg_library = _ucg_library
ucg_macros = _ucg_macros
ucg_schema = _ucg_schema
ucg_test = _ucg_test
