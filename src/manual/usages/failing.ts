/**
 * Recognises the tests that are meant to fail. Nothing in Bazel marks them, so this goes by how they
 * are named and used. It errs towards leaving a good call out.
 */
import { parentOf } from "../../base/paths.ts";

const WORDS = "x?fail(s|ed|ing|ures?)?|invalid|illegal|malformed|broken|bad|wrong|negative|errors?";
const FAILURE_WORD = new RegExp(`(?<![a-z])(${WORDS})(?![a-z])`, "i");

export function speaksOfFailure(text: string): boolean {
  return FAILURE_WORD.test(text);
}

export function isInFailingFolder(path: string): boolean {
  return speaksOfFailure(parentOf(path));
}

/** Whether a comment says that what follows it does not work. */
export function announcesFailure(comment: string): boolean {
  return /\b(fails?|failing|failure|broken|invalid|(an|with) error|not (build|compile|work))\b/i.test(
    comment,
  );
}

/** The names of the package's targets that a statement's text refers to. */
export function targetsNamedIn(text: string): string[] {
  return [...text.matchAll(/["':]([\w.+-]+)(?=["'])/g)].map(([, name = ""]) => name);
}
