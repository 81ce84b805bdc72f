"""Rules that build UCG files. docs/bazel.md describes them."""

load("//bazel/private:convert.bzl", _ucg_convert = "ucg_convert", _ucg_schema = "ucg_schema")
load("//bazel/private:files.bzl", _ucg_files = "ucg_files")
load("//bazel/private:info.bzl", _UcgInfo = "UcgInfo", _ucg_info_aspect = "ucg_info_aspect")
load("//bazel/private:library.bzl", _ucg_library = "ucg_library")
load("//bazel/private:macros.bzl", _ucg_macros = "ucg_macros")
load("//bazel/private:test.bzl", _ucg_format_test = "ucg_format_test", _ucg_test = "ucg_test")
load("//bazel/private:toolchain.bzl", _ucg_toolchain = "ucg_toolchain")

UcgInfo = _UcgInfo
ucg_convert = _ucg_convert
ucg_files = _ucg_files
ucg_format_test = _ucg_format_test
ucg_info_aspect = _ucg_info_aspect
ucg_library = _ucg_library
ucg_macros = _ucg_macros
ucg_schema = _ucg_schema
ucg_test = _ucg_test
ucg_toolchain = _ucg_toolchain
