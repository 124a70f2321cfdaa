// The theme, copy buttons and navigation. Pages read well without any of it.
(() => {
  const root = document.documentElement;
  const THEME_KEY = "bzldoc-theme";

  /** Storage may be refused, in which case a choice lasts for the page. */
  function withStorage(use) {
    try {
      return use(localStorage);
    } catch {
      return undefined;
    }
  }

  // This much runs before the page is drawn, so that it does not flash.
  root.classList.add("scripted");
  const chosenTheme = withStorage((storage) => storage.getItem(THEME_KEY));
  if (chosenTheme) root.dataset.theme = chosenTheme;

  function setUpTheme() {
    document.querySelector(".theme-button")?.addEventListener("click", () => {
      const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
      const theme = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
      root.dataset.theme = theme;
      // Choosing what the system has goes back to following it.
      withStorage((storage) =>
        theme === system ? storage.removeItem(THEME_KEY) : storage.setItem(THEME_KEY, theme),
      );
    });
  }

  async function copy(block) {
    try {
      await navigator.clipboard.writeText(block.textContent);
    } catch {
      // Pages served over plain HTTP have no clipboard API.
      getSelection().selectAllChildren(block);
      document.execCommand("copy");
      getSelection().removeAllRanges();
    }
  }

  function setUpCopying() {
    const pattern = document.querySelector(".copy-template")?.content.firstElementChild;
    for (const block of pattern ? document.querySelectorAll("main pre:not(.signature)") : []) {
      const frame = Object.assign(document.createElement("div"), { className: "copy-frame" });
      const button = pattern.cloneNode(true);
      block.replaceWith(frame);
      frame.append(block, button);
      button.addEventListener("click", async () => {
        await copy(block);
        button.ariaLabel = button.dataset.copied;
        button.classList.add("done");
        setTimeout(() => {
          button.ariaLabel = pattern.ariaLabel;
          button.classList.remove("done");
        }, 1500);
      });
    }
  }

  /** Links to another version or language follow the reader's symbol, even to another page. */
  function setUpCounterparts() {
    for (const link of document.querySelectorAll("a[data-same-place]")) {
      const page = link.getAttribute("href");
      const moved = new Map(JSON.parse(link.dataset.samePlace || "[]"));
      const follow = () => {
        const symbol = location.hash.slice(1).replace(/-.*/, "");
        link.href =
          (moved.get(symbol) ?? moved.get(symbol.replace(/\.[^.]*$/, "")) ?? page) + location.hash;
      };
      addEventListener("hashchange", follow);
      follow();
    }
  }

  function setUpMenus() {
    const closeSwitchers = (except) => {
      for (const switcher of document.querySelectorAll(".switcher[open]"))
        switcher.open = switcher.contains(except);
    };
    document.addEventListener("keydown", (event) => event.key === "Escape" && closeSwitchers(null));
    document.addEventListener("click", ({ target }) => {
      closeSwitchers(target);
      target.closest("a")?.closest(":popover-open")?.hidePopover();
    });
  }

  /** Marks the symbol that the address names, and keeps the reader's place in sight. */
  function setUpSidebar() {
    const sidebar = document.querySelector(".sidebar");
    if (!sidebar) return;

    let marked;
    const showPlace = () => reveal(marked ?? sidebar.querySelector("[aria-current]"), sidebar);
    const mark = () => {
      if (marked?.ariaCurrent === "location") marked.ariaCurrent = null;
      const links = location.hash ? [...sidebar.querySelectorAll("a")] : [];

      // `#my_rule-srcs` is a place within `#my_rule`.
      const symbolUrl = location.href.replace(/(#[^-]*)-.*/, "$1");
      marked = links.find(({ href }) => href === location.href || href === symbolUrl);
      if (marked) {
        marked.ariaCurrent ??= "location";
        marked.closest("details")?.setAttribute("open", "");
      }
      showPlace();
    };

    sidebar.addEventListener("toggle", showPlace);
    addEventListener("hashchange", mark);
    mark();
  }

  /** Not every browser unfolds what hides the target of a link. */
  function setUpFolds() {
    const unfold = () => {
      const target = document.querySelector("main :target");
      const fold = target?.closest("details:not([open])");
      if (!fold) return;
      fold.open = true;
      target.scrollIntoView();
    };
    addEventListener("hashchange", unfold);
    addEventListener("load", unfold);
  }

  /** Scrolls only the panel, where `scrollIntoView` would move the page too. */
  function reveal(link, panel) {
    const offset = link ? link.getBoundingClientRect().top - panel.getBoundingClientRect().top : 0;
    if (offset < 0 || offset > panel.clientHeight - 48)
      panel.scrollTop += offset - panel.clientHeight / 2;
  }

  /** Marks in the contents the last heading that has reached the top of the window. */
  function setUpContents() {
    const panel = document.querySelector(".contents");
    const links = [...(panel?.querySelectorAll("a") ?? [])];
    const targets = links.map((link) =>
      document.getElementById(decodeURIComponent(link.hash.slice(1))),
    );
    let marked;
    const mark = () => {
      const link =
        links[targets.findLastIndex((target) => target?.getBoundingClientRect().top < 130)];
      if (link === marked) return;
      marked?.removeAttribute("aria-current");
      link?.setAttribute("aria-current", "location");
      marked = link;
      reveal(link, panel);
    };
    addEventListener("scroll", mark, { passive: true });
    mark();
  }

  document.addEventListener("DOMContentLoaded", () => {
    setUpTheme();
    setUpCopying();
    setUpCounterparts();
    setUpMenus();
    setUpSidebar();
    setUpFolds();
    setUpContents();
  });
})();
