import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMANDS } from "../../src/cli/commands.ts";
import { parseFlags } from "../../src/cli/flags.ts";
import { CONFIGURATION_LAYOUT } from "../../src/settings/layout.ts";
import { configurable, flagName } from "../../src/settings/option.ts";
import { configurationSchema } from "../../src/settings/schema.ts";
import { resolveSettings } from "../../src/settings/settings.ts";
import { folderWith } from "../support/files.ts";

const shared = {
  workspace: { type: "path" },
  title: { type: "string" },
  baseUrl: { type: "url" },
  guide: { type: "string", shape: "list" },
  repo: { type: "path", shape: "map" },
};
const main = { name: "main", options: { ...shared, format: { type: "string", default: "html" } } };
const other = {
  name: "other",
  options: { ...shared, format: { type: "string", default: "text" }, port: { type: "integer" } },
};

async function settingsOf(command, configuration, ...args) {
  const text =
    typeof configuration === "string" || Buffer.isBuffer(configuration)
      ? configuration
      : JSON.stringify(configuration);
  const root = folderWith({ "bzldoc.json": text });
  const flags = parseFlags(command.name, command.options, ["--workspace", root, ...args]);
  return (await resolveSettings(command, flags, { top: main.options, sections: [other] })).settings;
}

async function refusal(text) {
  const { problem } = await settingsOf(main, text).catch((error) => error);
  assert.match(problem.position.file, /bzldoc\.json$/);
  return `${problem.position.line}:${problem.position.column} ${problem.message} | ${problem.hint}`;
}

test("flags override the file: a list is replaced and a map is joined", async () => {
  const file = { title: "file", guide: ["a"], repo: { x: "deps/x", y: "deps/y" } };
  const settings = await settingsOf(main, file, "--guide", "b", "--repo", "y=/elsewhere");
  assert.is(settings.title, "file");
  assert.equal(settings.guide, ["b"]);
  assert.equal(Object.fromEntries(settings.repo), {
    x: join(settings.workspace, "deps/x"),
    y: "/elsewhere",
  });
});

test("another command inherits shared options, but not one that only has the same name", async () => {
  const file = {
    title: "top",
    baseUrl: "https://example.com",
    format: "json",
    other: { title: "own", port: 1 },
  };
  const { title, baseUrl, format, port } = await settingsOf(other, file);
  assert.equal([title, baseUrl, format, port], ["own", "https://example.com", "text", 1]);
});

test("--no-config reads no file, and --config another", async () => {
  assert.is((await settingsOf(main, "broken", "--no-config")).title, undefined);
  const file = join(folderWith({ "x.json": '{"title": "x"}' }), "x.json");
  assert.is((await settingsOf(main, "broken", "--config", file)).title, "x");
});

test("the file can be saved as Windows does", async () => {
  const text = '\uFEFF{\r\n"title": "é"\r\n}';
  assert.is((await settingsOf(main, text)).title, "é");
  assert.is((await settingsOf(main, Buffer.from(text, "utf16le"))).title, "é");
});

test("faults have a position and a remedy", async () => {
  assert.is(
    await refusal('{\n  "titel": "x"\n}'),
    "2:3 there is no option 'titel' | Did you mean 'title'?",
  );
  assert.match(await refusal('{"base-url": "x"}'), "Did you mean 'baseUrl'?");
  assert.match(await refusal('{"guides": []}'), "Did you mean 'guide'?");
  assert.match(await refusal('{"port": 1}'), 'It belongs in the section "other"');
  assert.match(await refusal('{"__proto__": {}}'), "there is no option '__proto__'");
  assert.match(await refusal('{"guide": "a"}'), "1:11 'guide' takes a list, not 'a'");
  assert.match(await refusal('{"guide": ["a", 2]}'), "1:17 'guide' takes a string, not 2");
  assert.match(
    await refusal('{"other": {\n"port": "1"}}'),
    "2:9 'other.port' takes a whole number, not '1'",
  );
  assert.match(await refusal(Buffer.from('{\n"title": "é"}', "latin1")), /^2:1 .* not UTF-8/);
  assert.match(await refusal(""), "An empty configuration is {}.");
  assert.match(await refusal("[]"), "1:1 the configuration takes an object, not a list");
  assert.match(await refusal('{\n"title": "x",\n}'), /^3:1 .* comma/);
  assert.match(await refusal("{\n // note\n}"), /^2:2 .* no comments/);
  assert.match(await refusal("{title: 1}"), /^1:2 .* double quotes/);
  assert.match(await refusal('{"title": "C:\\docs"}'), /^1:11 .* backslash/);
});

test("a configuration that is a link to the outside is not read unasked", async () => {
  const root = folderWith();
  symlinkSync(join(folderWith({ secret: "secret" }), "secret"), join(root, "bzldoc.json"));
  const flags = parseFlags("main", main.options, ["--workspace", root]);
  const { message } = await resolveSettings(main, flags, { top: main.options, sections: [] }).catch(
    (error) => error,
  );
  assert.match(message, "leads outside the workspace");
});

test("the published schema is current (npx tsx scripts/configuration-schema.ts writes it)", () => {
  const published = JSON.parse(readFileSync("schemas/configuration.schema.json", "utf8"));
  assert.equal(published, JSON.parse(JSON.stringify(configurationSchema(CONFIGURATION_LAYOUT))));
  const validate = new Ajv().compile(published);
  assert.ok(validate({ format: ["html"], repo: { a: "b" }, limit: { steps: 1 } }));
  for (const wrong of [{ format: ["pdf"] }, { limit: { step: 1 } }, { titel: "" }])
    assert.not.ok(validate(wrong));
});

test("the manual names every flag of generate and serve", () => {
  const manual = readFileSync("docs/command-line.md", "utf8");
  for (const { options } of COMMANDS.filter(
    ({ name }) => name === "generate" || name === "serve",
  )) {
    const flags = configurable(options).flatMap(([key, { positional }]) =>
      positional ? [] : flagName(key),
    );
    assert.equal(
      flags.filter((flag) => !new RegExp(`\`--(no-)?${flag}[ \`]`).test(manual)),
      [],
    );
  }
});

test.run();
