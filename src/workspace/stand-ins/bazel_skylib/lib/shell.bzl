"""Stands in for skylib's shell quoting."""

def _quote(s):
    return "'{}'".format("'\\''".join(s.split("'")))

def _array_literal(iterable):
    return "({})".format(" ".join([_quote(str(element)) for element in iterable]))

shell = struct(array_literal = _array_literal, quote = _quote)
