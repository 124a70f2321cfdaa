/** What is known of a module when it is ranked. */
import type { DocModule } from "../../model/documentation.ts";
import type { Mentions } from "./mentions.ts";
import type { Traits } from "./traits.ts";

export interface Candidate extends Traits {
  readonly module: DocModule;
  /** What the configuration says of it. */
  readonly configured?: "main" | "secondary";
  /** The user named this very file. */
  readonly isNamed?: boolean;
  /**
   * The part of its folder's path whose names may speak against it. A folder that the user named is
   * wanted, whatever it is called.
   */
  readonly folder: string;
  readonly mentions?: Mentions;
  /** Set if a BUILD file gives it to Stardoc. */
  readonly stardoc?: StardocUse;
}

export interface StardocUse {
  /** The BUILD file. */
  readonly witness: string;
  /** Absent if all its symbols are asked for. */
  readonly symbols?: ReadonlySet<string>;
}

/** `a` for `a.b.c`: the name that a `load` gives. */
export function loadedName(symbolName: string): string {
  return symbolName.replace(/\..*/s, "");
}
