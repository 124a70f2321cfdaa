/** The files that all cases share. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { ROOT } from "../support.ts";
import { BAZEL_VERSION, type Files } from "./cases.ts";

export function sharedFiles(): Files {
  return {
    ".bazelversion": `${BAZEL_VERSION}\n`,
    ...describedPythonRules(),
    ...parse(readFileSync(new URL("workspace.yaml", import.meta.url), "utf8")),
  };
}

/** The stand-in for rules_python holds each call to the attributes that our own pages list. */
function describedPythonRules(): Files {
  const folder = join(ROOT, "site/rules_python");
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = paths
    .filter((path) => path.endsWith(".bzl") || path.endsWith("BUILD.bazel"))
    .map((path) => [`modules/described/${path}`, readFileSync(join(folder, path), "utf8")]);
  return Object.fromEntries(files);
}
