"""Stands in for skylib's comparisons of Bazel versions."""

def _get():
    return native.bazel_version

def _parse(bazel_version):
    ends = [index for index, char in enumerate(bazel_version.elems()) if char not in "0123456789."]
    numbers = bazel_version[:ends[0]] if ends else bazel_version

    # A development build has no version, and counts as the newest.
    return tuple([int(number) for number in numbers.split(".")]) if numbers else (999999,) * 3

def _is_at_least(threshold, version):
    return _parse(threshold) <= _parse(version)

def _is_at_most(threshold, version):
    return _parse(threshold) >= _parse(version)

def _check(minimum_bazel_version, maximum_bazel_version = None, bazel_version = None):
    version = bazel_version or _get()
    if not _is_at_least(minimum_bazel_version, version):
        fail("this needs Bazel {} or later, not {}".format(minimum_bazel_version, version))
    if maximum_bazel_version and not _is_at_most(maximum_bazel_version, version):
        fail("this needs Bazel {} or earlier, not {}".format(maximum_bazel_version, version))

versions = struct(check = _check, get = _get, is_at_least = _is_at_least, is_at_most = _is_at_most, parse = _parse)
