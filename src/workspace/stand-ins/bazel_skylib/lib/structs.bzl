"""Stands in for skylib's helpers for structs."""

def _to_dict(s):
    return dict([(field, getattr(s, field)) for field in dir(s) if field not in ("to_json", "to_proto")])

def _merge(first, *rest):
    return struct(**dict([item for s in (first,) + rest for item in _to_dict(s).items()]))

structs = struct(merge = _merge, to_dict = _to_dict)
