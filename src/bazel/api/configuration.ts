/** Build settings, transitions, toolchain types and execution groups. */
import {
  type Arguments,
  asString,
  type Builtin,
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
    if (name !== "and_then") return undefined;
    return builtin("and_then(transition, /)", () => new NativeTransition("composed"));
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
    if (name === "toolchain_type") return this.label;
    return name === "mandatory" ? this.mandatory : undefined;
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
  if (value instanceof Label || isUnknown(value)) return value;
  return parseLabel(asString(value, what), callSite().module.label);
}

/** A toolchain type that is given by its label alone is mandatory. */
export function toolchainTypes(arg: Arguments): ToolchainType[] {
  return sequence(arg, "toolchains").map((item) => {
    if (item instanceof ToolchainType) return item;
    return new ToolchainType(toLabel(item, "an element of toolchains"), true);
  });
}

function buildSettingFunction(type: string, parameters: string): Builtin {
  return apiFunction(`${type}(${parameters})`, (arg) => new BuildSetting(type, flag(arg, "flag")));
}

export const CONFIG = apiModule(
  "config",
  byName([
    buildSettingFunction("bool", "*, flag=False"),
    buildSettingFunction("int", "*, flag=False"),
    buildSettingFunction("string", "*, flag=False, allow_multiple=False"),
    buildSettingFunction("string_list", "*, flag=False, repeatable=False"),
    buildSettingFunction("string_set", "*, flag=False, repeatable=False"),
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

function defineTransition(arg: Arguments): Transition {
  return new Transition(implementation(arg), strings(arg, "inputs"), strings(arg, "outputs"));
}

export const CONFIGURATION_FUNCTIONS = [
  apiFunction("transition(*, implementation, inputs, outputs)", defineTransition),
  apiFunction("exec_transition(*, implementation, inputs, outputs)", defineTransition),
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
