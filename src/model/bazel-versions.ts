/**
 * The differences between Bazel versions that documentation depends on, as one table. Those of the
 * native rules' attributes are in `native-rule-changes.ts`.
 */

export type Release = readonly [major: number, minor: number];

const NEWEST_RELEASE: Release = [9, 0];
export const NEWEST_BAZEL_VERSION = `${NEWEST_RELEASE.join(".")}.0`;

const FEATURES = {
  /** `macro()` and the rest of Bazel 8's load-time API. */
  symbolicMacros: { since: [8, 0] },
  /** `native.legacy_globals`. */
  legacyGlobals: { since: [7, 4] },
  sets: { since: [8, 1] },
  /** Annotations, `type` statements, `cast` and `isinstance` are accepted, and not checked. */
  typeSyntax: { since: [8, 8] },
  /** `attr.label_list_dict` and `materializer_rule`. */
  bazel9Api: { since: [9, 0] },
  /** Canonical repository names join their parts with `+`, not `~`. */
  plusInCanonicalNames: { since: [8, 0] },
  /**
   * A repository of `use_repo_rule` is named after its rule: `+http_archive+x`, not
   * `+_repo_rules+x`.
   */
  repoRuleNameInCanonicalNames: { since: [9, 0] },
  /**
   * The language rules and their providers (`native.cc_library`, `JavaInfo`) are part of Bazel or
   * autoloaded.
   */
  nativeLanguageRules: { until: [9, 0] },
  extractsAttributeValues: { since: [8, 5] },
  extractsDocComments: { since: [8, 5] },
  extractsRepoMappingAttribute: { until: [9, 0] },
  extractsAspectNameAttribute: { until: [8, 5] },
  /** Parameters carry their role, and `*args` is listed after the keyword-only ones. */
  extractsParameterRoles: { since: [8, 0] },
  /** `aspect_hints` and `exec_group_compatible_with` can be inherited by macros. */
  bazel9CommonAttributes: { since: [9, 0] },
  /** `compatibility_level` has no effect from 8.6 and from 9.1, so 9.0 needs a row of its own. */
  compatibilityLevels: { until: [8, 6] },
  compatibilityLevelsInBazel9: { since: [9, 0], until: [9, 1] },
  newerThanKnown: { since: [9, 1] },
} satisfies Record<string, { since?: Release; until?: Release }>;

export type BazelFeature = keyof typeof FEATURES;

/**
 * The major and minor number of a version such as `8.1.0rc2` or `7.x`; undefined for any other
 * text.
 */
export function parseBazelVersion(version: string): Release | undefined {
  const match = /^(\d+)(?:\.(\d+|x|\*))?(?:[.\-a-z]|$)/.exec(version);
  if (!match) return undefined;
  const minor = Number(match[2]);
  return [Number(match[1]), Number.isNaN(minor) ? Number.POSITIVE_INFINITY : minor];
}

export function bazelHas(version: string, feature: BazelFeature): boolean {
  const { since, until }: { since?: Release; until?: Release } = FEATURES[feature];
  if (since && !isAtLeast(version, since)) return false;
  return !(until && isAtLeast(version, until));
}

/** A version that is no number, such as `latest`, counts as the newest that we know. */
export function isAtLeast(version: string, [releaseMajor, releaseMinor]: Release): boolean {
  const [major, minor] = parseBazelVersion(version) ?? NEWEST_RELEASE;
  return major > releaseMajor || (major === releaseMajor && minor >= releaseMinor);
}
