"""Stands in for ConanCenter's boost, libyaml or tomlplusplus, whose recipes download their sources.

It offers the library that is installed under the conf `user.stand_in:prefix`, by the components and
CMake names of the real recipe. `conan create --name` chooses which.
"""

from conan import ConanFile

CMAKE_NAMES = {
    "boost": ("Boost", "boost::boost"),
    "libyaml": ("yaml", "yaml"),
    "tomlplusplus": ("tomlplusplus", "tomlplusplus::tomlplusplus"),
}


class StandIn(ConanFile):
    def configure(self) -> None:
        self.package_type = "header-library" if self.name == "tomlplusplus" else "shared-library"

    def package_info(self) -> None:
        prefix = self.conf.get("user.stand_in:prefix")
        file_name, target_name = CMAKE_NAMES[self.name]
        self.cpp_info.set_property("cmake_file_name", file_name)
        self.cpp_info.set_property("cmake_target_name", target_name)
        parts = [self.cpp_info]
        if self.name == "boost":
            parts = [self.cpp_info.components["headers"]]
            parts[0].set_property("cmake_target_name", "Boost::headers")
            for name in ("json", "program_options", "unit_test_framework"):
                part = self.cpp_info.components[name]
                part.set_property("cmake_target_name", f"Boost::{name}")
                part.libs = [f"boost_{name}"]
                part.defines = ["BOOST_ALL_DYN_LINK"]
                parts.append(part)
        elif self.name == "libyaml":
            self.cpp_info.libs = ["yaml"]
        for part in parts:
            part.includedirs = [f"{prefix}/include"]
            part.libdirs = [f"{prefix}/lib"]
            part.bindirs = []
