"""Stands in for Bazel's helpers for repository rules."""

def maybe(repo_rule, name, **kwargs):
    """Declares a repository unless one of that name exists already."""
    if name not in native.existing_rules():
        repo_rule(name = name, **kwargs)
