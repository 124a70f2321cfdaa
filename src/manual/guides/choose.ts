/** Tells the Markdown that maintainers wrote for users from the rest. */

/** What a project keeps for those who work on it, or as a record. */
const NOT_FOR_USERS =
  /(^|\/)(change(log|s)|history|news|release[_-]?notes|contributing|develop(ing|ment)|releasing|agents|claude)(\.md$|\/)/i;

const GENERATORS_MARK = /<!--\s*Generated with (Stardoc|bzldoc)/;

export function isGuideForUsers(path: string): boolean {
  return !NOT_FOR_USERS.test(path);
}

/** A header template may put text before the mark, so it counts anywhere at a line's start. */
export function isGeneratedPage(text: string): boolean {
  return GENERATORS_MARK.test(text);
}
