/**
 * Writes the JSON Schema of `bzldoc.json` from the option tables. A test fails while it is stale.
 */
import { writeFileSync } from "node:fs";
import { CONFIGURATION_LAYOUT } from "../src/settings/layout.ts";
import { configurationSchema } from "../src/settings/schema.ts";

writeFileSync(
  "schemas/configuration.schema.json",
  `${JSON.stringify(configurationSchema(CONFIGURATION_LAYOUT), null, 2)}\n`,
);
