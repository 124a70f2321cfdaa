"""Stands in for skylib's helpers for dictionaries."""

def _add(*dictionaries, **kwargs):
    return {key: value for source in dictionaries + (kwargs,) for key, value in dict(source).items()}

def _omit(dictionary, keys):
    return _pick(dictionary, [key for key in dictionary if key not in keys])

def _pick(dictionary, keys):
    return dict([(key, dictionary[key]) for key in keys if key in dictionary])

dicts = struct(add = _add, omit = _omit, pick = _pick)
