/** Finds in one file the statements that call what it loads. */
import { DEFAULT_LIMITS } from "../../base/limits.ts";
import { ProblemError } from "../../base/problem.ts";
import { commentAbove } from "../../extract/comments.ts";
import type { Usage } from "../../model/documentation.ts";
import { fromBytes, parse, Source } from "../../starlark/index.ts";
import { boundNames, type Call, type Span, type Statement } from "../../starlark/syntax/ast.ts";
import type { ScannedFile } from "../scan/index.ts";
import { announcesFailure, speaksOfFailure, targetsNamedIn } from "./failing.ts";
import { calleeOf, callsIn, expressionOf, stringArgument } from "./syntax.ts";

export interface FoundCall {
  /** The label of the loaded file, and the name in it, which is dotted for a struct's member. */
  readonly label: string;
  readonly name: string;
  readonly usage: Usage;
  readonly lineCount: number;
  /** Its keywords, or for an extension its tags. Calls that have the same are alike. */
  readonly features: readonly string[];
  /** The call is only a part of the quoted statement. */
  readonly isNested: boolean;
  /** The file has loaded the symbol under another name. */
  readonly isRenamed: boolean;
  /** It is tagged `manual`, as the subjects of tests for failure have to be. */
  readonly isManual: boolean;
}

type Loaded = Pick<FoundCall, "label" | "name">;

/** An extension's tags are quoted with it for as long as they fit in this many lines. */
const LINES_FOR_TAGS = 20;

/** Nothing longer is quoted. A file that has a line of this length is a generated one. */
const MOST_CHARACTERS = 6000;
const OVERLONG_LINE = new RegExp(`^.{${MOST_CHARACTERS}}`, "m");

/** A file that does not parse has no calls. */
export function findCalls(file: ScannedFile, text: string): FoundCall[] {
  if (OVERLONG_LINE.test(text)) return [];
  const source = new Source(text, file.path);
  try {
    const dialect = { types: true, maxNesting: DEFAULT_LIMITS.nesting, deferBodies: true };
    return new CallFinder(source, parse(source, dialect).statements).findAll();
  } catch (error) {
    if (error instanceof ProblemError || error instanceof RangeError) return [];
    throw error;
  }
}

class CallFinder {
  /** What each name stands for at the statement that is being read. */
  private readonly loaded = new Map<string, Loaded>();
  /** The targets that a test for failure refers to. */
  private readonly failingTargets: ReadonlySet<string>;

  constructor(
    private readonly source: Source,
    private readonly statements: readonly Statement[],
  ) {
    const tests = statements.filter((statement) => this.isAboutFailure(statement));
    this.failingTargets = new Set(tests.flatMap((test) => targetsNamedIn(this.textOf(test))));
  }

  findAll(): FoundCall[] {
    return this.statements.flatMap((statement, index) => {
      const found = [...this.callsOf(statement), ...this.extensionAt(index)];
      this.bindNames(statement);
      return found.length > 0 && this.isMeantToFail(statement) ? [] : found;
    });
  }

  private bindNames(statement: Statement): void {
    if (statement.kind === "load") {
      const label = fromBytes(statement.label.value);
      for (const { local, original } of statement.bindings) {
        this.loaded.set(local.name, { label, name: original });
      }
    } else if (statement.kind === "assignment" || statement.kind === "def") {
      const rule = loadedBy(statement, "use_repo_rule");
      for (const { name } of boundNames(statement.target)) {
        if (rule) this.loaded.set(name, rule);
        else this.loaded.delete(name);
      }
    }
  }

  private callsOf(statement: Statement): FoundCall[] {
    if (statement.end - statement.start > MOST_CHARACTERS) return [];
    const whole = expressionOf(statement);
    return callsIn(whole).flatMap((call) => {
      const [global = "", ...fields] = calleeOf(call);
      const loaded = this.loaded.get(global);
      if (!loaded) return [];
      return {
        label: loaded.label,
        name: [loaded.name, ...fields].join("."),
        ...this.quote(statement),
        features: call.args.map(({ name }, index) => name || `${index}`),
        isNested: call !== whole,
        isRenamed: global !== loaded.name,
        isManual: /["']manual["']/.test(this.textOf(call)),
      };
    });
  }

  /** A `use_extension`, with the statements right after it that use its result. */
  private extensionAt(index: number): FoundCall[] {
    const first = this.statements[index] as Statement;
    const extension = loadedBy(first, "use_extension");
    if (!extension || first.kind !== "assignment" || first.target.kind !== "identifier") return [];

    const variable = first.target.name;
    const tags: string[] = [];
    let end = first.end;
    for (const next of this.statements.slice(index + 1, index + LINES_FOR_TAGS)) {
      const call = expressionOf(next);
      if (call?.kind !== "call" || !concerns(call, variable)) break;
      if (this.isMeantToFail(next)) return [];
      const lineCount = this.source.line(next.end) - this.source.line(first.start);
      if (tags.length > 0 && lineCount >= LINES_FOR_TAGS) break;

      tags.push(calleeOf(call).at(-1) ?? "");
      end = next.end;
    }
    const quoted = this.quote({ start: first.start, end });
    const plain = { isNested: false, isRenamed: false, isManual: false };
    return [{ ...extension, ...quoted, ...plain, features: tags }];
  }

  private isAboutFailure(statement: Statement): boolean {
    return callsIn(expressionOf(statement)).some((call) => {
      const expects = call.args.filter(({ name }) => /^(expect|should|want)/.test(name));
      const words = [
        ...calleeOf(call),
        stringArgument(call, "name"),
        ...expects.map((a) => a.name),
      ];
      return speaksOfFailure(words.join(" "));
    });
  }

  private isMeantToFail(statement: Statement): boolean {
    if (this.isAboutFailure(statement)) return true;
    const names = callsIn(expressionOf(statement)).map((call) => stringArgument(call, "name"));
    if (names.some((name) => name && this.failingTargets.has(name))) return true;
    return announcesFailure(commentAbove(this.source, statement.start)?.markdown ?? "");
  }

  /** Whole lines, so that the quotation reads just as the file does. */
  private quote({ start, end }: Span): Pick<FoundCall, "usage" | "lineCount"> {
    const { source } = this;
    const lineEnd = source.text.indexOf("\n", end);
    const lineStart = source.text.lastIndexOf("\n", start) + 1;
    const code = fromBytes(source.text.slice(lineStart, lineEnd < 0 ? undefined : lineEnd));
    const line = source.line(start);
    const usage = { file: source.file, line, code: code.trimEnd() };
    return { usage, lineCount: source.line(end) - line + 1 };
  }

  private textOf({ start, end }: Span): string {
    return this.source.text.slice(start, end);
  }
}

/** The file and name in a statement such as `x = use_extension("//:a.bzl", "b")`. */
function loadedBy(statement: Statement, callee: string): Loaded | undefined {
  const call = expressionOf(statement);
  if (call?.kind !== "call" || calleeOf(call).join(".") !== callee) return undefined;

  const [first, second] = call.args.map(({ name, value }) =>
    name === "" && value.kind === "string" ? fromBytes(value.value) : undefined,
  );
  const label = first ?? stringArgument(call, "extension_bzl_file");
  const name = second ?? stringArgument(call, "extension_name");
  return label && name ? { label, name } : undefined;
}

/** Whether this is a tag of the extension, or a call such as `use_repo` about it. */
function concerns(call: Call, variable: string): boolean {
  const first = call.args[0]?.value;
  return (
    calleeOf(call)[0] === variable || (first?.kind === "identifier" && first.name === variable)
  );
}
