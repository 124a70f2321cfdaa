"""Stands in for skylib's helpers for module extensions."""

def _as_extension(macro, doc = None):
    def implementation(_module_ctx):
        macro()

    return module_extension(implementation, doc = doc)

def _use_all_repos(module_ctx, reproducible = False):
    return module_ctx.extension_metadata(reproducible = reproducible)

modules = struct(as_extension = _as_extension, use_all_repos = _use_all_repos)
