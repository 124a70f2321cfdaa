/** `bzldoc completion`: prints yargs' script, which calls back for the words in `words.ts`. */
import yargs from "yargs";
import type { OptionTable } from "../../settings/option.ts";
import type { Run } from "../command.ts";

export const run: Run<OptionTable> = async (_settings, context) => {
  // With a callback, yargs hands over what it would have printed.
  const script = await new Promise<string>((resolve) => {
    const parser = yargs().scriptName("bzldoc").completion();
    void parser.parse(["completion"], {}, (_error, _argv, output) => resolve(output));
  });
  context.print(script.trimEnd());
  return undefined;
};
