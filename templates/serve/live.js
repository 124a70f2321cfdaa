// Added to each page by `bzldoc serve`: reloads it after a build, and shows the build's problems.
(() => {
  const { build } = document.currentScript.dataset;
  let events;

  function element(name, properties) {
    return Object.assign(document.createElement(name), properties);
  }

  /** Such as "1 error and 2 warnings". */
  function tally(errors, warnings) {
    const parts = [];
    if (errors > 0) parts.push(errors === 1 ? "1 error" : `${errors} errors`);
    if (warnings > 0) parts.push(warnings === 1 ? "1 warning" : `${warnings} warnings`);
    return parts.join(" and ");
  }

  function show({ errors, warnings, problems }) {
    document.getElementById("bzldoc-problems")?.remove();
    if (problems.length === 0) return;

    const panel = element("details", { open: errors > 0, className: errors > 0 ? "errors" : "" });
    panel.append(element("summary", { textContent: tally(errors, warnings) }));
    for (const text of problems) panel.append(element("pre", { textContent: text }));

    // A shadow root keeps the site's styles and the panel's apart.
    const host = element("aside", { id: "bzldoc-problems", ariaLabel: "Problems" });
    const style = element("link", { rel: "stylesheet", href: "/_serve/live.css" });
    host.attachShadow({ mode: "open" }).append(style, panel);
    document.body.append(host);
  }

  // Browsers allow six connections to a host, so only a tab that is in view keeps one.
  function connect() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("/_serve/events");
    events.onmessage = ({ data }) => {
      const state = JSON.parse(data);
      if (state.build === build) show(state);
      else location.reload();
    };
  }

  document.addEventListener("visibilitychange", connect);
  connect();
})();
