/** Lets runs into one output folder take turns. */
import { shownPath } from "../host/shown-path.ts";
import { Stage, stagesIn } from "./stage.ts";

const LONGEST_PAUSE_MS = 100;

/**
 * Gives a stage that is the only live one in `out`, after waiting for other runs to end.
 *
 * A run makes its stage first and looks for others afterwards, so of two that start together at
 * least one sees the other. Whoever does steps back, and tries again after a random pause.
 */
export async function takeTurn(out: string, note?: (text: string) => void): Promise<Stage> {
  for (let tries = 0; ; tries++) {
    if (stagesIn(out).live.length === 0) {
      const stage = new Stage(out);
      if (stagesIn(out).live.every((other) => other === stage.root)) return stage;
      stage.remove();
    }
    if (tries === 0) note?.(`Another bzldoc run is writing to ${shownPath(out)}; waiting for it.`);
    await new Promise((resume) => setTimeout(resume, Math.random() * LONGEST_PAUSE_MS));
  }
}
