/**
 * Standard output and error. Node takes milliseconds to set up `process.stdout`, so pipes and files
 * are written to directly. That also keeps the order of lines while evaluation holds the thread.
 */
import { fstatSync, writeSync } from "node:fs";

export interface Stream {
  /** The width, if this is a terminal. */
  readonly columns: number | undefined;
  readonly colour: boolean;
  write(text: string): void;
}

export function openStream(descriptor: 1 | 2): Stream {
  const device = fstatSync(descriptor).isCharacterDevice()
    ? process[descriptor === 1 ? "stdout" : "stderr"]
    : undefined;
  if (!device?.isTTY || process.env.TERM === "dumb") {
    return {
      columns: undefined,
      colour: false,
      write: (text) => writeFully(descriptor, Buffer.from(text)),
    };
  }
  return {
    columns: device.columns || 80,
    colour: device.hasColors(),
    write: (text) => device.write(text),
  };
}

function writeFully(descriptor: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader such as `head` may leave early; the work still counts.
      if (code === "EPIPE") return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
