import { WORDS } from "../../src/render/words.ts";
import { moduleOf } from "./pages.ts";

/** Each would set `window.pwned`. */
export const ATTACKS = [
  "needle</script></pre></title><script>pwned=1</script>",
  `needle"'><img src=x onerror=pwned=1><svg onload=pwned=1>`,
  'needle [a](javascript:pwned=1) <a href=" jav&#97;script:pwned=1" onmouseover="pwned=1">b</a> <javascript:pwned=1>',
  "needle`\n```\n\n<iframe srcdoc='<script>parent.pwned=1</script>'></iframe>",
  "javascript:pwned=1//needle",
  'needle <picture><source media="(prefers-color-scheme: dark)" srcset="javascript:pwned=1"><img src=x onerror=pwned=1></picture><video src="javascript:pwned=1" autoplay onerror=pwned=1></video>',
];

/** A site with the attack in every kind of text that a user can supply. */
export function hostileSite(text) {
  const doc = {
    markdown: text,
    deprecated: { version: text, markdown: text },
    changed: [{ version: text }],
  };
  const reference = { name: text };
  const attribute = {
    name: text,
    type: "string",
    doc,
    default: text,
    values: [text],
    allowFiles: [text],
    cfg: text,
  };
  const parameter = { name: text, kind: "ordinary", doc, default: text, type: text };
  const symbols = [
    {
      kind: "rule",
      name: text,
      doc,
      attributes: [{ ...attribute, mandatory: true, providers: [[reference]] }],
      incomplete: [text],
      outputs: [{ key: text, template: text }],
      toolchains: [{ label: text }],
      position: { file: text, line: 1, column: 1 },
    },
    {
      kind: "function",
      name: "f",
      parameters: [parameter],
      returns: { type: text, doc },
      deprecated: doc,
    },
    {
      kind: "moduleExtension",
      name: "e",
      tagClasses: [{ name: text, doc, attributes: [attribute] }],
    },
    { kind: "constant", name: "C", type: text, value: text },
  ];
  const fileName = text.replace(/[/\n]/g, "").slice(0, 120);
  const site = {
    title: text,
    footer: text,
    sourceUrl: text,
    issuesUrl: text,
    baseUrl: text,
    language: text,
    home: { path: "README.md", markdown: text },
    guides: [{ path: `${fileName}.md`, markdown: `# ${text}\n\n## ${text}` }],
    words: Object.fromEntries(Object.keys(WORDS).map((key) => [key, text])),
  };
  return {
    modules: [
      moduleOf("a.bzl", symbols, { doc, label: text }),
      moduleOf(`${fileName}/${fileName}.bzl`),
    ],
    site,
  };
}
