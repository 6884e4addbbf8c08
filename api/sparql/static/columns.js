// Which views a table of results allows. A table is { columns: [name], rows: [[{ text, isIri, href }]] }.
"use strict";

const orditoColumns = (() => {
  const WEB = /^https?:\/\//i;
  const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
  const DATE = /^(-?\d{4})-(\d\d)(?:-(\d\d))?(?:$|[TZ+-])/;
  const PICTURE_FILE = /\.(jpe?g|png|gif|webp|avif|svg)($|\?)/i;
  // The words of a variable's name, in English and Italian.
  const PICTURE = /\b(images?|img|pictures?|photo|thumb(nail)?|depiction|preview|immagin[ei]|foto|anteprima)\b/;
  const LATITUDE = /\b(lat|latitude|latitudine)\b/;
  const LONGITUDE = /\b(long?|lng|longitude|longitudine)\b/;
  const START = /\b(year|date|born|birth|start|from|first|anno|data|nascita|inizio)\b/;
  const END = /\b(died|death|end|to|last|morte|fine)\b/;
  const PERIOD = /\b(year|decade|century|anno|decennio|secolo)\b/;

  const number = (text) => (NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : null);

  function year(text) {
    const [, whole, month, day = 1] = text.match(DATE) ?? [];
    if (whole) return Number(whole) + (month - 1) / 12 + (day - 1) / 366;
    return /^-?\d{1,6}$/.test(text) ? Number(text) : null;
  }

  function describe(table) {
    const described = table.columns.map((name, at) => {
      const cells = table.rows.map((row) => row[at]).filter((cell) => cell.text);
      const most = (test) => cells.filter(({ text }) => test(text)).length >= cells.length * 0.8;
      return {
        at,
        name,
        words: name.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[_\d]/g, " ").toLowerCase(),
        isEmpty: !cells.length,
        hasIris: cells.some((cell) => cell.isIri),
        isWeb: most((text) => WEB.test(text)),
        isNumber: most((text) => number(text) !== null),
        isYear: most((text) => year(text) !== null),
        isDate: most((text) => DATE.test(text)),
        isPictureFile: most((text) => PICTURE_FILE.test(text)),
      };
    });
    return described.filter((column) => !column.isEmpty);
  }

  function roles(columns) {
    const named = (words, kind) => columns.find((column) => column[kind] && words.test(column.words));
    const picture = named(PICTURE, "isWeb") ?? columns.find((column) => column.isWeb && column.isPictureFile);
    const latitude = named(LATITUDE, "isNumber");
    const longitude = named(LONGITUDE, "isNumber");
    const end = named(END, "isYear");
    const years = columns.filter((column) => column !== end && column.isYear);
    const start = years.find((column) => column.isDate || START.test(column.words));
    const rest = columns.filter((column) => ![picture, latitude, longitude, start, end].includes(column));
    return {
      picture,
      latitude,
      longitude,
      start,
      end,
      period: named(PERIOD, "isNumber"),
      amount: rest.findLast((column) => column.isNumber && !PERIOD.test(column.words)),
      label: rest.find((column) => !column.hasIris && !column.isNumber),
      thing: rest.find((column) => column.hasIris),
    };
  }

  // For each view, the rows that it can show.
  return (table) => {
    const found = roles(describe(table));
    const items = table.rows.map((row) => {
      const text = (role) => row[found[role]?.at]?.text ?? "";
      const thing = row[found.thing?.at];
      const label = text("label") || thing?.short || text("thing");
      return {
        label,
        category: [label, text("period")].filter(Boolean).join(" · ") || text("start"),
        href: thing?.href,
        picture: WEB.test(text("picture")) ? text("picture") : "",
        latitude: number(text("latitude")),
        longitude: number(text("longitude")),
        start: year(text("start")),
        end: year(text("end")),
        when: [...new Set([text("start"), text("end")])].filter(Boolean).join(" – "),
        amount: number(text("amount")),
        amountText: text("amount"),
      };
    });
    const within = (degrees, most) => degrees !== null && Math.abs(degrees) <= most;
    return {
      pictures: items.filter((item) => item.picture),
      map: items.filter((item) => within(item.latitude, 90) && within(item.longitude, 180)),
      timeline: items.filter((item) => item.start !== null),
      bars: items.filter((item) => item.amount !== null && item.category),
    };
  };
})();
