/** Makes the `module_ctx` through which an extension sees the modules that use it. */
import type { ModuleExtension } from "../../bazel/api/repositories.ts";
import { Label } from "../../bazel/label.ts";
import type { Repository, Workspace } from "../../bazel/repository.ts";
import { Dict, List, toBytes, type Value } from "../../starlark/index.ts";
import { rootOf } from "../canonical-names.ts";
import type { ExtensionUsage, ModuleFile } from "../module-file.ts";
import { attributeObject } from "./attributes.ts";
import { contextMethod, contextObject, LazyObject, lazyObject } from "./context.ts";
import type { VirtualDisk } from "./virtual-disk.ts";

/** A module, with what it asks of one extension. */
export interface ExtensionUser {
  readonly repository: Repository;
  readonly module: ModuleFile;
  readonly usages: readonly ExtensionUsage[];
}

export interface ExtensionUsers {
  root(): ExtensionUser | undefined;

  /** Finding them all means reading every MODULE.bazel, so call this only when it is needed. */
  all(): ExtensionUser[];
}

export function moduleContext(
  workspace: Workspace,
  extension: ModuleExtension,
  disk: VirtualDisk,
  users: ExtensionUsers,
): Value {
  const devTags = new Set<Value>();

  /** The tags that one module gives, with a list for each tag class. */
  function tagsObject({ repository, usages }: ExtensionUser): Value {
    const base = new Label(workspace, repository, "", "MODULE.bazel");
    const lists = new Map<string, () => Value>();
    for (const [className, { attributes: schemas }] of extension.tagClasses) {
      const objects: Value[] = [];
      for (const { tags, isDev } of usages) {
        for (const tag of tags) {
          if (tag.className !== className) continue;
          const object = attributeObject("bazel_module_tag", schemas, tag.attributes, base);
          objects.push(object);
          if (isDev) devTags.add(object);
        }
      }
      lists.set(className, () => new List([...objects]));
    }
    return new LazyObject("bazel_module_tags", lists);
  }

  function moduleObject(user: ExtensionUser): Value {
    const tags = tagsObject(user);
    return lazyObject("bazel_module", {
      name: () => toBytes(user.module.name),
      version: () => toBytes(user.module.version),
      is_root: () => user.repository === rootOf(workspace),
      tags: () => tags,
    });
  }

  let modules: Value | undefined;
  const fields = {
    modules: () => {
      modules ??= new List(users.all().map(moduleObject));
      return modules;
    },
    facts: () => new Dict(),
    root_module_has_non_dev_dependency: () => {
      const usages = users.root()?.usages ?? [];
      return usages.some((usage) => !usage.isDev);
    },
  };
  const isDevDependency = contextMethod("is_dev_dependency(tag)", (tag) => devTags.has(tag));
  return contextObject("module_ctx", disk, fields, [isDevDependency]);
}
