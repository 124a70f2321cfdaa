/**
 * Updates the published schema after a change to the model:
 * `npx tsx scripts/documentation-schema.ts`.
 */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { documentationSchema } from "../src/codecs/json-schema.ts";

const FILE = "schemas/documentation.schema.json";
writeFileSync(FILE, JSON.stringify(documentationSchema()));
execFileSync(process.execPath, [
  "node_modules/@biomejs/biome/bin/biome",
  "format",
  "--write",
  FILE,
]);
