import { generateOptions } from "../../settings/options/generate.ts";
import type { Command } from "../command.ts";

export const generateCommand: Command<typeof generateOptions> = {
  name: "generate",
  summary: "Write reference pages for .bzl files",
  options: generateOptions,
  examples: [
    ["bzldoc generate", "Markdown and HTML for the public files, in _site"],
    [
      "bzldoc generate //go:def.bzl --repo bazel_skylib=../skylib",
      "One file, with a dependency from a local folder",
    ],
    [
      "bzldoc generate --format markdown --out docs --check",
      "Fail if the checked-in pages are stale",
    ],
  ],
  load: () => import("./run.ts"),
};
