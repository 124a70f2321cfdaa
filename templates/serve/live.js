// Added to each page by `bzldoc serve`: reloads it after a build, and shows the build's problems.
(() => {
  const { build } = document.currentScript.dataset;
  let events;

  function element(name, text = "") {
    return Object.assign(document.createElement(name), { textContent: text });
  }

  function show({ errors, warnings, problems }) {
    document.getElementById("bzldoc-problems")?.remove();
    if (problems.length === 0) return;
    const count = (amount, noun) => (amount ? [`${amount} ${noun}${amount === 1 ? "" : "s"}`] : []);
    const panel = Object.assign(element("details"), {
      open: errors > 0,
      className: errors > 0 ? "errors" : "",
    });
    panel.append(
      element("summary", [...count(errors, "error"), ...count(warnings, "warning")].join(" and ")),
    );
    panel.append(...problems.map((text) => element("pre", text)));
    const style = Object.assign(element("link"), { rel: "stylesheet", href: "/_serve/live.css" });
    // A shadow root keeps the site's styles and the panel's apart.
    const host = Object.assign(element("aside"), { id: "bzldoc-problems", ariaLabel: "Problems" });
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
