/** Finds the text that describes a target in the code that declares it. */
import { remembered } from "../../base/memo.ts";
import type { Position } from "../../base/position.ts";
import { commentAbove } from "../../extract/comments.ts";
import { applyDocstring, trimDocstring } from "../../extract/docs/index.ts";
import { MarkupReader } from "../../extract/docs/markup.ts";
import type { Doc, FunctionSymbol } from "../../model/documentation.ts";
import { fromBytes } from "../../starlark/index.ts";
import type { FunctionDefinition } from "../../starlark/syntax/ast.ts";
import { textOf } from "../build-files/attributes.ts";
import type { Caller, DeclaredTarget } from "../build-files/recorder.ts";
import { WITHOUT_REPORTS } from "./guides.ts";

const TEXT_ATTRIBUTES = ["doc", "help", "description"];

/** The statement of the BUILD file from which the target came. */
export function positionOf({ callers: [outermost] }: DeclaredTarget): Position | undefined {
  return outermost?.frame.source.position(outermost.offset);
}

export function textInAttribute(target: DeclaredTarget): Doc | undefined {
  const text = TEXT_ATTRIBUTES.map((name) => textOf(target.attributes.get(name))).find(Boolean);
  return text
    ? converted({ markdown: trimDocstring(text), position: positionOf(target) })
    : undefined;
}

/**
 * A comment or docstring is about a target only if no rival came through the same place. A flag's
 * rivals are the other flags: the `config_setting`s that a macro adds for it take nothing from it.
 */
export class TextsInCode {
  private readonly usesOfCall = new Map<string, number>();
  private readonly usesOfMacro = new Map<FunctionDefinition, number>();

  constructor(rivals: readonly DeclaredTarget[]) {
    for (const caller of rivals.flatMap(({ callers }) => callers)) {
      const { definition } = caller.frame;
      countIn(this.usesOfCall, placeOf(caller));
      if (definition) countIn(this.usesOfMacro, definition);
    }
  }

  /** The comment above the call, the outermost one first. */
  comment({ callers }: DeclaredTarget): Doc | undefined {
    for (const caller of callers) {
      if (this.usesOfCall.get(placeOf(caller)) !== 1) continue;
      const { source } = caller.frame;
      const comment = commentAbove(source, caller.offset);
      if (!comment) continue;
      return converted({ markdown: comment.markdown, position: source.position(comment.offset) });
    }
    return undefined;
  }

  /** The docstring of a macro that declares this target alone, without its `Args:`. */
  docstring({ callers }: DeclaredTarget): Doc | undefined {
    for (const { frame } of callers) {
      const { definition, source } = frame;
      if (!definition?.docstring || this.usesOfMacro.get(definition) !== 1) continue;

      const position = source.position(definition.docstring.start);
      const macro: FunctionSymbol = {
        kind: "function",
        name: definition.name,
        doc: { markdown: trimDocstring(fromBytes(definition.docstring.value)), position },
        parameters: definition.parameters.map(({ name, kind }) => ({ name, kind })),
      };
      const { doc } = applyDocstring(macro, { margin: position.column - 1 });
      if (doc?.markdown) return converted(doc);
    }
    return undefined;
  }
}

function placeOf({ frame: { source }, offset }: Caller): string {
  return `${source.repository}//${source.file}:${offset}`;
}

function countIn<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, remembered(counts, key, () => 0) + 1);
}

function converted(doc: Doc): Doc {
  const reader = new MarkupReader(doc.position?.file ?? "", WITHOUT_REPORTS);
  // Bazel extracts nothing from BUILD files, so there is no text of its own to keep.
  const { bazelText: _, ...text } = reader.read(doc);
  return text;
}
