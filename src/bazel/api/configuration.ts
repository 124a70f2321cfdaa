/** Build settings, transitions, toolchain types and execution groups. */
import {
  type Arguments,
  asString,
  builtin,
  byName,
  isUnknown,
  Opaque,
  StarlarkObject,
  type Unknown,
  type Value,
} from "../../starlark/index.ts";
import { callSite } from "../bzl-module.ts";
import { Label, parseLabel } from "../label.ts";
import { Declaration } from "../values/declaration.ts";
import { NativeProvider } from "../values/struct.ts";
import { apiFunction, apiModule, flag, implementation, sequence, strings } from "./arguments.ts";

export class BuildSetting extends Opaque {
  constructor(
    readonly valueType: string,
    readonly isFlag: boolean,
  ) {
    super("BuildSetting", `<build_setting.${valueType}>`);
  }
}

/** `config.exec()` and its kin, under the name that `cfg` would take as a string. */
export class NativeTransition extends Opaque {
  constructor(readonly name: string) {
    super(name === "exec" ? "ExecTransitionFactory" : "transition");
  }
}

export class Transition extends Declaration {
  constructor(
    readonly implementation: Value,
    readonly inputs: readonly string[],
    readonly outputs: readonly string[],
  ) {
    super(null);
  }

  get type(): string {
    return "transition";
  }

  override print(): string {
    return "<transition object>";
  }

  override missingField(name: string): Value | undefined {
    return name === "and_then"
      ? builtin("and_then(transition, /)", () => new NativeTransition("composed"))
      : undefined;
  }
}

export class ToolchainType extends StarlarkObject {
  constructor(
    readonly label: Label | Unknown,
    readonly mandatory: boolean,
  ) {
    super();
  }

  get type(): string {
    return "toolchain_type";
  }

  override field(name: string): Value | undefined {
    return name === "toolchain_type"
      ? this.label
      : name === "mandatory"
        ? this.mandatory
        : undefined;
  }

  override fieldNames(): readonly string[] {
    return ["mandatory", "toolchain_type"];
  }

  override parts(): readonly Value[] {
    return [this.label, this.mandatory];
  }
}

/** A string is resolved against the file that wrote the call. */
export function toLabel(value: Value, what: string): Label | Unknown {
  return value instanceof Label || isUnknown(value)
    ? value
    : parseLabel(asString(value, what), callSite().module.label);
}

export function toolchainTypes(arg: Arguments): ToolchainType[] {
  return sequence(arg, "toolchains").map((item) =>
    item instanceof ToolchainType
      ? item
      : new ToolchainType(toLabel(item, "an element of toolchains"), true),
  );
}

const BUILD_SETTINGS = {
  bool: "",
  int: "",
  string: ", allow_multiple=False",
  string_list: ", repeatable=False",
  string_set: ", repeatable=False",
};

export const CONFIG = apiModule(
  "config",
  byName([
    ...Object.entries(BUILD_SETTINGS).map(([type, more]) =>
      apiFunction(
        `${type}(*, flag=False${more})`,
        (arg) => new BuildSetting(type, flag(arg, "flag")),
      ),
    ),
    apiFunction("exec(exec_group=None)", () => new NativeTransition("exec")),
    apiFunction("none()", () => new NativeTransition("none")),
    apiFunction("target()", () => new NativeTransition("target")),
  ]),
);

export const CONFIG_COMMON = apiModule(
  "config_common",
  byName(
    [
      apiFunction(
        "toolchain_type(name, *, mandatory=True)",
        (arg) => new ToolchainType(toLabel(arg("name"), "name"), flag(arg, "mandatory", true)),
      ),
      apiFunction(
        "config_feature_flag_transition(attribute)",
        () => new NativeTransition("config_feature_flag"),
      ),
    ],
    { FeatureFlagInfo: new NativeProvider("FeatureFlagInfo", "config_common.FeatureFlagInfo") },
  ),
);

export const CONFIGURATION_FUNCTIONS = [
  ...["transition", "exec_transition"].map((name) =>
    apiFunction(
      `${name}(*, implementation, inputs, outputs)`,
      (arg) => new Transition(implementation(arg), strings(arg, "inputs"), strings(arg, "outputs")),
    ),
  ),
  apiFunction("analysis_test_transition(*, settings)", () => new NativeTransition("analysis_test")),
  apiFunction(
    "configuration_field(fragment, name)",
    () => new Opaque("LateBoundDefault", "<late-bound default>"),
  ),
  apiFunction(
    "exec_group(*, toolchains=[], exec_compatible_with=[])",
    () => new Opaque("exec_group"),
  ),
];
