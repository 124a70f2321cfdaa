/** Compares the flags, toolchain types and other public targets of two releases. */
import type { DocPackage, DocTarget, TargetKind } from "../model/documentation.ts";
import { compareValues } from "./attributes.ts";
import { byName, type Change, code, type Finding, finding, insteadOf } from "./change.ts";

export const TARGET_NOUNS: Readonly<Record<TargetKind, string>> = {
  flag: "flag",
  setting: "build setting",
  toolchainType: "toolchain type",
  constraintSetting: "constraint setting",
  constraintValue: "constraint value",
  platform: "platform",
  configSetting: "config setting",
};

/** A release whose `packages` are undefined never had its BUILD files read, so nothing is said. */
export function compareTargets(
  before: readonly DocPackage[] | undefined,
  after: readonly DocPackage[] | undefined,
): Change[] {
  if (!before || !after) return [];
  const oldPackages = new Map(before.map((each) => [each.path, each]));
  const newPackages = new Map(after.map((each) => [each.path, each]));
  const paths = new Set([...oldPackages.keys(), ...newPackages.keys()]);
  return [...paths].flatMap((path) => comparePackage(oldPackages.get(path), newPackages.get(path)));
}

function comparePackage(before: DocPackage | undefined, after: DocPackage | undefined): Change[] {
  const oldTargets = byName(before?.targets ?? []);
  const newTargets = byName(after?.targets ?? []);
  const module = after?.file ?? before?.file ?? "";
  const changes: Change[] = [];
  const add = ({ name }: DocTarget, { kind, ...rest }: Finding): void => {
    changes.push({ kind, module, symbol: name, ...rest, scope: "targets" });
  };

  for (const was of oldTargets.values()) {
    const is = newTargets.get(was.name);
    const verdict = { breaks: true, uncertain: after?.partial };
    const findings = is
      ? compareTarget(was, is)
      : [finding("removed", `${TARGET_NOUNS[was.kind]} removed`, verdict)];
    for (const found of findings) add(was, found);
  }
  for (const is of newTargets.values()) {
    if (oldTargets.has(is.name)) continue;
    add(is, finding("added", `${TARGET_NOUNS[is.kind]} added`, { uncertain: before?.partial }));
  }
  return changes;
}

function compareTarget(before: DocTarget, after: DocTarget): Finding[] {
  const noun = TARGET_NOUNS[after.kind];
  const findings: Finding[] = [];
  if (before.kind !== after.kind) {
    // A flag can do all that a setting can.
    const breaks = !(before.kind === "setting" && after.kind === "flag");
    findings.push(
      finding("changed", `changed from ${TARGET_NOUNS[before.kind]} to ${noun}`, { breaks }),
    );
    if (breaks) return findings;
  }
  if (before.type && after.type && before.type !== after.type) {
    const phrase = `${noun} changed type from ${code(before.type)} to ${code(after.type)}`;
    return [...findings, finding("changed", phrase, { breaks: true })];
  }

  if (after.doc?.deprecated && !before.doc?.deprecated) {
    findings.push(finding("deprecated", `${noun} deprecated`));
  }
  // A default that could not be evaluated is absent.
  if (before.default && after.default && before.default !== after.default) {
    const phrase = `${noun} defaults to ${insteadOf(after.default, before.default)}`;
    findings.push(finding("default", phrase));
  }
  for (const { phrase, breaks } of compareValues(before.values, after.values)) {
    findings.push(finding("changed", `${noun} ${phrase}`, { breaks }));
  }
  return findings;
}
