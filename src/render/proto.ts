import { encodeModuleInfo } from "../codecs/protobuf/to-module-info.ts";
import { withExtension } from "../model/module-path.ts";
import type { Renderer } from "./renderer.ts";

export const renderProto: Renderer = function* ({ documentation }) {
  for (const module of documentation.modules) {
    const contents = encodeModuleInfo(module, documentation.bazelVersion);
    yield { path: withExtension(module.path, ".binaryproto"), contents, source: module.path };
  }
};
