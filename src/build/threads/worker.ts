/** The program of a worker thread. `pool.ts` explains its part. */
import { on } from "node:events";
import { type MessagePort, parentPort } from "node:worker_threads";
import type { Problem } from "../../base/problem.ts";
import type { LazyFile, RenderInput } from "../../render/renderer.ts";
import { Claims, filesOfBatch } from "./claims.ts";
import {
  type BatchMessage,
  type FormatMessage,
  LISTERS,
  type RenderedFile,
  type SiteMessage,
} from "./protocol.ts";

type Input = Omit<RenderInput, "report">;

async function serve(port: MessagePort): Promise<void> {
  let input: Input | undefined;
  for await (const [message] of on(port, "message")) {
    if (input) await helpWith(message, input, port);
    else input = inputOf(message);
  }
}

function inputOf({ model, ...rest }: SiteMessage): Input {
  return { ...rest, documentation: JSON.parse(model) };
}

async function helpWith(job: FormatMessage, input: Input, port: MessagePort): Promise<void> {
  const site = {
    ...input.site,
    readAsset: (path: string) => answerFrom(job.answers.readAsset, path),
    isFolder: (path: string) => answerFrom(job.answers.isFolder, path),
  };

  // The main thread lists the files too, and has reported the problems of doing so.
  let problems: Problem[] = [];
  const listFiles = await LISTERS[job.format]();
  const files = await listFiles({ ...input, site, report: (problem) => problems.push(problem) });

  const tryToRender = ({ path, render }: LazyFile): RenderedFile | undefined => {
    problems = [];
    try {
      return { path, contents: render(), problems };
    } catch {
      // The main thread has the disk, and will meet any other error in its right place.
      return undefined;
    }
  };

  const claims = new Claims(job.claims);
  for (let batch = claims.claimAhead(); batch !== undefined; batch = claims.claimAhead()) {
    const message: BatchMessage = { batch, files: filesOfBatch(files, batch).map(tryToRender) };
    port.postMessage(message);
  }
}

function answerFrom<Answer>(answers: ReadonlyMap<string, Answer>, path: string): Answer {
  if (!answers.has(path)) throw new Error(`only the main thread can look for ${path}`);
  return answers.get(path) as Answer;
}

if (parentPort) void serve(parentPort);
