"""Stands in for skylib's partial function application."""

def _make(func, *args, **kwargs):
    return struct(function = func, args = args, kwargs = kwargs)

def _call(partial, *args, **kwargs):
    return partial.function(*(partial.args + args), **(partial.kwargs | kwargs))

def _is_instance(v):
    shape = [type(getattr(v, field, None)) for field in ("args", "kwargs")]
    return type(v) == "struct" and hasattr(v, "function") and shape == ["tuple", "dict"]

partial = struct(call = _call, is_instance = _is_instance, make = _make)
