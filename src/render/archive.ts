/** The `docs.tar.gz` that a Bazel registry's `docs_url` points to. */
import { gzipSync } from "fflate";
import { Header } from "tar/header";
import { Pax } from "tar/pax";
import { encodeModuleInfo } from "../codecs/protobuf/to-module-info.ts";
import { withExtension } from "../model/module-path.ts";
import type { Renderer } from "./renderer.ts";

const BLOCK = 512;

export const renderArchive: Renderer = function* ({ documentation: { modules, bazelVersion } }) {
  const entries = modules.flatMap((module) =>
    tarEntry(
      withExtension(module.path, ".doc_extract.binaryproto"),
      encodeModuleInfo(module, bazelVersion),
    ),
  );
  const endOfArchive = Buffer.alloc(2 * BLOCK);
  const tar = Buffer.concat([...entries, endOfArchive]);
  // Node's zlib compresses differently on each build and processor, and fflate does not.
  yield { path: "docs.tar.gz", contents: gzipSync(tar, { mtime: 0 }) };
};

function tarEntry(path: string, contents: Uint8Array): Uint8Array[] {
  const block = Buffer.alloc(BLOCK);
  const header = new Header({
    path,
    type: "File",
    size: contents.length,
    mode: 0o644,
    uid: 0,
    gid: 0,
    mtime: new Date(0),
  });
  const needsExtension = header.encode(block);
  const extendedHeader = needsExtension ? [new Pax({ path, mtime: new Date(0) }).encode()] : [];
  const padding = Buffer.alloc((BLOCK - (contents.length % BLOCK)) % BLOCK);
  return [...extendedHeader, block, contents, padding];
}
