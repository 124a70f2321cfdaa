/** Describes a value that can be called or stands for a part of Bazel, whatever its kind. */
import { NativeRule } from "../bazel/api/rules.ts";
import { Declaration } from "../bazel/values/declaration.ts";
import { NativeProvider, STRUCT } from "../bazel/values/struct.ts";
import type { DocSymbol } from "../model/documentation.ts";
import { nativeRule } from "../model/native-rules.ts";
import { Namespace, StarlarkFunction, type Value } from "../starlark/index.ts";
import { type Context, nativeOrigin } from "./context.ts";
import { describeDeclaration } from "./declarations.ts";
import { describeFunction } from "./functions.ts";
import { TARGET_NAME } from "./implicit-attributes.ts";

/** Describes a function, rule or the like under the given name. Undefined for plain data. */
export function describeValue(name: string, value: Value, context: Context): DocSymbol | undefined {
  if (value instanceof StarlarkFunction) return describeFunction(name, value, context);
  if (value instanceof Declaration) return describeDeclaration(name, value, context);
  if (value instanceof NativeRule) return describeNativeRule(name, value.name, context);

  if (value instanceof NativeProvider && value !== STRUCT) {
    const origin = nativeOrigin(value.name);
    return { kind: "provider", name, origin, skippedByBazel: true, fields: [] };
  }
  if (value instanceof Namespace) {
    return { kind: "namespace", name, origin: nativeOrigin(value.type), skippedByBazel: true };
  }
  return undefined;
}

function describeNativeRule(
  name: string,
  nativeName: string,
  context: Context,
): DocSymbol | undefined {
  const rule = nativeRule(nativeName, context.options.bazelVersion);
  if (!rule) return undefined;
  const attributes = [TARGET_NAME, ...rule.attributes.slice(1)];
  return { ...rule, name, skippedByBazel: true, attributes };
}
