"""Packages the checkout that holds this file: `conan create cmake-module/conan --build=missing`."""

import re
from pathlib import Path
from typing import Any

from conan import ConanFile
from conan.errors import ConanException
from conan.tools.build import can_run, check_min_cppstd
from conan.tools.cmake import CMake, CMakeDeps, CMakeToolchain, cmake_layout
from conan.tools.files import copy, load, rmdir

SOURCES = ("CMakeLists.txt", "cmake-module/*", "codegen/*", "grammar/*", "docs/ucg.1", "tests/*")


class Ucg(ConanFile):
    name = "ucg"
    description = "Configuration, checked at build time and compiled into C++"
    package_type = "static-library"
    # Conan replaces these names with an object that has their values.
    settings: Any = "os", "arch", "compiler", "build_type"

    @property
    def _checkout(self) -> Path:
        return Path(self.recipe_folder).parents[1]

    @property
    def _runs_tests(self) -> bool:
        return not self.conf.get("tools.build:skip_test", default=True, check_type=bool) and can_run(self)

    def set_version(self) -> None:
        header = self._checkout / "codegen/loader/include/ucg/version.hpp"
        found = re.search(r'define UCG_VERSION "(.+)"', load(self, header))
        if not found:
            raise ConanException(f"{header} does not define UCG_VERSION")
        self.version = found[1]

    def export_sources(self) -> None:
        for pattern in SOURCES:
            # The exclusions only spare a walk through large build folders.
            copy(self, pattern, self._checkout, self.export_sources_folder, excludes=["build*", "bazel-*"])

    def requirements(self) -> None:
        self.requires("boost/[>=1.81 <2]")
        self.requires("libyaml/[>=0.2.5 <1]")
        # It is compiled into the loader, so a user may have any other version.
        self.requires("tomlplusplus/[>=3.3 <4]", visible=False)

    def validate(self) -> None:
        # That is what a user's code needs. CMake asks for C++20 where it compiles ucg's own.
        if self.settings.get_safe("compiler.cppstd"):
            check_min_cppstd(self, 17)

    def layout(self) -> None:
        self.folders.root = "../.."
        cmake_layout(self, build_folder="build/conan")

    def generate(self) -> None:
        toolchain = CMakeToolchain(self)
        toolchain.user_presets_path = False
        toolchain.cache_variables["UCG_BUILD_TESTS"] = self._runs_tests
        # These would take libraries from the system, behind Conan's back.
        toolchain.cache_variables.update(UCG_STATIC=False, UCG_LIBEDIT=False, UCG_PRIVATE_LIBRARIES=False)
        toolchain.generate()
        CMakeDeps(self).generate()

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build(target=["ucg", "language_tests"] if self._runs_tests else "ucg")
        if self._runs_tests:
            # The other tests need many more programs, such as Bazel and Neovim.
            cmake.ctest(["--tests-regex", "^language", "--no-tests=error", "--output-on-failure"])

    def package(self) -> None:
        CMake(self).install()
        # Conan's PkgConfigDeps writes one that knows where the other packages are.
        rmdir(self, Path(self.package_folder) / "lib/pkgconfig")

    def package_info(self) -> None:
        # find_package(ucg) must load ucg's own package, since one that Conan writes has no ucg_generate().
        self.cpp_info.set_property("cmake_find_mode", "none")
        self.cpp_info.builddirs = ["share/cmake/ucg"]
        self.cpp_info.set_property("cmake_target_name", "ucg::loader")
        self.cpp_info.libs = ["ucg_loader", "ucg_grammar"]
        self.cpp_info.requires = ["boost::json", "libyaml::libyaml"]
        if self.settings.os in ("Linux", "FreeBSD"):
            self.cpp_info.system_libs = ["m", "pthread"]
