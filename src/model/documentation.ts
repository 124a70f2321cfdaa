/**
 * The documentation model: plain, immutable data from which every output is made.
 *
 * An absent flag is false and an absent list is empty. Values (defaults, allowed values) are
 * Starlark text.
 */

import type { Position } from "../base/position.ts";
import type { AttributeType } from "./attribute-types.ts";

/** Everything documented in one run. */
export interface Documentation {
  /** The workspace's module name, or its WORKSPACE name. */
  readonly name?: string;
  readonly bazelVersion: string;
  /** Sorted by path. */
  readonly modules: readonly DocModule[];
  /**
   * The Bazel modules that the files belong to: the workspace's own, nested ones and dependencies.
   */
  readonly bazelModules?: readonly BazelModule[];
  /** The public packages that declare flags, toolchain types and the like. Sorted by path. */
  readonly packages?: readonly DocPackage[];
}

/** What a `bazel_dep` line names. */
export interface BazelModule {
  readonly name: string;
  /** From MODULE.bazel or the newest tag. Absent if neither has one. */
  readonly version?: string;
  /** The name after `@` in the labels shown, where that is not `name`. */
  readonly repoName?: string;
  /** The folder with which the paths of its files begin; empty for the workspace's own module. */
  readonly folder: string;
  /** The workspace depends on it, rather than holds it. */
  readonly dependency?: boolean;
}

/** The targets of one BUILD file that users of the rule set refer to. */
export interface DocPackage {
  /** The folder within the workspace; empty at the root. */
  readonly path: string;
  /** Such as `@rules_python//python/config_settings`. */
  readonly label: string;
  /** The BUILD file's path within the workspace. */
  readonly file: string;
  readonly targets: readonly DocTarget[];
  /** The BUILD file did not run to its end, so there may be more targets. */
  readonly partial?: boolean;
}

/** A `flag` can be set on the command line, and a `setting` only by a transition. */
export type TargetKind =
  | "flag"
  | "setting"
  | "toolchainType"
  | "constraintSetting"
  | "constraintValue"
  | "platform"
  | "configSetting";

export interface DocTarget {
  readonly name: string;
  readonly kind: TargetKind;
  /** As users write it, such as `@rules_go//go/config:race`. */
  readonly label: string;
  readonly doc?: Doc;
  readonly position?: Position;
  /** The type of a flag's or setting's value, such as `bool`, `string_list` or `label`. */
  readonly type?: string;
  /** A flag's or setting's default, or a constraint setting's default value. */
  readonly default?: string;
  /** The values that a flag or setting allows. */
  readonly values?: readonly string[];
  /** The label of a constraint value's setting. */
  readonly setting?: string;
  /**
   * The labels of the constraint values that a platform has, or that a `config_setting` asks for.
   */
  readonly constraints?: readonly string[];
  /** The flags that a `config_setting` asks for, each as `--name=value`. */
  readonly conditions?: readonly string[];
  /** The rules and aspects that read this flag or need this toolchain type. */
  readonly usedBy?: readonly SymbolReference[];
  /** For an alias of another documented target: the label of that one. */
  readonly aliasOf?: string;
}

export interface DocModule {
  /** The path within the workspace, such as `lib/paths.bzl`. */
  readonly path: string;
  /** What users load, such as `@bazel_skylib//lib:paths.bzl`. */
  readonly label: string;
  readonly doc?: Doc;
  /** Describes names that Bazel predeclares, which need no `load`. */
  readonly builtin?: boolean;
  /** Why users are not sent to this module. Absent for a main module. */
  readonly secondary?: string;
  /** Its `visibility()` forbids other Bazel modules to load it. */
  readonly restricted?: boolean;
  /** In Bazel's order of visit. Members of a namespace or type follow it, under dotted names. */
  readonly symbols: readonly DocSymbol[];
}

/** A piece of documentation text, with the notices that were found in it. */
export interface Doc {
  /**
   * GitHub-flavoured Markdown. Other markup is already converted: a reference to a symbol is
   * ``[`Name`]`` or `[text](bzl:Name)`, and an admonition is a GitHub alert (`> [!NOTE]`).
   */
  readonly markdown: string;
  /** The text as Bazel extracts it, where that differs from `markdown`. */
  readonly bazelText?: string;
  /** Where the text begins. */
  readonly position?: Position;
  readonly deprecated?: Notice;
  /** The deprecated thing no longer exists. */
  readonly removed?: boolean;
  readonly added?: Notice;
  readonly changed?: readonly Notice[];
  readonly experimental?: boolean;
  /** The author asked to leave the documented thing off the pages. */
  readonly hidden?: boolean;
}

export interface Notice {
  readonly version?: string;
  readonly markdown?: string;
}

/** Where a value got its identity: Bazel's `OriginKey`. */
export interface Origin {
  readonly name?: string;
  /** A label, or `<native>`. */
  readonly file?: string;
}

interface SymbolBase {
  /** Dotted for a member of a namespace or type. */
  readonly name: string;
  readonly doc?: Doc;
  readonly origin?: Origin;
  /** The definition, which for a re-export is in another file. */
  readonly position?: Position;
  /** The expressions that could not be evaluated, and because of which something may be missing. */
  readonly incomplete?: readonly string[];
  /** Bazel extracts nothing for this symbol, so the `proto` and `stardoc` formats leave it out. */
  readonly skippedByBazel?: boolean;
  /** For each of those expressions, the part of the symbol that it touches. */
  readonly doubts?: readonly Doubt[];
  /** The path of the module that lists this symbol, on every other module that exports it. */
  readonly home?: string;
  /** Real calls from the repository, best first. */
  readonly usages?: readonly Usage[];
  /**
   * A plain value that is shown because it is public, although no `#:` comment marks it as API. It
   * fails neither `lint` nor `diff`.
   */
  readonly unmarked?: boolean;
}

/**
 * `members` is the list of attributes, fields or tag classes, and for a function the keywords that
 * it passes on. `value` is a constant's value or a member's default. `identity` is which thing the
 * name stands for at all. With a member, `other` is its allowed values, file endings and the like.
 */
export type SymbolPart =
  | "identity"
  | "members"
  | "value"
  | "doc"
  | "providers"
  | "toolchains"
  | "transition"
  | "outputs"
  | "other";

/** Something that could not be evaluated, and what may be missing or wrong because of it. */
export interface Doubt {
  readonly part: SymbolPart;
  readonly expression: string;
  /** The one attribute, parameter or field that it is about. All others are then certain. */
  readonly member?: string;
  /** The repository that could not be seen, if that is the cause. */
  readonly repository?: string;
}

/** A real call of a symbol. */
export interface Usage {
  /** The path within the workspace. */
  readonly file: string;
  /** Where `code` begins, from 1. */
  readonly line: number;
  readonly code: string;
}

export type DocSymbol =
  | RuleSymbol
  | MacroSymbol
  | FunctionSymbol
  | ProviderSymbol
  | AspectSymbol
  | RepositoryRuleSymbol
  | ModuleExtensionSymbol
  | SubruleSymbol
  | TransitionSymbol
  | NamespaceSymbol
  | TypeSymbol
  | ConstantSymbol
  | UnknownSymbol;

export type SymbolKind = DocSymbol["kind"];

export interface RuleSymbol extends SymbolBase {
  readonly kind: "rule";
  readonly attributes: readonly Attribute[];
  readonly test?: boolean;
  readonly executable?: boolean;
  readonly provides?: readonly ProviderReference[];
  readonly toolchains?: readonly Toolchain[];
  readonly outputs?: readonly ImplicitOutput[];
  /** A function computes the implicit outputs, so `outputs` cannot list them. */
  readonly computedOutputs?: boolean;
  /**
   * The type of a build setting's value, such as `string_list`, and whether it is a command-line
   * flag.
   */
  readonly buildSetting?: { readonly type: string; readonly flag?: boolean };
  readonly parent?: SymbolReference;
  /** The incoming transition's name. */
  readonly cfg?: string;
}

/** A symbolic macro. A legacy macro is a function. */
export interface MacroSymbol extends SymbolBase {
  readonly kind: "macro";
  readonly attributes: readonly Attribute[];
  readonly finalizer?: boolean;
}

export interface FunctionSymbol extends SymbolBase {
  readonly kind: "function";
  /** In the order of the signature. */
  readonly parameters: readonly Parameter[];
  readonly returns?: { readonly doc?: Doc; readonly type?: string };
  /** The docstring's `Deprecated:` section. */
  readonly deprecated?: Doc;
  /** Set for a wrapper macro. */
  readonly forwards?: Forwarding;
  readonly docstringFaults?: readonly DocstringFault[];
}

export interface ProviderSymbol extends SymbolBase {
  readonly kind: "provider";
  readonly fields: readonly Field[];
  readonly init?: FunctionSymbol;
}

export interface AspectSymbol extends SymbolBase {
  readonly kind: "aspect";
  readonly attributes: readonly Attribute[];
  /** `attr_aspects` as declared, with `*` and private names. */
  readonly propagatesAlong: readonly string[];
  /** Alternatives: a target must have all the providers of one group. */
  readonly requiredProviders?: readonly (readonly ProviderReference[])[];
  readonly provides?: readonly ProviderReference[];
  readonly toolchains?: readonly Toolchain[];
}

export interface RepositoryRuleSymbol extends SymbolBase {
  readonly kind: "repositoryRule";
  readonly attributes: readonly Attribute[];
  readonly environ?: readonly string[];
}

export interface ModuleExtensionSymbol extends SymbolBase {
  readonly kind: "moduleExtension";
  readonly tagClasses: readonly TagClass[];
}

export interface SubruleSymbol extends SymbolBase {
  readonly kind: "subrule";
  /**
   * What a caller passes: the implementation's parameters, without `ctx` and the implicit
   * attributes.
   */
  readonly parameters: readonly Parameter[];
  readonly toolchains?: readonly Toolchain[];
}

export interface TransitionSymbol extends SymbolBase {
  readonly kind: "transition";
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** A struct of documented values. */
export interface NamespaceSymbol extends SymbolBase {
  readonly kind: "namespace";
}

/** A declared type. Its methods are function symbols under dotted names. */
export interface TypeSymbol extends SymbolBase {
  readonly kind: "type";
  readonly fields: readonly Field[];
}

export interface ConstantSymbol extends SymbolBase {
  readonly kind: "constant";
  /** What `type()` gives. */
  readonly type: string;
  readonly value?: string;
  /** `value` is only the beginning of a long one. */
  readonly cut?: boolean;
}

/** A public name whose value comes from something that we cannot see. */
export interface UnknownSymbol extends SymbolBase {
  readonly kind: "unknown";
  readonly expression: string;
  /** For a plain re-export: the file that it is loaded from, and its name there. */
  readonly loadedFrom?: Origin;
}

export type { AttributeType };

export interface Attribute {
  readonly name: string;
  readonly type: AttributeType;
  readonly doc?: Doc;
  readonly position?: Position;
  readonly mandatory?: boolean;
  readonly default?: string;
  /** The default as Bazel extracts it, where that differs. */
  readonly bazelDefault?: string;
  readonly values?: readonly string[];
  /** Alternatives: a dependency must have all the providers of one group. */
  readonly providers?: readonly (readonly ProviderReference[])[];
  /** True for any file, or the allowed endings. */
  readonly allowFiles?: true | readonly string[];
  readonly singleFile?: boolean;
  /** Declared with `allow_empty = False`. */
  readonly nonEmpty?: boolean;
  readonly executable?: boolean;
  /** `exec`, `target` or a transition's name. */
  readonly cfg?: string;
  readonly nonconfigurable?: boolean;
  /** Defined by Bazel itself, like `tags` on a macro that inherits it. */
  readonly native?: boolean;
  /** Added by Bazel to every symbol of this kind: `name`, `visibility`, `repo_mapping`. */
  readonly implicit?: boolean;
  /**
   * The absent Bazel module whose attribute this is. It comes from our own schema, so it is not
   * certain.
   */
  readonly standIn?: string;
}

export interface Parameter {
  /** Without stars. */
  readonly name: string;
  readonly kind: "ordinary" | "positionalOnly" | "keywordOnly" | "varargs" | "kwargs";
  readonly doc?: Doc;
  readonly position?: Position;
  readonly mandatory?: boolean;
  readonly default?: string;
  /**
   * The default as Bazel extracts it, where that differs, as when the docstring gives another to
   * show.
   */
  readonly bazelDefault?: string;
  /** As the author wrote it, such as `list[File] | None`. */
  readonly type?: string;
}

export interface Field {
  readonly name: string;
  readonly doc?: Doc;
  readonly position?: Position;
  readonly type?: string;
}

export interface TagClass {
  readonly name: string;
  readonly doc?: Doc;
  readonly position?: Position;
  readonly attributes: readonly Attribute[];
}

export interface SymbolReference {
  readonly name: string;
  readonly origin?: ReferenceOrigin;
}

export interface ReferenceOrigin extends Origin {
  /**
   * `file` is in a repository that could not be seen, and is only where the name was loaded from.
   */
  readonly unseen?: boolean;
}

export type ProviderReference = SymbolReference;

export interface Toolchain {
  readonly label: string;
  readonly optional?: boolean;
}

export interface ImplicitOutput {
  /** The name under `ctx.outputs`. */
  readonly key: string;
  /** Such as `%{name}.jar`. */
  readonly template: string;
}

/** What a wrapper macro does with its `**kwargs`. */
export interface Forwarding {
  readonly targets: readonly SymbolReference[];
  /** What a caller can pass through `**kwargs`, without Bazel's common attributes. */
  readonly attributes: readonly ForwardedAttribute[];
  /** Bazel's common attributes (`tags`, `visibility`, …) are passed on too. */
  readonly commonAttributes?: boolean;
  /** `attributes` may not be all, so pages keep showing `**kwargs`. */
  readonly uncertain?: boolean;
  /** The analysis reached its limit, so `targets` may not be all either. */
  readonly stopped?: boolean;
  /**
   * The keywords go, with a `name`, to something unseen, so the function is a macro all the same.
   */
  readonly passesName?: boolean;
}

export interface ForwardedAttribute extends Attribute {
  /** The targets that take it; none if the wrapper itself reads it from `kwargs`. */
  readonly from: readonly SymbolReference[];
}

/** A flaw of a docstring that was read all the same. */
export interface DocstringFault {
  readonly kind: "unknownParameter" | "refusedByBazel";
  readonly message: string;
  readonly position?: Position;
}
