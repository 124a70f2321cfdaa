"""Stands in for skylib's sets, which are structs around a dictionary."""

def _make(elements = None):
    return struct(_values = dict([(element, None) for element in elements or ()]))

def _insert(s, e):
    s._values.setdefault(e)
    return s

def _remove(s, e):
    s._values.pop(e)
    return s

def _intersection(a, b):
    smaller, larger = (a, b) if len(a._values) < len(b._values) else (b, a)
    return _make([e for e in smaller._values if e in larger._values])

def _difference(a, b):
    return _make([e for e in a._values if e not in b._values])

def _repr(s):
    return repr(list(s._values))

sets = struct(
    contains = lambda a, e: e in a._values,
    copy = lambda s: _make(s._values),
    difference = _difference,
    disjoint = lambda a, b: not _intersection(a, b)._values,
    insert = _insert,
    intersection = _intersection,
    is_equal = lambda a, b: a == b,
    is_subset = lambda a, b: not _difference(a, b)._values,
    length = lambda s: len(s._values),
    make = _make,
    remove = _remove,
    repr = _repr,
    str = _repr,
    to_list = lambda s: list(s._values),
    union = lambda *args: _make([e for s in args for e in s._values]),
)
