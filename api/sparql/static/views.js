// Results as pictures, a map, a timeline or a bar chart. Their text is only ever added as text nodes.
"use strict";

const orditoViews = (() => {
  const site = JSON.parse(document.getElementById("yasgui").dataset.site);
  const MOST_SHOWN = { pictures: 200, map: 2000, timeline: 500, bars: 200 };
  const TILE = 256;

  function fill(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
  }
  const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
  const svg = (tag, attributes = {}, ...children) =>
    fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
  const linked = ({ href }, ...children) => (href ? html("a", { href }, ...children) : html("span", {}, ...children));
  const range = (values) => [Math.min(...values), Math.max(...values)];

  function pictures(items) {
    const cards = items.map((item) => {
      const image = html("img", { loading: "lazy", referrerpolicy: "no-referrer", alt: "", src: item.picture });
      return html("li", {}, linked(item, image, item.label || item.picture));
    });
    return html("ul", { class: "view-pictures" }, ...cards);
  }

  // One line for each item: its label, a stretch of the scale from `low` to `high`, and its value.
  function chart(kind, lines, low, high) {
    const percent = (length) => `${(100 * length) / (high - low || 1)}%`;
    const rows = lines.map(({ item, label, from, to, value }) => {
      const mark = html("i");
      mark.style.left = percent(from - low);
      mark.style.width = percent(to - from);
      return html("li", {}, linked(item, label), html("div", {}, mark), html("small", {}, value));
    });
    return html("ol", { class: `view-chart view-${kind}` }, ...rows);
  }

  function bars(items) {
    const lines = items.map((item) => {
      const [from, to] = range([0, item.amount]);
      return { item, label: item.category, from, to, value: item.amountText };
    });
    return chart("bars", lines, ...range([0, ...items.map((item) => item.amount)]));
  }

  function timeline(items) {
    const lines = items.map((item) => {
      const [from, to] = range([item.start, item.end ?? item.start]);
      return { item, label: item.label, from, to, value: item.when };
    });
    lines.sort((one, other) => one.from - other.from);
    return chart("timeline", lines, ...range(lines.flatMap(({ from, to }) => [from, to])));
  }

  // Web Mercator, from [0, 0] at the north-west of the world to [1, 1].
  function mercator(longitude, latitude) {
    const angle = (Math.min(Math.max(latitude, -85), 85) * Math.PI) / 180;
    return [(longitude + 180) / 360, (1 - Math.asinh(Math.tan(angle)) / Math.PI) / 2];
  }

  function frameAround(items, width, height) {
    const points = items.map((item) => mercator(item.longitude, item.latitude));
    const [west, east] = range(points.map(([x]) => x));
    const [north, south] = range(points.map(([, y]) => y));
    // The outlines are too rough to be seen from close by.
    const closest = site.tiles ? TILE * 2 ** 13 : width * 40;
    const scale = Math.min((0.85 * width) / (east - west), (0.85 * height) / (south - north), closest);
    const left = ((west + east) / 2) * scale - width / 2;
    const top = ((north + south) / 2) * scale - height / 2;
    const at = (longitude, latitude) => {
      const [x, y] = mercator(longitude, latitude);
      return [x * scale - left, y * scale - top];
    };
    return { width, height, scale, left, top, at };
  }

  function tiles({ width, height, scale, left, top }) {
    const zoom = Math.max(Math.round(Math.log2(scale / TILE)), 0);
    const size = scale / 2 ** zoom;
    const across = (start, length) =>
      Array.from({ length: Math.ceil(length / size) + 1 }, (_, step) => Math.floor(start / size) + step).filter(
        (index) => index >= 0 && index < 2 ** zoom,
      );
    return across(left, width).flatMap((x) =>
      across(top, height).map((y) => {
        const href = site.tiles.replace("{z}", zoom).replace("{x}", x).replace("{y}", y);
        return svg("image", { href, x: x * size - left, y: y * size - top, width: size + 0.3, height: size + 0.3 });
      }),
    );
  }

  async function outlines(frame, items) {
    const response = await fetch(`${site.endpoint}/editor/outlines.json`);
    if (!response.ok) return [];
    // There is an outline of the world, and a finer one of Italy.
    const inItaly = items.every(({ longitude: x, latitude: y }) => x > 6.2 && x < 19 && y > 35.4 && y < 47.3);
    const kinds = Object.entries(await response.json()).filter(([kind]) => (kind === "world") !== inItaly);
    return kinds.map(([kind, rings]) => {
      const lines = rings.map((ring) => `M${ring.map((point) => frame.at(...point)).join("L")}`);
      return svg("path", { class: kind, d: lines.map((line) => (kind === "river" ? line : `${line}Z`)).join("") });
    });
  }

  function map(items, room) {
    const frame = frameAround(items, Math.min(room, 720), Math.min(room * 1.1, 560));
    const most = Math.max(1, ...items.map((item) => item.amount ?? 0));
    const chosen = html("p", { "aria-live": "polite" }, site.words.choose);
    const largestFirst = [...items].sort((one, other) => other.amount - one.amount);
    const dots = largestFirst.map((item) => {
      const [cx, cy] = frame.at(item.longitude, item.latitude);
      const name = item.label || `${item.latitude}, ${item.longitude}`;
      const text = item.amountText ? `${name} (${item.amountText})` : name;
      const r = Math.max(6, 20 * Math.sqrt(Math.max(item.amount, 0) / most));
      const dot = svg("circle", { cx, cy, r }, svg("title", {}, text));
      dot.addEventListener("click", () => chosen.replaceChildren(linked(item, text)));
      return dot;
    });
    // The table has the same rows for keyboards and screen readers.
    const drawing = svg("svg", { viewBox: `0 0 ${frame.width} ${frame.height}`, "aria-hidden": "true" }, ...dots);
    if (site.tiles) drawing.prepend(...tiles(frame));
    else outlines(frame, items).then((shapes) => drawing.prepend(...shapes), console.warn);
    const credit = html("span", { class: "note" }, site.tiles ? site.tilesCredit : "");
    return html("figure", { class: "map view-map" }, drawing, html("figcaption", {}, chosen, credit));
  }

  const DRAWERS = { pictures, map, timeline, bars };

  function draw(name, items, total, room) {
    const shown = items.slice(0, MOST_SHOWN[name]);
    const part = site.words.part.replace("{shown}", shown.length).replace("{total}", total);
    const note = shown.length < total ? [html("p", { class: "note" }, part)] : [];
    return [...note, DRAWERS[name](shown, room)];
  }

  // Buttons for the views that the table allows, with the chosen view under them; or null if it allows none.
  function chooser(table) {
    const allowed = Object.entries(orditoColumns(table)).filter(([, items]) => items.length);
    if (!allowed.length) return null;
    const panel = html("div", { class: "views", lang: document.documentElement.lang, "data-view": "table" });
    const stage = html("div");
    const buttons = [["table"], ...allowed].map(([name, items]) => {
      const button = html("button", { type: "button", "aria-pressed": !items }, site.words[name]);
      button.addEventListener("click", () => {
        for (const other of buttons) other.setAttribute("aria-pressed", other === button);
        panel.dataset.view = name;
        stage.replaceChildren(...(items ? draw(name, items, table.rows.length, panel.clientWidth) : []));
      });
      return button;
    });
    panel.append(html("div", { class: "view-buttons", role: "group", "aria-label": site.words.views }, ...buttons), stage);
    return panel;
  }

  const hints = (texts) => html("ul", { class: "notice hints" }, ...texts.map((text) => html("li", {}, text)));

  // The table that the server put on the page.
  const table = document.querySelector("table.solutions");
  if (table) {
    const read = ({ firstChild: first }) =>
      first?.dataset?.iri
        ? { text: first.dataset.iri, isIri: true, href: first.href, short: first.textContent }
        : { text: first?.nodeType === Node.TEXT_NODE ? first.data.trim() : "" };
    const columns = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
    const rows = [...table.tBodies[0].rows].map((row) => [...row.cells].map(read));
    table.parentElement.before(chooser({ columns, rows }) ?? "");
  }

  return { chooser, hints };
})();
