import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Claims, FILES_IN_BATCH } from "../../../src/build/threads/claims.ts";
import { RenderPool } from "../../../src/build/threads/pool.ts";
import { renderHtml } from "../../../src/render/html/index.ts";
import { renderMarkdown } from "../../../src/render/markdown/index.ts";
import { CLI } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { moduleOf, ruleOf } from "../../support/pages.ts";

const WORKER = new URL("render-worker.js", pathToFileURL(CLI));
const MODULES = 120;

/** Pages have broken links, images, code, and links that only the disk can judge. */
function siteInput(events, templates = new Map()) {
  const modules = Array.from({ length: MODULES }, (_, index) => {
    const text = [
      `See [a mug](bzl:mug${index}) and ![a pot](/pot.png).`,
      index % 7 === 0 ? `[notes](notes${index % 3}.txt)` : "",
      `\`\`\`rust\nlet n = ${index};\n\`\`\``,
    ];
    return moduleOf(`kiln/pot${1000 + index}.bzl`, [ruleOf(`pot${index}`, text.join("\n\n"))]);
  });
  const readAsset = (path) => {
    if (path === "pot.png") return Uint8Array.of(1, 2, 3);
    events.push(`cannot read ${path}`);
    return undefined;
  };
  return {
    documentation: { name: "m", bazelVersion: "8.0.0", modules },
    site: { readAsset, isFolder: () => false },
    templates,
    report: ({ message }) => events.push(`problem: ${message}`),
  };
}

/** The files and the messages, in the one order in which they came. */
async function record(render, templates) {
  const events = [];
  for await (const { path, source, contents } of render(siteInput(events, templates))) {
    events.push(`${path} from ${source}: ${contents}`);
  }
  return events;
}

async function* alone(input) {
  yield* renderHtml(input);
  yield* renderMarkdown(input);
}

/** The main thread holds back until a worker has sent something, so that they surely share. */
function withWorkers(size, program = WORKER) {
  return async function* (input) {
    const pool = new RenderPool(input, size, program);
    try {
      for (const format of ["html", "markdown"]) {
        let isFirst = true;
        for await (const file of pool.render(format)) {
          while (isFirst && pool.arrived.size === 0 && !pool.hasLostWorker) {
            await new Promise((resolve) => setTimeout(resolve, 5));
          }
          isFirst = false;
          yield file;
        }
      }
      assert.is(pool.hasLostWorker, program !== WORKER);
    } finally {
      pool.close();
    }
  };
}

test("workers give the bytes of one thread, and its order of messages", async () => {
  const expected = await record(alone);
  assert.is(expected.filter((event) => /^problem: .*mug/.test(event)).length, 2 * MODULES);
  assert.ok(expected.includes("cannot read kiln/notes1.txt"));
  assert.equal(await record(withWorkers(1)), expected);
  assert.equal(await record(withWorkers(3)), expected);
});

test("what a worker renders is used, and what it claimed before dying is not lost", async () => {
  const program = `
    const { parentPort } = require("node:worker_threads");
    parentPort.on("message", ({ claims }) => {
      if (!claims) return;
      new Int32Array(claims).fill(1, 3);
      const file = { path: "kiln/pot1015.html", contents: "by the worker", problems: [] };
      parentPort.postMessage({ batch: 2, files: [undefined, file] });
      throw new Error("out of memory");
    });`;
  const url = pathToFileURL(join(folderWith({ "worker.cjs": program }), "worker.cjs"));

  const expected = await record(alone);
  const events = await record(withWorkers(1, url));
  const unexpected = events.filter((event) => !expected.includes(event));
  assert.equal(unexpected, ["kiln/pot1015.html from kiln/pot1015.bzl: by the worker"]);
  // The page that the worker made up has no problem to report.
  assert.is(events.length, expected.length - 1);
});

test("a worker that cannot start costs nothing", async () => {
  const absent = new URL("absent.js", WORKER);
  assert.equal(await record(withWorkers(1, absent)), await record(alone));
});

test("a user's template is used in workers too", async () => {
  const footer = { file: "theme/footer.hbs", text: "<p>fired by {{site.title}}</p>" };
  const templates = new Map([["html/partials/footer.hbs", footer]]);
  const expected = await record(alone, templates);
  assert.ok(expected.some((event) => event.includes("fired by m")));
  assert.equal(await record(withWorkers(1), templates), expected);
});

test("each batch is claimed once, and workers stay ahead of the main thread", () => {
  const main = Claims.forFiles(7 * FILES_IN_BATCH - 1);
  const worker = new Claims(main.memory);

  assert.is(main.arriveAt(0), true);
  assert.is(worker.claimAhead(), 4);
  assert.is(main.arriveAt(2), true);
  assert.is(worker.claimAhead(), 6);
  assert.is(worker.claimAhead(), undefined);
  assert.equal(
    [3, 4, 5, 6].map((batch) => main.arriveAt(batch)),
    [true, false, true, false],
  );
});

test.run();
