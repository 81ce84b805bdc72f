# What the registry runs before it accepts a version: the example, with the tool and the loader built from source.
bcr_test_module:
  module_path: examples/service
  matrix:
    bazel: [7.x, 8.x, 9.x]
  tasks:
    service:
      name: Build and test the example
      platform: ubuntu2404
      bazel: ${{ bazel }}
      build_flags: &flags ["--cxxopt=-std=c++17", "--host_cxxopt=-std=c++17"]
      build_targets: ["//..."]
      test_flags: *flags
      test_targets: ["//..."]
