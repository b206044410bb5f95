"use strict";

const STUDY = JSON.parse(document.querySelector("#study").textContent);
const BASINS = STUDY.ids.map((id, basin) => basin);
const BEST = "the best structure";
const NO_SCORE = "#fff";

/** Okabe and Ito's colours, and grey for all other structures. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#f0e442"];
const OTHERS = "#b4bec7";

/** Cynthia Brewer's red-yellow-blue scheme (colorbrewer2.org), from poor scores to good ones. */
const CLASSES = ["#d73027", "#fc8d59", "#fee090", "#e0f3f8", "#91bfdb", "#4575b4"];

/** Adds a child in its parent's namespace. Text is never parsed as markup. */
function append(parent, tag, attributes = {}, text = "") {
  const namespace = tag === "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI;
  const child = parent.appendChild(document.createElementNS(namespace, tag));
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  child.textContent = text;
  return child;
}

const figure = (value) => (value === null ? "" : value.toFixed(3));
const span = (values) => [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];

/** The scores that the reader has chosen, with each basin's best single structure. */
function chosenView() {
  const [period, score] = ["#period", "#score"].map((menu) => document.querySelector(menu).value);
  const entries = STUDY.periods[period].map((entry) => ({ ...entry, values: entry[score] }));
  const best = BASINS.map((basin) =>
    entries
      .filter((entry) => entry.single && entry.values[basin] !== null)
      .reduce((first, entry) => (first && first.values[basin] >= entry.values[basin] ? first : entry), undefined),
  );
  return { period, score, entries, best };
}

/** A row for each basin, which the reader sorts and filters. */
class BasinTable {
  constructor(section) {
    this.section = section;
    this.table = section.querySelector("table");
    this.search = section.querySelector("input");
    this.search.oninput = () => this.draw();
    this.order = { label: "Basin", sign: 1 };
  }

  show(view) {
    this.view = view;
    const texts = [
      { label: "Basin", values: STUDY.ids },
      { label: "Name", values: STUDY.names },
      { label: "Best", values: view.best.map((entry) => entry?.label ?? "") },
    ];
    this.columns = [...texts.filter(({ values }) => values.some(Boolean)).map((own) => ({ ...own, text: true })), ...view.entries];
    this.draw();
  }

  find(basin) {
    this.search.value = STUDY.ids[basin];
    this.draw();
    this.section.scrollIntoView({ block: "nearest" });
  }

  /** Basins without a score come last, in either direction. */
  rows() {
    const wanted = this.search.value.trim().toLowerCase();
    const { values, text } = this.columns.find(({ label }) => label === this.order.label) ?? this.columns[0];
    const collator = new Intl.Collator("en", { numeric: true });
    const compare = text ? collator.compare : (a, b) => a - b;
    return BASINS.filter((basin) =>
      this.columns.some((column) => column.text && column.values[basin].toLowerCase().includes(wanted)),
    ).sort((a, b) => (values[a] === null) - (values[b] === null) || this.order.sign * compare(values[a], values[b]));
  }

  draw() {
    this.table.replaceChildren();
    const head = append(this.table, "tr");
    for (const { label, text } of this.columns) {
      const cell = append(head, "th", text ? { class: "text" } : {});
      const sorted = label === this.order.label;
      if (sorted) cell.setAttribute("aria-sort", this.order.sign > 0 ? "ascending" : "descending");
      append(cell, "button", {}, label).onclick = () => {
        this.order = { label, sign: sorted ? -this.order.sign : text ? 1 : -1 };
        this.draw();
      };
    }
    for (const basin of this.rows()) {
      const row = append(this.table, "tr");
      for (const column of this.columns) {
        const cell = append(row, "td", {}, column.text ? column.values[basin] : figure(column.values[basin]));
        cell.classList.toggle("text", column.text === true);
        cell.classList.toggle("best", column === this.view.best[basin]);
        cell.classList.toggle("like", this.view.score === "KGE" && column.like_best?.[basin] === 1);
      }
    }
  }
}

/** The basins on a grid of degrees, whose scale is true at its middle latitude. */
class BasinMap {
  constructor(section, table) {
    this.section = section;
    this.menu = section.querySelector("select");
    this.menu.onchange = () => this.paint();
    const placed = BASINS.filter((basin) => STUDY.latitudes[basin] !== null);
    const { svg, x, y } = this.drawGrid(placed);
    const radius = Math.max(2, Math.min(8, 110 / Math.sqrt(placed.length)));
    const pointed = section.querySelector(".pointed");
    this.dots = placed.map((basin) => {
      const dot = append(svg, "circle", { cx: x(STUDY.longitudes[basin]), cy: y(STUDY.latitudes[basin]), r: radius });
      dot.onpointerenter = () => pointed.replaceChildren(this.describe(basin));
      dot.onpointerleave = () => pointed.replaceChildren();
      dot.onclick = () => table.find(basin);
      return { basin, dot };
    });
  }

  drawGrid(placed) {
    const [[west, east], [south, north]] = [STUDY.longitudes, STUDY.latitudes].map((degrees) => {
      const [least, greatest] = span(placed.map((basin) => degrees[basin]));
      const margin = Math.max(0.25, 0.05 * (greatest - least));
      return [least - margin, greatest + margin];
    });
    const squeeze = Math.max(0.2, Math.cos(((south + north) / 2) * (Math.PI / 180)));
    const scale = Math.min(990 / (squeeze * (east - west)), 520 / (north - south));
    const x = (longitude) => 44 + scale * squeeze * (longitude - west);
    const y = (latitude) => 6 + scale * (north - latitude);
    const [width, height] = [x(east) + 20, y(south) + 22];
    const svg = append(this.section.querySelector(".sheet"), "svg", { viewBox: `0 0 ${width} ${height}`, width });
    const step = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20].find((degrees) => degrees * scale * squeeze >= 60) ?? 30;
    const ticks = (from, to) =>
      Array.from({ length: Math.floor(to / step) - Math.ceil(from / step) + 1 }, (_, i) => (Math.ceil(from / step) + i) * step);
    const label = (degrees, sides) => `${Number(Math.abs(degrees).toFixed(1))}°${sides[Number(degrees < 0)]}`;
    for (const longitude of ticks(west, east)) {
      append(svg, "path", { d: `M${x(longitude)} ${y(north)}V${y(south)}` });
      append(svg, "text", { x: x(longitude), y: y(south) + 16, "text-anchor": "middle" }, label(longitude, "EW"));
    }
    for (const latitude of ticks(south, north)) {
      append(svg, "path", { d: `M${x(west)} ${y(latitude)}H${x(east)}` });
      append(svg, "text", { x: x(west) - 5, y: y(latitude) + 4, "text-anchor": "end" }, label(latitude, "NS"));
    }
    return { svg, x, y };
  }

  show(view) {
    this.view = view;
    const labels = view.entries.map(({ label }) => label);
    if (view.entries.filter(({ single }) => single).length > 1) labels.splice(1, 0, BEST);
    const kept = labels.includes(this.menu.value) ? this.menu.value : labels[0];
    this.menu.replaceChildren(...labels.map((label) => new Option(label, label, false, label === kept)));
    this.paint();
  }

  entryOf(basin) {
    return this.view.entries.find(({ label }) => label === this.menu.value) ?? this.view.best[basin];
  }

  describe(basin) {
    const entry = this.entryOf(basin);
    const value = entry?.values[basin] ?? null;
    const found = value === null ? "no score" : `${this.view.score} ${figure(value)} with ${entry.label}`;
    return `${STUDY.ids[basin]} ${STUDY.names[basin]}`.trim() + `: ${found}`;
  }

  paint() {
    const { colour, key } = this.menu.value === BEST ? this.byStructure() : this.byScore();
    for (const { basin, dot } of this.dots) dot.setAttribute("fill", colour(basin) ?? NO_SCORE);
    const legend = this.section.querySelector(".key");
    legend.replaceChildren();
    for (const [text, fill] of key) {
      const item = append(legend, "span");
      append(item, "i", { style: `background:${fill}` });
      item.append(text);
    }
  }

  byStructure() {
    const wins = (entry) => this.view.best.filter((best) => best === entry).length;
    const winners = this.view.entries.filter(wins).sort((a, b) => wins(b) - wins(a));
    const key = winners.slice(0, COLOURS.length).map((entry, i) => [`${entry.label} (${wins(entry)})`, COLOURS[i]]);
    if (winners.length > COLOURS.length) key.push(["others", OTHERS]);
    return { key, colour: (basin) => this.view.best[basin] && (COLOURS[winners.indexOf(this.view.best[basin])] ?? OTHERS) };
  }

  /** All structures of a view share their classes, so that their maps can be compared. */
  byScore() {
    const first = this.view.entries[0].values.filter((value) => value !== null).sort((a, b) => a - b);
    const bounds = first[first.length >> 1] > 0.8 ? [0.6, 0.7, 0.8, 0.85, 0.9] : [0, 0.3, 0.5, 0.65, 0.8];
    const texts = [`below ${bounds[0]}`, ...bounds.map((low, i) => `${low} to ${bounds[i + 1] ?? 1}`)];
    const colour = (basin) => {
      const value = this.entryOf(basin).values[basin];
      return value === null ? undefined : CLASSES[bounds.filter((bound) => value >= bound).length];
    };
    return { colour, key: texts.map((text, i) => [text, CLASSES[i]]) };
  }
}

const table = new BasinTable(document.querySelector("#basins"));
const maps = [...document.querySelectorAll("#map")].map((section) => new BasinMap(section, table));

function showChoice() {
  const view = chosenView();
  for (const part of document.querySelectorAll("[data-period]")) {
    part.hidden = part.dataset.period !== view.period || (part.dataset.score ?? view.score) !== view.score;
  }
  [table, ...maps].forEach((section) => section.show(view));
}

document.querySelectorAll(".choices select").forEach((menu) => (menu.onchange = showChoice));
showChoice();
