/** The languages besides Starlark that get colour, and the names by which a fence asks for them. */
import type { LanguageFn } from "highlight.js";

export interface Grammar {
  /** The first is its name in highlight.js. */
  readonly names: readonly [string, ...string[]];
  /** Each grammar is a chunk of its own, so a run loads only those that its texts name. */
  readonly load: () => Promise<{ default: LanguageFn }>;
  /** The grammar of text within it, such as the commands in a terminal's transcript. */
  readonly embeds?: string;
}

const GRAMMARS: readonly Grammar[] = [
  { names: ["bash", "sh", "shell", "zsh"], load: () => import("highlight.js/lib/languages/bash") },
  {
    names: ["console", "shell-session", "shellsession", "sh-session"],
    load: () => import("highlight.js/lib/languages/shell"),
    embeds: "bash",
  },
  { names: ["c", "h"], load: () => import("highlight.js/lib/languages/c") },
  { names: ["cmake"], load: () => import("highlight.js/lib/languages/cmake") },
  {
    names: ["cpp", "c++", "cc", "cxx", "hpp", "cuda"],
    load: () => import("highlight.js/lib/languages/cpp"),
  },
  { names: ["csharp", "cs", "c#"], load: () => import("highlight.js/lib/languages/csharp") },
  { names: ["diff", "patch"], load: () => import("highlight.js/lib/languages/diff") },
  {
    names: ["dockerfile", "docker"],
    load: () => import("highlight.js/lib/languages/dockerfile"),
    embeds: "bash",
  },
  { names: ["go", "golang"], load: () => import("highlight.js/lib/languages/go") },
  { names: ["haskell", "hs"], load: () => import("highlight.js/lib/languages/haskell") },
  { names: ["ini", "toml"], load: () => import("highlight.js/lib/languages/ini") },
  { names: ["java"], load: () => import("highlight.js/lib/languages/java") },
  {
    names: ["javascript", "js", "mjs", "cjs"],
    load: () => import("highlight.js/lib/languages/javascript"),
  },
  { names: ["json", "jsonc", "json5"], load: () => import("highlight.js/lib/languages/json") },
  { names: ["kotlin", "kt", "kts"], load: () => import("highlight.js/lib/languages/kotlin") },
  { names: ["makefile", "make"], load: () => import("highlight.js/lib/languages/makefile") },
  { names: ["nix"], load: () => import("highlight.js/lib/languages/nix") },
  {
    names: ["objectivec", "objective-c", "objc"],
    load: () => import("highlight.js/lib/languages/objectivec"),
  },
  { names: ["protobuf", "proto"], load: () => import("highlight.js/lib/languages/protobuf") },
  { names: ["ruby", "rb"], load: () => import("highlight.js/lib/languages/ruby") },
  { names: ["rust", "rs"], load: () => import("highlight.js/lib/languages/rust") },
  { names: ["scala"], load: () => import("highlight.js/lib/languages/scala") },
  { names: ["sql"], load: () => import("highlight.js/lib/languages/sql") },
  { names: ["swift"], load: () => import("highlight.js/lib/languages/swift") },
  { names: ["typescript", "ts"], load: () => import("highlight.js/lib/languages/typescript") },
  {
    names: ["verilog", "systemverilog", "sv"],
    load: () => import("highlight.js/lib/languages/verilog"),
  },
  { names: ["xml", "html", "plist"], load: () => import("highlight.js/lib/languages/xml") },
  { names: ["yaml", "yml"], load: () => import("highlight.js/lib/languages/yaml") },
];

const BY_NAME = new Map(
  GRAMMARS.flatMap((grammar) => grammar.names.map((name) => [name, grammar] as const)),
);

/** Options may follow a fence's language, as in `rust,no_run`. */
export function grammarFor(language: string): Grammar | undefined {
  const name = /^[\w+#-]*/.exec(language)?.[0] ?? "";
  return BY_NAME.get(name.toLowerCase());
}
