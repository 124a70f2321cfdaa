/**
 * `npm run build`: turns templates and stand-ins into modules in `build/`, and bundles everything
 * into `dist/`.
 */
import { chmodSync } from "node:fs";
import { bundle } from "./bundle.ts";
import { embedStandIns } from "./stand-ins.ts";
import { compileTemplates } from "./templates.ts";

compileTemplates();
embedStandIns();
await bundle();
chmodSync("dist/cli.js", 0o755);
