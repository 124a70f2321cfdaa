"""A flag that is on or off. Most rule sets load theirs from bazel_skylib."""

FlagInfo = provider(doc = "A flag's setting.", fields = {"value": "True or False."})

def _bool_flag_impl(ctx):
    return [FlagInfo(value = ctx.build_setting_value)]

bool_flag = rule(
    implementation = _bool_flag_impl,
    doc = "Declares the flag.",
    build_setting = config.bool(flag = True),
)
