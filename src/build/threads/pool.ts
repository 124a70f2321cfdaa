/**
 * Renders a large site on several cores, with the bytes and the order of messages of one thread.
 *
 * Each worker gets a copy of the model, and makes the same list of files as the main thread. The
 * main thread goes through that list in order. It renders a file itself, or takes it from the
 * worker that claimed it, and only then reports the file's problems and hands it to the writer.
 *
 * Workers only save time, and nothing depends on them. They cannot reach the disk, so a page that
 * asks something new of it is left to the main thread. So is a page that throws, and all that a
 * worker had claimed when it died.
 */
import { startThread, type Thread } from "../../host/threads.ts";
import type { OutputFile, RenderInput } from "../../render/renderer.ts";
import type { SiteOptions } from "../../render/site-options.ts";
import { Claims, filesOfBatch } from "./claims.ts";
import {
  type BatchMessage,
  type DiskAnswers,
  type FormatMessage,
  LISTERS,
  type SharedFormat,
  type SiteMessage,
} from "./protocol.ts";

/** In the bundle this file is one of `dist/chunks/`. */
const WORKER_PROGRAM = new URL("../render-worker.js", import.meta.url);

export class RenderPool {
  private readonly threads: Thread[] = [];
  private readonly answers: DiskAnswers = { readAsset: new Map(), isFolder: new Map() };
  /** The batches that have come from workers, until their turn. */
  private readonly arrived = new Map<number, BatchMessage>();
  private hasLostWorker = false;
  private wake = (): void => {};

  constructor(
    private readonly input: RenderInput,
    size: number,
    program = WORKER_PROGRAM,
  ) {
    const { documentation, site, report: _report, ...rest } = input;
    const { readAsset: _readAsset, isFolder: _isFolder, ...plainSite } = site;
    const message: SiteMessage = { ...rest, site: plainSite, model: JSON.stringify(documentation) };

    for (let index = 0; index < size; index++) {
      const thread = startThread(program);
      if (!thread) break;
      this.listenTo(thread);
      thread.postMessage(message);
      this.threads.push(thread);
    }
  }

  async *render(format: SharedFormat): AsyncIterable<OutputFile> {
    const listFiles = await LISTERS[format]();
    const site = recording(this.input.site, this.answers);
    const files = await listFiles({ ...this.input, site });

    const claims = Claims.forFiles(files.length);
    const job: FormatMessage = { format, answers: this.answers, claims: claims.memory };
    for (const thread of this.threads) thread.postMessage(job);

    for (let batch = 0; batch < claims.batches; batch++) {
      const fromWorker = claims.arriveAt(batch) ? [] : await this.receive(batch);
      for (const [index, { path, source, render }] of filesOfBatch(files, batch).entries()) {
        const rendered = fromWorker[index]?.path === path ? fromWorker[index] : undefined;
        for (const problem of rendered?.problems ?? []) this.input.report(problem);
        yield { path, source, contents: rendered?.contents ?? render() };
      }
    }
  }

  close(): void {
    for (const thread of this.threads.splice(0)) void thread.terminate();
  }

  private listenTo(thread: Thread): void {
    const lose = (): void => {
      this.hasLostWorker = true;
      this.wake();
    };
    thread.on("error", lose).on("exit", lose);
    thread.on("message", (message: BatchMessage) => {
      this.arrived.set(message.batch, message);
      this.wake();
    });
  }

  private async receive(batch: number): Promise<BatchMessage["files"]> {
    while (!this.arrived.has(batch) && !this.hasLostWorker) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }

    const files = this.arrived.get(batch)?.files ?? [];
    this.arrived.delete(batch);
    // Nobody knows which batches the lost worker had, so we stop waiting for any.
    if (this.hasLostWorker) this.close();
    return files;
  }
}

/** The same site, which also notes what the disk answers, so that workers can be told. */
function recording(site: SiteOptions, answers: DiskAnswers): SiteOptions {
  return {
    ...site,
    readAsset: (path) => {
      const bytes = site.readAsset?.(path);
      answers.readAsset.set(path, bytes);
      return bytes;
    },
    isFolder: (path) => {
      const isFolder = site.isFolder?.(path) ?? false;
      answers.isFolder.set(path, isFolder);
      return isFolder;
    },
  };
}
