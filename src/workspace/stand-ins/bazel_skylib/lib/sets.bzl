"""Stands in for the other name of skylib's sets."""

load(":new_sets.bzl", _sets = "sets")

sets = _sets
