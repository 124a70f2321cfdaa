import type { Command } from "../command.ts";

export const completionCommand: Command = {
  name: "completion",
  summary: "Print a script that completes bzldoc's commands in bash, zsh or fish",
  options: {},
  examples: [
    ["bzldoc completion >> ~/.bashrc", "For bash; $SHELL decides which script is printed"],
    ["bzldoc completion >> ~/.zshrc", "For zsh"],
  ],
  load: () => import("./run.ts"),
};
