"""Stands in for the comparisons with the running Bazel's version, by which rule sets choose what to export."""

def _key(version):
    release, _, prerelease = version.partition("rc")[0].partition("-")

    # In `8.x` and `8`, the rest is as high as can be.
    numbers = [int(part) if part.isdigit() else 999 for part in (release + ".x.x").split(".")[:3]]
    return numbers + [prerelease == "", prerelease]

_RUNNING = _key(native.bazel_version)

ge = lambda v: _RUNNING >= _key(v)
gt = lambda v: _RUNNING > _key(v)
le = lambda v: _RUNNING <= _key(v)
lt = lambda v: _RUNNING < _key(v)
ne = lambda v: _RUNNING != _key(v)
