"""Nothing that the tests build runs one of these."""

def sh_binary(name, **_kwargs):
    native.filegroup(name = name)
