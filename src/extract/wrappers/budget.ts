/**
 * Bounds the work of the analysis, for each pass and for each module. A unit is about one
 * expression evaluated or one entry copied.
 */

/** The largest real wrappers need about a fifth of this. */
const PER_PASS = 400_000;

/** This takes a few seconds. */
const PER_MODULE = 4_000_000;

/** What a pass still gets when its module's budget is gone. It is enough for a plain wrapper. */
const LEAST_PER_PASS = 2000;

/** From here on, a pass gives up precision in order to reach its end. */
const STRAIN = 100_000;

export class BudgetExhausted extends Error {}

export class Budget {
  private leftForModule = PER_MODULE;
  private allowed = 0;
  private spent = 0;

  startPass(): void {
    this.allowed = Math.min(PER_PASS, Math.max(this.leftForModule, LEAST_PER_PASS));
    this.spent = 0;
  }

  spend(work: number): void {
    if (!this.trySpending(work)) throw new BudgetExhausted();
  }

  /** False if the pass cannot afford this work, which then costs nothing. */
  trySpending(work: number): boolean {
    if (this.spent + work > this.allowed) return false;
    this.spent += work;
    this.leftForModule -= work;
    return true;
  }

  get isStrained(): boolean {
    return this.spent > STRAIN;
  }

  /** Whether a pass gets all that one may, however much other functions have taken. */
  get isWhole(): boolean {
    return this.allowed === PER_PASS;
  }
}
