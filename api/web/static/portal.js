// Enhancements. Every page is complete without them.
"use strict";

// A provider's image that is gone leaves no empty frame.
document.querySelectorAll("main img[referrerpolicy]").forEach((image) => {
  const drop = () => (image.closest("figure") ?? image).remove();
  if (image.complete && image.currentSrc && !image.naturalWidth) drop();
  image.addEventListener("error", drop);
});

// Suggestions as you type.
document.querySelectorAll("input[data-suggest]").forEach((input, number) => {
  const list = Object.assign(document.createElement("ul"), { id: `suggestions-${number}`, hidden: true });
  let options = [], active = -1, timer, asking;
  list.className = "suggestions";
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", input.getAttribute("aria-label"));
  input.after(list);
  input.type = "text";
  input.autocomplete = "off";
  input.enterKeyHint = "search";
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  show([]);

  function show(suggestions) {
    options = suggestions;
    list.replaceChildren(...suggestions.map((suggestion, place) => {
      const item = Object.assign(document.createElement("li"), { id: `${list.id}-${place}` });
      item.setAttribute("role", "option");
      item.append(suggestion.label, " ", Object.assign(document.createElement("small"), { textContent: suggestion.note }));
      item.addEventListener("mousedown", (event) => event.preventDefault());
      item.addEventListener("click", () => location.assign(suggestion.href));
      return item;
    }));
    list.hidden = !suggestions.length;
    input.setAttribute("aria-expanded", String(!list.hidden));
    activate(-1);
  }

  function activate(place) {
    active = place;
    [...list.children].forEach((item, at) => item.setAttribute("aria-selected", String(at === place)));
    if (place < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[place].id);
  }

  function close() {
    clearTimeout(timer);
    asking?.abort();
    show([]);
  }

  async function ask() {
    asking?.abort();
    asking = new AbortController();
    const query = new URLSearchParams({ q: input.value, lang: document.documentElement.lang });
    try {
      const response = await fetch(`${input.dataset.suggest}?${query}`, { signal: asking.signal });
      show(response.ok ? (await response.json()).suggestions : []);
    } catch (error) {
      if (error.name !== "AbortError") show([]);
    }
  }

  input.addEventListener("input", () => {
    clearTimeout(timer);
    activate(-1);
    timer = setTimeout(ask, 150);
  });
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: options.length }[event.key];
    if (event.key === "Escape") close();
    else if (step && options.length) activate((active + 1 + step) % (options.length + 1) - 1);
    else if (event.key === "Enter" && active >= 0) location.assign(options[active].href);
    else return;
    event.preventDefault();
  });
});
