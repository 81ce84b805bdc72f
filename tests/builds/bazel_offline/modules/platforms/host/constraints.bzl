"""The machine that the tests run on. Its processor decides nothing in them."""

HOST_CONSTRAINTS = ["@platforms//cpu:x86_64", "@platforms//os:linux"]
