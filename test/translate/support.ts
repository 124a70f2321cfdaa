import { join } from "node:path";
import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";

const DEFS = `
def _impl(ctx):
    pass

pack = rule(
    _impl,
    doc = """Packs \`srcs\` into an archive.

    ## Traps

    Not yet translated. See [the traps](#traps).
    """,
    attrs = {
        "srcs": attr.label_list(doc = "The files."),
        "secret": attr.string(doc = "Not for readers. <!-- bzldoc: hide -->"),
    },
)
`;

export function catalogue(entries, headers = "") {
  const quoted = JSON.stringify;
  const lines = entries.map(
    ([id, text, context]) =>
      `${context ? `msgctxt "${context}"\n` : ""}msgid ${quoted(id)}\nmsgstr ${quoted(text)}\n`,
  );
  return [`msgid ""\nmsgstr "${headers}"\n`, ...lines].join("\n");
}

export const CHINESE = catalogue(
  [
    ["Packs {1} into an archive.", "把{1}打包成封存檔案。"],
    ["Traps", "常見陷阱"],
    ["Welcome", "歡迎"],
    ["Attributes", "屬性", "theme"],
  ],
  "Language: zh-Hant\\nX-Model-Written: yes\\n",
);

export const JAPANESE = catalogue([["The files.", "アーカイブに入れるファイルです。"]]);

export function workspaceWith(files) {
  const guide = "# Welcome\n\nRead about [`pack`].\n";
  return folderWith({
    "MODULE.bazel": 'module(name = "demo")',
    "pkg/defs.bzl": DEFS,
    "README.md": guide,
    ...files,
  });
}

/** Generates a site with these catalogues, by file name. */
export function translatedSite(catalogues, ...args) {
  const root = workspaceWith({
    ...catalogues,
    "bzldoc.json": JSON.stringify({ translation: Object.keys(catalogues) }),
  });
  return { root, out: join(root, "_site"), ...bzldoc(root, "generate", ...args) };
}
