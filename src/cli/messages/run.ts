import { basename, dirname } from "node:path";
import { count } from "../../base/format-problem.ts";
import { UsageError } from "../../base/problem.ts";
import { hasErrors } from "../../base/problem-log.ts";
import { readCatalogueFile } from "../../build/languages.ts";
import { loadDocumentation } from "../../build/load.ts";
import { readPresentation } from "../../build/presentation.ts";
import { isFile } from "../../host/disk.ts";
import { shownPath } from "../../host/shown-path.ts";
import { Stage } from "../../output/stage.ts";
import type { messagesOptions } from "../../settings/options/messages.ts";
import { Catalogue } from "../../translate/catalogue.ts";
import { collectMessages } from "../../translate/messages.ts";
import type { Run } from "../command.ts";

export const run: Run<typeof messagesOptions> = async (settings, context) => {
  if (settings.update && settings.translation.length === 0) {
    throw new UsageError("--update needs a catalogue", {
      hint: "Name one, as in --translation po/ja.po.",
    });
  }
  const loaded = await loadDocumentation(settings, context, { skipUsages: true });
  const { site } = await readPresentation(loaded, settings, context);
  const messages = collectMessages({ documentation: loaded.documentation, site });
  if (!settings.update) {
    context.print(
      Catalogue.read({ file: "messages.pot", text: "" }).updatedFor(messages).trimEnd(),
    );
    return;
  }
  // The messages of a module that failed would all turn obsolete.
  if (hasErrors(context.problems)) {
    context.note("No catalogue was changed, because of the errors.");
    return;
  }
  for (const path of settings.translation) {
    const file = shownPath(path);
    if (!path.endsWith(".po"))
      throw new UsageError(`${file} is not a .po file`, { hint: "Name it such as ja.po." });
    const catalogue = Catalogue.read(isFile(path) ? readCatalogueFile(path) : { file, text: "" });
    const text = catalogue.updatedFor(messages, catalogue.language.tag);
    replaceFile(path, text);
    const updated = Catalogue.read({ file, text });
    const translated = messages.filter((message) =>
      updated.translationOf(message.text, message.context),
    );
    context.note(
      `${file}: ${translated.length} of ${count(messages.length, "message")} translated.`,
    );
  }
};

/** A translator's work is never left half written. */
function replaceFile(path: string, text: string): void {
  const stage = new Stage(dirname(path));
  try {
    stage.add(basename(path), text);
    stage.commit();
  } finally {
    stage.remove();
  }
}
