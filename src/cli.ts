import { problemOf } from "./base/failure.ts";
import { main } from "./cli/main.ts";
import { Terminal } from "./cli/terminal.ts";
import { openStream } from "./host/streams.ts";

const terminal = new Terminal(openStream(1), openStream(2));

process.on("uncaughtException", (error) => {
  terminal.report(problemOf(error));
  process.exit(1);
});

main(process.argv.slice(2), terminal).then((code) => {
  process.exitCode = code;
  // Node would first wait for the compiler's threads and free the heap. Only a Windows console may
  // still be writing.
  if (process.platform !== "win32") process.exit();
});
