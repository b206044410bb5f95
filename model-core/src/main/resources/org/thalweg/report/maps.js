/** From dry to wet, after Cynthia Brewer's yellow-green-blue scheme (colorbrewer2.org). */
const RAMP = [[237, 248, 177], [127, 205, 187], [29, 145, 192], [37, 52, 148]];

function colourAt(share) {
  const position = share * (RAMP.length - 1);
  const below = Math.min(Math.floor(position), RAMP.length - 2);
  return RAMP[below].map((part, i) => part + (position - below) * (RAMP[below + 1][i] - part));
}

/** Paints a raster, and adds its scale and the value under the pointer. */
function paintMap(figure) {
  const canvas = figure.querySelector("canvas");
  const values = unpack(figure.querySelector("data"));
  const [least, greatest] = extremes([values]);
  const image = new ImageData(canvas.width, canvas.height);
  values.forEach((value, cell) => {
    if (Number.isFinite(value)) {
      image.data.set([...colourAt((value - least) / (greatest - least || 1)), 255], 4 * cell);
    }
  });
  canvas.getContext("2d").putImageData(image, 0, 0);

  const stops = RAMP.map((colour) => `rgb(${colour})`);
  append(figure, "div", { class: "ramp", style: `background:linear-gradient(90deg,${stops})` });
  const ends = append(figure, "div", { class: "ends" });
  append(ends, "span", {}, rounded(least, 3));
  const pointed = append(ends, "b");
  append(ends, "span", {}, rounded(greatest, 3));
  canvas.onpointermove = (event) => {
    const column = Math.floor((event.offsetX / canvas.clientWidth) * canvas.width);
    const row = Math.floor((event.offsetY / canvas.clientHeight) * canvas.height);
    const value = values[row * canvas.width + column];
    pointed.textContent = Number.isFinite(value) ? rounded(value) : "";
  };
  canvas.onpointerleave = () => pointed.replaceChildren();
}

document.querySelectorAll(".map").forEach(paintMap);
