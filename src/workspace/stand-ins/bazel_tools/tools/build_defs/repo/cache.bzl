"""Stands in for Bazel's constants about the repository cache."""

DEFAULT_CANONICAL_ID_ENV = "BAZEL_HTTP_RULES_URLS_AS_DEFAULT_CANONICAL_ID"

CANONICAL_ID_DOC = "A cached download is used only if it was stored under this id, which by default is its URLs."
