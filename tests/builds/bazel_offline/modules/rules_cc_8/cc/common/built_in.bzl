"""A file that defines the name CcInfo cannot also read the built-in one."""

BUILT_IN_CC_INFO = CcInfo  # buildifier: disable=native-cc-info
