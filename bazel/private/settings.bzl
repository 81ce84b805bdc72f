"""The attributes that set values for an evaluation, and the flags for them."""

SETTING_ATTRS = {
    "defines": attr.string_dict(doc = "The UCG expression for each `defines.NAME`."),
    "env": attr.string_dict(doc = "The text of each `env.NAME`. There are no other variables."),
    "string_defines": attr.string_dict(doc = "The text of each `defines.NAME` that is a str."),
    "warnings_as_errors": attr.bool(doc = "Fail on a warning."),
}

_WORDS_WITH_VALUES = ["FALSE", "NULL", "OFF", "ON", "TRUE", "false", "true"]

def _is_bare_word(text):
    is_symbol = text[:1].isalpha() and text.replace("_", "").replace("-", "").isalnum()
    return is_symbol and text not in _WORDS_WITH_VALUES

def _check_settings(ctx):
    for attribute, example in [("defines", '{"port": "8080"}'), ("string_defines", '{"v": "1.10"}'), ("env", '{"STAGE": "prod"}')]:
        for name in getattr(ctx.attr, attribute):
            if not name or "=" in name:
                fail("%r cannot be a name in `%s`: write %s = %s" % (name, attribute, attribute, example))
    for name, value in ctx.attr.defines.items():
        if _is_bare_word(value):
            fail("a value in `defines` is a UCG expression, so a str needs its own quotes: write {%r: '%r'}, or use `string_defines`" %
                 (name, value))

def setting_flags(ctx):
    """Checks the attributes of SETTING_ATTRS, and gives the flags that do not depend on where the tool runs."""
    _check_settings(ctx)
    return (["--hermetic", "--build-system=bazel"] +
            (["--werror"] if ctx.attr.warnings_as_errors else []) +
            ["--define=%s=%s" % item for item in ctx.attr.defines.items()] +
            ["--define-str=%s=%s" % item for item in ctx.attr.string_defines.items()] +
            ["--env=%s=%s" % item for item in ctx.attr.env.items()])
