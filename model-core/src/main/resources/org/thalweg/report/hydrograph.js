"use strict";

const HOUR = 3600;
const DAY = 24 * HOUR;
const FRAME = { left: 66, right: 24, top: 22, rain: 64, gap: 16, bottom: 26, height: 406 };
/** A posterior's bands, the wider first. */
const BANDS = { total: "95 % with errors", parameters: "95 % of parameters" };
/** Observations get a dot each if they are so many pixels apart. */
const DOT_SPACING = 5;

/** Reads the little-endian single-precision values that an element holds in Base64. */
function unpack(element) {
  const bytes = Uint8Array.from(atob(element.textContent), (letter) => letter.charCodeAt(0));
  return new Float32Array(bytes.buffer);
}

function rounded(value, digits = 4) {
  if (!Number.isFinite(value)) return "n/a";
  const short = Number(value.toPrecision(digits));
  const plain = short === 0 || (Math.abs(short) >= 1e-4 && Math.abs(short) < 1e7);
  return plain ? String(short) : short.toExponential();
}

/** Returns the least and the greatest finite value that passes a test; [0, 1] if none does. */
function extremes(arrays, passes = () => true) {
  let [least, greatest] = [Infinity, -Infinity];
  for (const values of arrays) {
    for (const value of values) {
      if (Number.isFinite(value) && passes(value)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
  }
  return least <= greatest ? [least, greatest] : [0, 1];
}

/** Adds a child in its parent's namespace. Text is never parsed as markup. */
function append(parent, tag, attributes = {}, text = "") {
  const namespace = tag === "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI;
  const child = parent.appendChild(document.createElementNS(namespace, tag));
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  child.textContent = text;
  return child;
}

/** Returns a date in ISO 8601, cut to a number of characters. */
function isoDate(seconds, length) {
  return new Date(1000 * seconds).toISOString().slice(0, length).replace("T", " ");
}

/** Returns [time, label] pairs at round dates. */
function timeTicks(from, to, most) {
  const ticks = [];
  const hours = [1, 3, 6, 12, 24, 48, 96, 168, 336].find((h) => to - from <= h * HOUR * most);
  if (hours) {
    for (let t = Math.ceil(from / hours / HOUR) * hours * HOUR; t <= to; t += hours * HOUR) {
      ticks.push([t, t % DAY === 0 ? isoDate(t, 10) : isoDate(t, 16).slice(11)]);
    }
    return ticks;
  }
  const steps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200];
  const months = steps.find((m) => to - from <= m * 30.4 * DAY * most) ?? 24000;
  const year = new Date(1000 * from).getUTCFullYear();
  for (let month = 12 * year - ((12 * year) % months); ; month += months) {
    const t = new Date(0).setUTCFullYear(0, month, 1) / 1000;
    if (!(t <= to)) return ticks;
    if (t >= from) ticks.push([t, isoDate(t, months < 12 ? 7 : 4)]);
  }
}

/** Returns round ticks that cover the values, and a function from a value to its share of them. */
function valueScale(arrays, logarithmic, most) {
  const [least, greatest] = extremes(arrays, (value) => !logarithmic || value > 0);
  const ticks = [];
  if (logarithmic) {
    const top = Math.log10(greatest) + 0.05;
    const bottom = Math.max(Math.log10(least) - 0.05, top - 7);
    for (let decade = Math.floor(bottom); decade <= top; decade++) {
      const multiples = top - bottom < 1 ? [1, 2, 3, 4, 6, 8] : top - bottom < 3 ? [1, 2, 5] : [1];
      ticks.push(...multiples.map((multiple) => multiple * 10 ** decade));
    }
    const share = (value) => (Math.log10(value) - bottom) / (top - bottom);
    return { ticks: ticks.filter((tick) => share(tick) >= 0 && share(tick) <= 1), share };
  }
  const low = Math.min(0, least);
  const finest = (greatest > low ? greatest - low : 1) / most;
  const decade = 10 ** Math.floor(Math.log10(finest));
  const step = decade * [1, 2, 5, 10].find((multiple) => multiple * decade >= finest);
  const first = Math.floor(low / step);
  const last = Math.max(first + 1, Math.ceil(greatest / step));
  for (let i = first; i <= last; i++) ticks.push(i * step);
  return { ticks, share: (value) => (value / step - first) / (last - first) };
}

/** One run's series, of which the reader chooses one and a stretch of rows. */
class Hydrograph {
  constructor(section) {
    this.section = section;
    this.plot = section.querySelector(".plot");
    this.menu = section.querySelector("select");
    this.logarithmic = section.querySelector("input");
    this.times = [Number(this.plot.dataset.start)];
    for (const [, count, step] of this.plot.dataset.steps.matchAll(/(\d+)\*(-?\d+)/g)) {
      for (let i = 0; i < Number(count); i++) this.times.push(this.times.at(-1) + Number(step));
    }
    this.periods = [...(this.plot.dataset.periods ?? "").matchAll(/(\w+):(\d+)-(\d+)/g)];
    this.hidden = new Set();
    this.dateLength = this.times.every((t) => t % DAY === 0) ? 10 : 16;
    [this.first, this.last] = [0, this.times.length - 1];
    this.listen();
    this.choose();
  }

  listen() {
    this.menu.onchange = () => this.choose();
    this.logarithmic.onchange = () => this.draw();
    window.addEventListener("resize", () => this.draw());
    const moves = { earlier: [-0.5, -0.5], later: [0.5, 0.5], "zoom in": [0.25, -0.25], "zoom out": [-0.5, 0.5] };
    for (const button of this.section.querySelectorAll("button")) {
      button.onclick = () => {
        const span = this.last - this.first;
        const [atStart, atEnd] = moves[button.name] ?? [0, Infinity];
        this.show(this.first + Math.round(atStart * span), this.last + Math.round(atEnd * span || 0));
      };
    }
    this.section.querySelector(".readout").onclick = (event) => {
      const role = event.target.className;
      if (role && !this.hidden.delete(role)) this.hidden.add(role);
      this.draw();
    };
    this.plot.ondblclick = () => this.show(0, Infinity);
    this.plot.onpointerdown = (event) => {
      this.anchor = event.button === 0 ? this.rowAt(event) : undefined;
      this.plot.setPointerCapture(event.pointerId);
    };
    this.plot.onpointermove = (event) => this.point(this.rowAt(event));
    this.plot.onpointerleave = this.plot.onpointercancel = () => {
      this.anchor = undefined;
      this.point(undefined);
    };
    this.plot.onpointerup = (event) => {
      const rows = [this.anchor, this.rowAt(event)];
      this.anchor = undefined;
      if (Math.abs(this.x(rows[0]) - this.x(rows[1])) > 4) this.show(Math.min(...rows), Math.max(...rows));
    };
  }

  choose() {
    const all = [...this.section.querySelectorAll(".series")];
    all.forEach((series, i) => series.classList.toggle("chosen", i === this.menu.selectedIndex));
    this.traces = {};
    for (const role of ["rain", "observed", "simulated"]) {
      const data = this.section.querySelector(role === "rain" ? "data.rain" : `.chosen data.${role}`);
      if (data) this.traces[role] = { values: unpack(data), units: data.dataset.units };
    }
    this.bands = {};
    for (const role of Object.keys(BANDS)) {
      const ends = [...this.section.querySelectorAll(`.chosen data[class^=${role}-]`)];
      if (ends.length) this.bands[role] = ends.map((data) => ({ values: unpack(data) }));
    }
    this.draw();
  }

  /** Shows a stretch of rows, slid back within the run if it sticks out. */
  show(first, last) {
    const end = this.times.length - 1;
    const span = Math.min(Math.max(last - first, 4), end);
    this.first = Math.max(0, Math.min(first, end - span));
    this.last = this.first + span;
    this.draw();
  }

  xOfTime(time) {
    const span = this.times[this.last] - this.times[this.first] || 1;
    return FRAME.left + ((time - this.times[this.first]) / span) * (this.right - FRAME.left);
  }

  x(row) {
    return this.xOfTime(this.times[row]);
  }

  rowAt(event) {
    const x = event.clientX - this.plot.getBoundingClientRect().left;
    let [low, high] = [this.first, this.last];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (x < (this.x(middle) + this.x(middle + 1)) / 2) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  draw() {
    const width = Math.max(this.plot.clientWidth, 240);
    const { rain, observed, simulated } = this.traces;
    const floor = FRAME.height - FRAME.bottom;
    this.right = width - FRAME.right;
    this.plot.replaceChildren();
    this.svg = append(this.plot, "svg", { viewBox: `0 0 ${width} ${FRAME.height}`, width });
    this.drawPeriods(floor);
    for (const [time, label] of timeTicks(this.times[this.first], this.times[this.last], width / 100)) {
      const x = this.xOfTime(time);
      append(this.svg, "path", { class: "grid", d: `M${x} ${FRAME.top}V${floor}` });
      append(this.svg, "text", { x: Math.min(x, width - 34), y: floor + 18, "text-anchor": "middle" }, label);
    }
    if (rain && !this.hidden.has("rain")) this.drawRain(rain);
    const ceiling = FRAME.top + (rain ? FRAME.rain + FRAME.gap : 0);
    const bands = Object.entries(this.bands).filter(([role]) => !this.hidden.has(role));
    const uppers = bands.map(([, ends]) => ends[1]);
    const y = this.drawAxis([simulated, observed ?? simulated, ...uppers], this.logarithmic.checked, floor, ceiling);
    for (const [role, ends] of bands) this.drawBand(role, ends, y);
    // Observations lie on top, and are thinner, so that both show where they agree.
    this.drawLine("simulated", simulated, y);
    this.drawLine("observed", observed, y);
    this.selection = append(this.svg, "rect", { class: "selection", y: FRAME.top, height: floor - FRAME.top });
    this.cursor = append(this.svg, "path", { class: "cursor" });
    this.point(undefined);
  }

  /** Tints the calibration and validation periods, and names them above the plot. */
  drawPeriods(floor) {
    for (const [, name, first, last] of this.periods) {
      const left = this.x(Math.max(Number(first), this.first));
      const width = this.x(Math.min(Number(last) + 1, this.last)) - left;
      if (!(width > 0)) continue;
      const mark = append(this.svg, "g", { class: `period ${name}` });
      append(mark, "rect", { x: left, width, height: floor });
      append(mark, "rect", { x: left, width, height: FRAME.top - 4 });
      if (width > 70) append(mark, "text", { x: left + width / 2, y: 13, "text-anchor": "middle" }, name);
    }
  }

  drawLine(role, trace, y) {
    if (!trace || this.hidden.has(role)) return;
    const columns = this.columns(trace.values, y);
    const points = columns.map(({ x, ys, broken }) => `${broken ? "M" : "L"}${x} ${ys.join(`L${x} `)}`);
    append(this.svg, "path", { class: role, d: points.join("") });
    if (role !== "observed") return;
    const sparse = (this.right - FRAME.left) / (this.last - this.first) >= DOT_SPACING;
    const dots = columns.filter(({ broken }, i) => sparse || (broken && (columns[i + 1]?.broken ?? true)));
    append(this.svg, "path", { class: "dots", d: dots.map(({ x, ys }) => `M${x} ${ys[0]}h0`).join("") });
  }

  /** Fills from the highest upper end to the lowest lower end of each column of pixels. */
  drawBand(role, [lower, upper], y) {
    const clipped = (value) => y(Math.max(value, Number.MIN_VALUE));
    const [bottoms, tops] = [lower, upper].map(({ values }) => this.columns(values, clipped));
    const pieces = [];
    tops.forEach(({ x, ys, broken }, i) => {
      if (broken) pieces.push({ out: [], back: [] });
      pieces.at(-1).out.push(`${x} ${Math.min(...ys)}`);
      pieces.at(-1).back.push(`${x} ${Math.max(...bottoms[i].ys)}`);
    });
    const d = pieces.map(({ out, back }) => `M${[...out, ...back.reverse()].join("L")}z`).join("");
    append(this.svg, "path", { class: `band ${role}`, d });
  }

  /** Draws the scale of some traces, and returns the function that places their values. */
  drawAxis(traces, logarithmic, zero, full) {
    const shown = traces.map((trace) => trace.values.subarray(this.first, this.last + 1));
    const scale = valueScale(shown, logarithmic, Math.max(3, Math.abs(full - zero) / 36));
    const y = (value) => zero + (full - zero) * Math.max(scale.share(value), 0);
    for (const tick of scale.ticks) {
      append(this.svg, "path", { class: "grid", d: `M${FRAME.left} ${y(tick)}H${this.right}` });
      append(this.svg, "text", { x: FRAME.left - 7, y: y(tick) + 4, "text-anchor": "end" }, rounded(tick));
    }
    const upright = { x: -(zero + full) / 2, y: 15, transform: "rotate(-90)", "text-anchor": "middle" };
    append(this.svg, "text", upright, traces[0].units);
    return y;
  }

  drawRain(rain) {
    const y = this.drawAxis([rain], false, FRAME.top, FRAME.top + FRAME.rain);
    const bars = this.columns(rain.values, y).map(({ x, ys }) => `M${x} ${FRAME.top}V${Math.max(...ys)}`);
    const width = Math.min(14, Math.max(1, (0.8 * (this.right - FRAME.left)) / (this.last - this.first)));
    append(this.svg, "path", { class: "rain", d: bars.join(""), style: `stroke-width:${width}` });
  }

  /** Gathers the rows of each column of pixels into their first, least, greatest and last y. */
  columns(values, y) {
    const columns = [];
    let open;
    for (let row = this.first; row <= this.last; row++) {
      const [x, height] = [Math.round(2 * this.x(row)) / 2, Math.round(10 * y(values[row])) / 10];
      if (!Number.isFinite(height)) open = undefined;
      else if (open?.x === x) open.ys = [open.ys[0], Math.min(open.ys[1], height), Math.max(open.ys[2], height), height];
      else columns.push((open = { x, ys: [height, height, height, height], broken: !open }));
    }
    return columns;
  }

  /** Shows one row's values in the legend, or else the period on view. */
  point(row) {
    const readout = this.section.querySelector(".readout");
    const date = (at) => isoDate(this.times[at], this.dateLength);
    const pointing = row !== undefined;
    const key = (role, text) =>
      append(readout, "span", { class: role, style: this.hidden.has(role) ? "opacity:.4" : "" }, text);
    readout.replaceChildren();
    for (const [role, { values, units }] of Object.entries(this.traces).reverse()) {
      const value = pointing ? ` ${rounded(values[row])} ${units}` : "";
      key(role, (role === "rain" ? "precipitation" : role) + value);
    }
    for (const [role, ends] of Object.entries(this.bands)) {
      key(role, pointing ? ends.map(({ values }) => rounded(values[row], 3)).join(" to ") : BANDS[role]);
    }
    append(readout, "span", {}, pointing ? date(row) : `${date(this.first)} to ${date(this.last)}`);
    this.cursor.setAttribute("d", pointing ? `M${this.x(row)} ${FRAME.top}V${FRAME.height - FRAME.bottom}` : "");
    const ends = pointing && this.anchor !== undefined ? [this.x(row), this.x(this.anchor)] : [0, 0];
    this.selection.setAttribute("x", Math.min(...ends));
    this.selection.setAttribute("width", Math.abs(ends[1] - ends[0]));
  }
}

document.querySelectorAll(".hydrograph").forEach((section) => new Hydrograph(section));
