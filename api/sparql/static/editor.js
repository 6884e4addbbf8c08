// Turns the query form into YASGUI. Everything that it fetches comes from this site.
"use strict";

(() => {
  const mount = document.getElementById("yasgui");
  if (!mount || !window.Yasgui) return;

  const { Yasqe } = Yasgui;
  const site = JSON.parse(mount.dataset.site);
  const endpoint = new URL(site.endpoint, location.href).href;
  const form = document.getElementById("query-form");
  const addressOf = (tab) => {
    const dataset = tab.getRequestConfig().args.map(({ name, value }) => [name, value]);
    return `${endpoint}?${new URLSearchParams([["query", tab.getQuery()], ...dataset])}`;
  };

  // The endpoint predeclares its prefixes, so the syntax check must know them too.
  Yasqe.extendMode("sparql11", {
    startState(...given) {
      return { ...this._startState(...given), prefixes: { ...site.prefixes } };
    },
  });

  // The name or word being typed, without an opening bracket or quote.
  function typed(yasqe) {
    const cursor = yasqe.getCursor();
    const line = yasqe.getLine(cursor.line).slice(Math.max(0, cursor.ch - 200), cursor.ch);
    const [whole] = line.match(/<[^\s<>]*$|"[^"]*"$|[?$]?[\p{L}\p{N}_:'-]*$/u);
    return { text: whole.replace(/^[<"]|"$/g, ""), start: cursor.ch - whole.length, end: cursor.ch };
  }

  function kindAt(yasqe) {
    const { text, start } = typed(yasqe);
    const { line } = yasqe.getCursor();
    const before = yasqe.getLine(line).slice(0, start);
    if (!text || /^[?$]/.test(text) || /^\s*prefix\s/i.test(before)) return "";
    if (/(^|\s)(a|rdf:type)\s+$/.test(before)) return "class";
    const { state } = yasqe.getTokenAt({ line, ch: start }, true);
    return state.possibleNext.includes("a") ? "property" : "concept";
  }

  function written(yasqe, iri) {
    for (const [prefix, namespace] of Object.entries(yasqe.getPrefixesFromQuery()).sort().reverse()) {
      const local = iri.slice(namespace.length);
      if (iri.startsWith(namespace) && /^\w[\w-]*$/.test(local)) return `${prefix}:${local}`;
    }
    return `<${iri}>`;
  }

  async function suggestions(yasqe) {
    const kind = kindAt(yasqe);
    if (!kind) return [];
    const asked = new URLSearchParams({ kind, q: typed(yasqe).text, lang: document.documentElement.lang });
    const response = await fetch(`${endpoint}/complete?${asked}`);
    return response.ok ? response.json() : [];
  }

  Yasqe.registerAutocompleter({
    name: "terms",
    bulk: false,
    autoShow: false,
    isValidCompletionPosition: (yasqe) => Boolean(kindAt(yasqe)),
    get: suggestions,
    postprocessHints(yasqe, hints) {
      const { start, end } = typed(yasqe);
      const { line } = yasqe.getCursor();
      return hints.map(({ text: found }) => {
        const text = written(yasqe, found.iri);
        const displayText = [text, found.label, found.note].filter(Boolean).join(" · ");
        return { text, displayText, from: { line, ch: start }, to: { line, ch: end } };
      });
    },
  });
  Yasqe.forkAutocompleter("prefixes", {
    name: "site-prefixes",
    persistenceId: null,
    get: () => Object.entries(site.prefixes).map(([prefix, namespace]) => `${prefix}: <${namespace}>`),
  });

  // To filter and sort its table, YASGUI parses each value as HTML. It also leaves quotes in an IRI unescaped.
  const table = Yasgui.Yasr.plugins.table.prototype;
  const { getColumns } = table;
  const escaped = (text) => Object.assign(document.createElement("span"), { textContent: text }).innerHTML;
  table.getColumns = function () {
    const [numbers, ...variables] = getColumns.call(this);
    for (const column of variables) {
      const { render } = column;
      column.render = (cell, use, ...rest) =>
        use === "display" ? render(cell, use, ...rest) : escaped(cell.value ?? "");
    }
    return numbers ? [numbers, ...variables] : [];
  };
  table.getUriLinkFromBinding = function ({ value: iri }, prefixes) {
    const [prefix, namespace] = Object.entries(prefixes ?? {}).find(([, start]) => iri.startsWith(start)) ?? [];
    const link = Object.assign(document.createElement("a"), {
      className: "iri",
      target: "_blank",
      rel: "noopener noreferrer",
      textContent: namespace ? `${prefix}:${iri.slice(namespace.length)}` : iri,
    });
    if (/^https?:/i.test(iri)) link.href = iri;
    return namespace || this.persistentConfig.compact ? link.outerHTML : `&lt;${link.outerHTML}&gt;`;
  };

  function tableOf(results) {
    const columns = results.getVariables() ?? [];
    const cell = ({ type, value } = {}) => {
      const text = typeof value === "string" ? value : "";
      const isIri = type === "uri";
      return { text, isIri, href: isIri && /^https?:/i.test(text) ? text : undefined };
    };
    return { columns, rows: (results.getBindings() ?? []).map((row) => columns.map((name) => cell(row[name]))) };
  }

  // Hints and the choice of views go above YASGUI's own table.
  const { setResponse } = Yasgui.Yasr.prototype;
  Yasgui.Yasr.prototype.setResponse = function (response, ...rest) {
    for (const old of this.rootEl.querySelectorAll(".hints, .views")) old.remove();
    setResponse.call(this, response, ...rest);
    if (!this.results || this.results.hasError()) return;
    const hints = JSON.parse(response.headers?.get?.("Ordito-Hints") ?? "[]");
    if (hints.length) this.rootEl.prepend(orditoViews.hints(hints));
    else this.rootEl.prepend(orditoViews.chooser(tableOf(this.results)) ?? "");
  };

  // Arrays and functions in the options would be merged with these defaults, which call other sites.
  Yasqe.defaults.autocompleters = ["variables", "site-prefixes", "terms"];
  Yasqe.defaults.value = site.start;
  Yasgui.Tab.prototype.getShareableLink = function () {
    return addressOf(this);
  };

  const yasgui = new Yasgui(mount, {
    requestConfig: { endpoint },
    endpointCatalogueOptions: { getData: () => [{ endpoint }] },
    persistenceId: `ordito ${site.endpoint}`,
    populateFromUrl: false,
    autoAddOnInit: !site.given,
    autofocus: false,
  });
  if (site.given) {
    const value = form.elements.query.value;
    // YASGUI's own option for default graphs sends the named ones.
    const args = site.dataset.map(([name, value]) => ({ name, value }));
    const same = Object.values(yasgui._tabs).find(
      ({ persistentJson: kept }) =>
        kept.yasqe.value === value && JSON.stringify(kept.requestConfig.args) === JSON.stringify(args),
    );
    if (same) yasgui.selectTabId(same.getId());
    else yasgui.addTab(true, { name: yasgui.createTabName(site.name), yasqe: { value }, requestConfig: { args } });
  }
  form.hidden = true;
  document.getElementById("editor-help").hidden = false;

  // What the server put on the page answers only the query that the page came with.
  const outdate = () => document.getElementById("answer")?.remove();
  yasgui.on("tabSelect", outdate);
  yasgui.on("query", (_, tab) => {
    outdate();
    const address = `${addressOf(tab)}&edit=1`;
    history.replaceState(null, "", address.length < 8000 ? address : endpoint);
  });
})();
