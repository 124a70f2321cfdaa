"""Stands in for skylib's helpers for lists."""

def _after_each(separator, iterable):
    return [each for element in iterable for each in (element, separator)]

def _before_each(separator, iterable):
    return [each for element in iterable for each in (separator, element)]

def _uniq(iterable):
    return list(dict([(element, True) for element in iterable]))

collections = struct(after_each = _after_each, before_each = _before_each, uniq = _uniq)
