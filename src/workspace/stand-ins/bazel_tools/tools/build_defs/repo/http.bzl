"""Stands in for Bazel's rules that download."""

load(":shared_attributes.bzl", "SOURCE_TREE_ATTRS")

def _download(repository_ctx):
    repository_ctx.download(repository_ctx.attr.urls)

_DOWNLOAD_ATTRS = {
    "auth_patterns": attr.string_dict(doc = "The form of the authorization header, by host."),
    "canonical_id": attr.string(doc = "A cached download is used only if it was stored under this id."),
    "integrity": attr.string(doc = "The expected checksum, in Subresource Integrity form."),
    "netrc": attr.string(doc = "The .netrc file with the credentials."),
    "sha256": attr.string(doc = "The expected SHA-256, in hexadecimal."),
    "url": attr.string(doc = "Where to download from."),
    "urls": attr.string_list(doc = "Mirrors to download from, tried in order."),
}

_FILE_NAME_DOC = "The name under which the file is stored."

http_archive = repository_rule(
    _download,
    attrs = _DOWNLOAD_ATTRS | SOURCE_TREE_ATTRS | {
        "add_prefix": attr.string(doc = "A subfolder to unpack into."),
        "type": attr.string(doc = "The kind of archive, if the URL does not tell."),
    },
    doc = "Downloads an archive and unpacks it as a repository.",
)

http_file = repository_rule(
    _download,
    attrs = _DOWNLOAD_ATTRS | {
        "downloaded_file_path": attr.string(default = "downloaded", doc = _FILE_NAME_DOC),
        "executable": attr.bool(doc = "Whether the file can be run."),
    },
    doc = "Downloads one file, as `@name//file`.",
)

http_jar = repository_rule(
    _download,
    attrs = _DOWNLOAD_ATTRS | {"downloaded_file_name": attr.string(default = "downloaded.jar", doc = _FILE_NAME_DOC)},
    doc = "Downloads one jar, as `@name//jar`.",
)
