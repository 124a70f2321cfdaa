import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";

export function workspaceWith(files) {
  return folderWith({ "MODULE.bazel": 'module(name = "demo")', BUILD: "", ...files });
}

/** Lints a workspace, and gives each finding as `file:line code` beside the whole report. */
export function lintFiles(files, ...args) {
  const { stdout, stderr, status } = bzldoc(
    workspaceWith(files),
    "lint",
    "--format",
    "json",
    ...args,
  );
  if (!stdout) throw new Error(stderr);
  const report = JSON.parse(stdout);
  const places = report.findings.map(
    ({ position, code }) => `${position?.file}:${position?.line} ${code}`,
  );
  return { ...report, places, status };
}

/** The findings that the files themselves announce, each by `!rule-name` on its line. */
export function announcedIn(files) {
  return Object.keys(files)
    .sort()
    .flatMap((file) =>
      files[file]
        .split("\n")
        .flatMap((line, index) =>
          [...line.matchAll(/ !([a-z-]+)/g)].map(([, code]) => `${file}:${index + 1} ${code}`),
        ),
    );
}
