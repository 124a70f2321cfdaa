"""Stands in for skylib's helpers for Unix paths."""

def _basename(p):
    return p.split("/")[-1]

def _dirname(p):
    folder = p[:p.rfind("/") + 1]
    return folder if folder == "/" else folder.rstrip("/")

def _is_absolute(path):
    return path[:1] == "/" or (path[1:2] == ":" and len(path) > 2)

def _join(path, *others):
    for other in others:
        if _is_absolute(other):
            path = ""
        path += other if path[-1:] in ("", "/") else "/" + other
    return path

def _normalize(path):
    slashes = len(path) - len(path.lstrip("/"))
    root = "/" * (1 if slashes > 2 else slashes)
    kept = []
    for part in _parts(path):
        if part == ".." and kept and kept[-1] != "..":
            kept.pop()
        elif part != ".." or not root:
            kept.append(part)
    return (root + "/".join(kept)) or "."

def _parts(path):
    return [part for part in path.split("/") if part not in ("", ".")]

def _is_normalized(str, look_for_same_level_references = True):
    parts = str.split("/")
    return not (".." in parts or (look_for_same_level_references and "." in parts))

def _relativize(path, start):
    inner, outer = _parts(_normalize(path)), _parts(_normalize(start))
    if inner[:len(outer)] != outer or (path[:1] == "/") != (start[:1] == "/"):
        fail("'{}' does not lie below '{}'".format(path, start))

    # Skylib gives a path relative to itself whole.
    return "/".join(inner[len(outer):] or inner)

def _replace_extension(p, new_extension):
    stem, _ = _split_extension(p)
    return stem + new_extension

def _split_extension(p):
    name = _basename(p)
    dot = name.rfind(".")
    extension = name[dot:] if dot > 0 else ""
    return p[:len(p) - len(extension)], extension

def _starts_with(path_a, path_b):
    return path_b == "" or (_normalize(path_a) + "/").startswith(_normalize(path_b) + "/")

paths = struct(
    basename = _basename,
    dirname = _dirname,
    is_absolute = _is_absolute,
    is_normalized = _is_normalized,
    join = _join,
    normalize = _normalize,
    relativize = _relativize,
    replace_extension = _replace_extension,
    split_extension = _split_extension,
    starts_with = _starts_with,
)
