"""Stands in for the rules that declare flags and build settings."""

_SCOPE = {
    "scope": attr.string(default = "target", doc = "Whether the value also applies to the tools of a build."),
}

_MAKE_VARIABLE = {
    "make_variable": attr.string(doc = "A Make variable that gives the value to the rules that list this target in `toolchains`."),
}

_VALUES = {
    "values": attr.string_list(doc = "The only values that are allowed. When empty, any is."),
}

def _setting(setting, attrs = {}):
    return rule(lambda ctx: [], build_setting = setting, attrs = attrs | _SCOPE)

bool_flag = _setting(config.bool(flag = True))
bool_setting = _setting(config.bool())
int_flag = _setting(config.int(flag = True), _MAKE_VARIABLE)
int_setting = _setting(config.int(), _MAKE_VARIABLE)
repeatable_string_flag = _setting(config.string_list(flag = True, repeatable = True))
string_flag = _setting(config.string(flag = True), _VALUES | _MAKE_VARIABLE)
string_list_flag = _setting(config.string_list(flag = True))
string_list_setting = _setting(config.string_list())
string_setting = _setting(config.string(), _VALUES | _MAKE_VARIABLE)
