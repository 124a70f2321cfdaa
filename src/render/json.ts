import { encodeDocumentation } from "../codecs/json.ts";
import { withExtension } from "../model/module-path.ts";
import type { Renderer } from "./renderer.ts";

/** Each module's file is a whole model, so that any of them can be read back alone. */
export const renderJson: Renderer = function* ({ documentation }) {
  for (const module of documentation.modules) {
    const contents = encodeDocumentation({ ...documentation, modules: [module] });
    yield { path: withExtension(module.path, ".json"), contents };
  }
};
