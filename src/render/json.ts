import { childOf } from "../base/paths.ts";
import { encodeDocumentation } from "../codecs/json.ts";
import { Addresses } from "../link/addresses.ts";
import { withExtension } from "../model/module-path.ts";
import type { Renderer } from "./renderer.ts";

/**
 * Writes one file for each module and one for each package. Each is a whole model, so that any of
 * them can be read back alone.
 */
export const renderJson: Renderer = function* ({ documentation }) {
  const { modules, packages } = documentation;
  // An empty list says that BUILD files were read and had nothing, and no package's file tells
  // that.
  const shared = { ...documentation, packages: packages?.length === 0 ? [] : undefined };
  const addresses = new Addresses();

  for (const module of modules) {
    const path = withExtension(module.path, ".json");
    addresses.take(path);
    const contents = encodeDocumentation({ ...shared, modules: [module] });
    yield { path, contents, source: module.path };
  }
  for (const each of packages ?? []) {
    const path = addresses.takeFree(childOf(each.path, "BUILD"), ".json");
    const contents = encodeDocumentation({ ...shared, modules: [], packages: [each] });
    yield { path, contents, source: each.file };
  }
};
