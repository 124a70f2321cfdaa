/** Turns chosen targets into the model's. Each one's text depends on what else was chosen. */
import type { Limits } from "../../base/limits.ts";
import { ProblemError } from "../../base/problem.ts";
import type { Doc, DocTarget } from "../../model/documentation.ts";
import { fromBytes, Thread } from "../../starlark/index.ts";
import { textOf } from "../build-files/attributes.ts";
import type { DeclaredTarget } from "../build-files/recorder.ts";
import { actualOf, type ChosenTarget } from "./choose.ts";
import { type Facts, factsOf, labelText } from "./facts.ts";
import type { GuideTexts } from "./guides.ts";
import { positionOf, TextsInCode, textInAttribute } from "./texts.ts";
import type { Users } from "./users.ts";

export interface Surroundings {
  readonly guides: GuideTexts;
  readonly users: Users;
  readonly limits: Limits | undefined;
}

export class Describer {
  private readonly listed: ReadonlySet<DeclaredTarget>;
  private readonly settingTexts: TextsInCode;
  private readonly allTexts: TextsInCode;
  /** The names that targets of several packages have. */
  private readonly sharedNames = new Set<string>();

  constructor(
    all: readonly ChosenTarget[],
    private readonly surroundings: Surroundings,
  ) {
    this.listed = new Set(all.map(({ declared }) => declared));
    this.settingTexts = new TextsInCode(declarationsOf(all.filter(isSetting)));
    this.allTexts = new TextsInCode(declarationsOf(all));

    const seen = new Set<string>();
    for (const { label } of this.listed) {
      if (seen.has(label.name)) this.sharedNames.add(label.name);
      seen.add(label.name);
    }
  }

  describe(target: ChosenTarget): DocTarget {
    const { declared, actual, kind } = target;
    const isSecondName = declared !== actual && this.listed.has(actual);
    return {
      name: fromBytes(declared.label.name),
      kind,
      label: labelText(declared.label),
      doc: withDeprecation(this.docOf(target), declared),
      position: positionOf(declared),
      aliasOf: isSecondName ? labelText(actual.label) : undefined,
      ...this.factsOf(target),
      usedBy: this.usersOf(target),
    };
  }

  /** What was written for users comes before a comment, which may be a note for maintainers. */
  private docOf(target: ChosenTarget): Doc | undefined {
    const { declared, actual } = target;
    const { packageName, name } = declared.label;
    const isOnlyOne = !this.sharedNames.has(name);
    const texts = isSetting(target) ? this.settingTexts : this.allTexts;
    return (
      textInAttribute(actual) ??
      this.surroundings.guides.find(fromBytes(packageName), fromBytes(name), isOnlyOne) ??
      texts.comment(declared) ??
      texts.comment(actual) ??
      (isSetting(target) ? texts.docstring(actual) : undefined)
    );
  }

  /** A default may be too large or too deep to print, which costs only these facts. */
  private factsOf({ actual, kind }: ChosenTarget): Facts {
    try {
      return new Thread(this.surroundings.limits).run(() => factsOf(actual, kind));
    } catch (error) {
      if (error instanceof ProblemError) return {};
      throw error;
    }
  }

  private usersOf(target: ChosenTarget): DocTarget["usedBy"] {
    const { declared, actual, kind } = target;
    if (!isSetting(target) && kind !== "toolchainType") return undefined;

    const users = this.surroundings.users.of([declared.label, actualOf(actual) ?? actual.label]);
    return users.length > 0 ? users : undefined;
  }
}

function isSetting({ kind }: ChosenTarget): boolean {
  return kind === "flag" || kind === "setting";
}

/** The targets and what their aliases stand for, each once. */
function declarationsOf(targets: readonly ChosenTarget[]): DeclaredTarget[] {
  return [...new Set(targets.flatMap(({ declared, actual }) => [declared, actual]))];
}

function withDeprecation(doc: Doc | undefined, { attributes }: DeclaredTarget): Doc | undefined {
  const markdown = textOf(attributes.get("deprecation"));
  return markdown ? { markdown: "", deprecated: { markdown }, ...doc } : doc;
}
