// Search by substring, which needs no word boundaries and so suits `snake_case`, Chinese and
// Japanese alike.
(() => {
  const MOST_SHOWN = 40;
  const MEMBER_KINDS = ["attribute", "parameter", "field"];
  /** The scores above this are of matches in the text. */
  const WORST_NAME_SCORE = 7;
  /** The index gives what is in a secondary module at least this rank. */
  const SECONDARY_RANK = 10;
  const SNIPPET = { before: 14, length: 200 };

  const dialog = document.querySelector("dialog.search");
  if (!dialog) return;
  const input = dialog.querySelector("input");
  const list = dialog.querySelector("[role=listbox]");
  const status = dialog.querySelector("[role=status]");
  const pattern = dialog.querySelector("template").content.firstElementChild;
  const scriptUrl = document.currentScript.src;

  let loading;
  let entries;
  let chosen = 0;

  function loadIndex() {
    loading ??= new Promise((resolve) => {
      window.bzldocSearchIndex = (index) => {
        entries = readIndex(index);
        resolve();
      };
      const script = Object.assign(document.createElement("script"), {
        src: new URL("search-index.js", scriptUrl),
      });
      script.addEventListener("error", () => {
        status.textContent = dialog.dataset.failed;
        loading = undefined;
      });
      document.head.append(script);
    }).then(update);
    return loading;
  }

  function readIndex({ strings, pages }) {
    const lowered = strings.map((text) => text.toLowerCase());
    return pages.flatMap((page) =>
      page.entries.map(([name, kind, label, rank, fragment, text]) => ({
        page,
        name,
        lowerName: name.toLowerCase(),
        kind: strings[kind],
        label: strings[label],
        isMember: MEMBER_KINDS.includes(strings[kind]),
        rank,
        fragment,
        text: strings[text],
        lowerText: lowered[text],
      })),
    );
  }

  /** Lower is better: the exact name, its last part, its start, any part of it, and last the text. */
  function scoreOf({ name, lowerName, lowerText, isMember }, query, lowerQuery, terms) {
    if (name === query) return 0;
    if (lowerName === lowerQuery) return 1;
    if (lowerName.endsWith(`.${lowerQuery}`)) return 2;

    // A member's name begins with its symbol's, but a search for the symbol should not list all
    // its members.
    const last = lowerName.slice(lowerName.lastIndexOf(".") + 1);
    const own = isMember && !query.includes(".") ? last : lowerName;
    if (own.startsWith(lowerQuery) || last.startsWith(lowerQuery)) return isMember ? 5 : 3;
    if (own.includes(lowerQuery)) return isMember ? 6 : 4;
    if (!terms.some((term) => own.includes(term) || lowerText.includes(term))) return undefined;
    if (terms.every((term) => lowerName.includes(term))) return 7;
    if (lowerText.includes(lowerQuery)) return 8;
    return terms.every((term) => lowerName.includes(term) || lowerText.includes(term))
      ? 9
      : undefined;
  }

  /** Names come before text, and within each the main modules come before the secondary ones. */
  function tierOf(entry, score) {
    return 2 * Number(score > WORST_NAME_SCORE) + Number(entry.rank >= SECONDARY_RANK);
  }

  function find(query, terms) {
    const lowerQuery = query.toLowerCase();
    const found = [];
    for (const entry of entries) {
      const score = scoreOf(entry, query, lowerQuery, terms);
      if (score !== undefined) found.push({ entry, score, tier: tierOf(entry, score) });
    }
    found.sort(
      (a, b) =>
        a.tier - b.tier ||
        a.score - b.score ||
        a.entry.rank - b.entry.rank ||
        a.entry.name.length - b.entry.name.length,
    );
    return found.map(({ entry }) => entry);
  }

  /** Text only ever becomes text nodes, so nothing in it can be markup. */
  function writeMarked(element, text, terms) {
    const anyTerm = terms.map((term) => term.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|");
    const mark = (piece) => Object.assign(document.createElement("mark"), { textContent: piece });
    element.append(
      ...text
        .split(new RegExp(`(${anyTerm})`, "i"))
        .map((piece, at) => (at % 2 ? mark(piece) : piece)),
    );
  }

  function snippetOf({ text, lowerText, lowerName }, terms) {
    const missing = terms.find((term) => !lowerName.includes(term));
    const start = missing ? Math.max(0, lowerText.indexOf(missing) - SNIPPET.before) : 0;
    return (start > 0 ? "…" : "") + text.slice(start, start + SNIPPET.length);
  }

  function optionFor(entry, index, terms) {
    const option = pattern.cloneNode(true);
    const [name, kind, page, text] = option.children;
    option.id = `bzldoc-result-${index}`;
    option.href = new URL(`../${entry.page.url}${entry.fragment}`, scriptUrl);
    writeMarked(name, entry.name, terms);
    writeMarked(text, snippetOf(entry, terms), terms);
    kind.textContent = entry.label;
    kind.classList.add(entry.kind);
    page.textContent = entry.page.title;
    return option;
  }

  function update() {
    if (!entries) return;
    const query = input.value.trim().replace(/\(\)?$/, "");
    const terms = query.toLowerCase().split(/\s+/);
    const found = query ? find(query, terms) : [];
    list.replaceChildren(
      ...found.slice(0, MOST_SHOWN).map((entry, index) => optionFor(entry, index, terms)),
    );
    list.hidden = found.length === 0;
    input.ariaExpanded = String(found.length > 0);
    status.textContent = query ? statusFor(found.length) : "";
    choose(0);
  }

  function statusFor(count) {
    const { results, none } = dialog.dataset;
    return count > 0 ? results.replace("{count}", count) : none;
  }

  function choose(index) {
    list.children[chosen]?.removeAttribute("aria-selected");
    chosen = (index + list.children.length) % list.children.length || 0;
    const option = list.children[chosen];
    option?.setAttribute("aria-selected", "true");
    option?.scrollIntoView({ block: "nearest" });
    if (option) input.setAttribute("aria-activedescendant", option.id);
    else input.removeAttribute("aria-activedescendant");
  }

  function open() {
    dialog.showModal();
    input.select();
    loadIndex();
  }

  document.querySelector(".search-button")?.addEventListener("click", open);
  document.addEventListener("keydown", (event) => {
    const modified = event.ctrlKey || event.metaKey;
    const isShortcut = modified ? event.key === "k" : event.key === "/";
    // The closed dialog's own input may still have the focus.
    const isTyping =
      event.target !== input && event.target.closest("input, textarea, select, [contenteditable]");
    if (!isShortcut || dialog.open || isTyping) return;
    event.preventDefault();
    open();
  });
  input.addEventListener("input", update);
  input.addEventListener("keydown", async (event) => {
    // While an input method is composing, these keys are its own.
    if (event.isComposing || !["ArrowDown", "ArrowUp", "Enter"].includes(event.key)) return;
    event.preventDefault();
    if (event.key !== "Enter") return choose(chosen + (event.key === "ArrowDown" ? 1 : -1));
    await loadIndex();
    list.children[chosen]?.click();
  });
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || target.closest("a")) dialog.close();
  });
})();
