/** Reads the reference pages: their prose, and their code blocks by name. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { slug } from "github-slugger";
import { visit } from "unist-util-visit";
import { extract } from "../../../src/index.ts";
import { textsOf, withoutHidden } from "../../../src/link/members.ts";
import { parseMarkdown } from "../../../src/markdown/positioned-tree.ts";
import { ROOT } from "../support.ts";

export interface Block {
  /**
   * The symbol that it documents, or the page and heading that it stands under. Later blocks in
   * the same place are numbered: `depset`, `depset 2`, `python-wheel#test-it`.
   */
  readonly name: string;
  readonly code: string;
  /** Whether it is Starlark. The other blocks are files and commands in a guide. */
  readonly isExample: boolean;
  /** The fence says `run`: the code needs no rule around it. */
  readonly standsAlone: boolean;
  /** From a first line such as `# Needs Bazel 9.0.` */
  readonly neededMajorVersion?: number;
}

export interface Page {
  /** The file's name without its folder and ending. */
  readonly name: string;
  /** The source of all its text, with each run of white space as one space. */
  readonly prose: string;
  readonly blocks: readonly Block[];
}

interface Text {
  readonly markdown: string;
  /** Absent in a guide, whose blocks are named by heading. */
  readonly subject?: string;
}

export async function readPages(): Promise<Page[]> {
  const { documentation } = await extract({ workspace: ROOT });
  const modules = documentation.modules
    .filter(({ path }) => /^site\/(builtins|rules_python)\//.test(path))
    .map((module) => {
      const name = nameOf(module.path);
      const texts = textsOf(withoutHidden(module)).map(({ markdown, symbol }) => ({
        markdown,
        subject: symbol?.name ?? name,
      }));
      return pageOf(name, texts);
    });
  const folder = join(ROOT, "site/guides");
  const guides = readdirSync(folder).map((file) =>
    pageOf(nameOf(file), [{ markdown: readFileSync(join(folder, file), "utf8") }]),
  );
  return [...modules, ...guides];
}

export function onOneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

export function nameOf(path: string): string {
  return path.replace(/^.*\/|\.\w+$/g, "");
}

function pageOf(pageName: string, texts: readonly Text[]): Page {
  const blocks: Block[] = [];
  const counts = new Map<string, number>();
  for (const { markdown, subject } of texts) {
    let place = subject ?? pageName;
    visit(parseMarkdown(markdown), (node) => {
      if (node.type === "heading" && node.depth > 1 && !subject) {
        const title = node.children.map((child) => ("value" in child ? child.value : "")).join("");
        place = `${pageName}#${slug(title)}`;
      }
      if (node.type !== "code") return;
      const number = (counts.get(place) ?? 0) + 1;
      counts.set(place, number);
      const version = /^# Needs Bazel (\d+)\./.exec(node.value)?.[1];
      blocks.push({
        name: number === 1 ? place : `${place} ${number}`,
        code: node.value,
        isExample: node.lang === "starlark",
        standsAlone: node.meta === "run",
        neededMajorVersion: version ? Number(version) : undefined,
      });
    });
  }
  const prose = onOneLine(texts.map(({ markdown }) => markdown).join("\n"));
  return { name: pageName, prose, blocks };
}
