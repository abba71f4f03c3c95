// Draws each <figure data-panels> as one static SVG, with its panels side by side, and offers it for download.
"use strict";

function svgElement(name, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.append(...children);
  return element;
}

/** The figure's SVG, and the places at which it may be cut. */
function render(panels, tickWidths) {
  const drawing = new Drawing(tickWidths);
  for (const panel of panels) {
    PANELS[panel.kind](drawing, panel);
    drawing.cut();
  }
  const holder = document.createElement("div");
  const chart = echarts.init(holder, null, { renderer: "svg", width: drawing.width, height: drawing.height });
  chart.setOption(drawing.option);
  // ECharts chooses the ticks, so only now is it known whether their numbers run into an axis's name.
  const widths = drawing.option.yAxis.map((axis, i) => (axis.show === false ? 0 : textWidth(
    chart.getModel().getComponent("yAxis", i).axis.getViewLabels()
      .filter(({ tickValue }) => tickValue !== axis.min && tickValue !== axis.max).map((label) => label.formattedLabel).join("\n"),
    10,
  )));
  if (!tickWidths && widths.some((width, i) => width + 11 > drawing.option.yAxis[i].nameGap)) {
    chart.dispose();
    return render(panels, widths);
  }
  chart.getZr().refreshImmediately();
  const svg = holder.querySelector("svg").cloneNode(true);
  chart.dispose();
  svg.removeAttribute("style");
  svg.setAttribute("viewBox", `0 0 ${drawing.width} ${drawing.height}`);
  svg.querySelectorAll("image").forEach((image) => image.setAttribute("preserveAspectRatio", "none"));
  for (const { x, y, radius, href, tooltipText } of drawing.links) {
    svg.append(svgElement("a", { href }, svgElement("title", {}, tooltipText), svgElement("circle", { cx: x, cy: y, r: radius, fill: "none", "pointer-events": "all" })));
  }
  return { svg, cuts: drawing.cuts };
}

/** Text that a spreadsheet would run as a formula gets an apostrophe, as in the study's tables. */
function csvCell(value) {
  if (typeof value === "number") return Number.isFinite(value) ? String(Number(value.toPrecision(10))) : "";
  const text = String(value ?? "").replace(/^(?=\s*[=+@-])/, "'");
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The numbers of all panels in one long table. Panels share the columns of one name, and empty columns are left out. */
function csv(panels) {
  const tables = panels.map((panel, p) => {
    const { columns, rows } = NUMBERS[panel.kind]?.(panel) ?? panel.table;
    // A user's column may have the name of one of ours.
    const names = ["Panel", "Panel title", ...columns].map((name, c, all) => (all.indexOf(name) < c ? `${name} [${c + 1}]` : name));
    return { names, rows: rows.map((row) => [p + 1, panel.title, ...row].map(csvCell)) };
  });
  const header = [...new Set(tables.flatMap(({ names, rows }) => names.filter((_, c) => rows.some((row) => row[c]))))];
  const lines = tables.flatMap(({ names, rows }) => {
    const places = header.map((name) => names.indexOf(name));
    return rows.map((row) => places.map((place) => row[place] ?? ""));
  });
  return [header.map(csvCell), ...lines].map((cells) => `${cells.join(",")}\n`).join("");
}

/** Letters, digits and hyphens, few enough for any file system, and never the name of one of Windows's devices. */
function fileName(title, format) {
  const words = [...title.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")].slice(0, 60).join("").replace(/^-|-$/g, "");
  return `${words.replace(/^(con|prn|aux|nul|com\d|lpt\d|)$/i, "figure-$1").replace(/-$/, "")}.${format}`;
}

const EXPORTS = {
  svg: async (svg) => `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`,

  async png(svg) {
    const image = Object.assign(new Image(), { src: await EXPORTS.svg(svg) });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width: 3 * image.width, height: 3 * image.height });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL();
  },

  csv: async (_, panels) => `data:text/csv;charset=utf-8,${encodeURIComponent(`\ufeff${csv(panels)}`)}`,
};

const NARROW = matchMedia("screen and (max-width: 760px)");
// A plot that would have to shrink further than this scrolls sideways.
const SMALLEST_SCALE = 0.72;

/** A view of each of a figure's plots, in as many rows as they need. */
function wrapped(svg, cuts) {
  const rows = Object.assign(document.createElement("div"), { style: "display: flex; flex-wrap: wrap" });
  rows.append(...cuts.slice(1).map((end, i) => {
    const [view, width] = [svg.cloneNode(true), end - cuts[i]];
    view.setAttribute("viewBox", `${cuts[i]} 0 ${width} ${svg.getAttribute("height")}`);
    view.setAttribute("width", width);
    view.style.minWidth = `${SMALLEST_SCALE * width}px`;
    const frame = Object.assign(document.createElement("div"), { style: "max-width: 100%; overflow-x: auto" });
    frame.append(view);
    return frame;
  }));
  return rows;
}

function draw(figure) {
  const { svg, cuts } = render(JSON.parse(figure.dataset.panels));
  const fitted = () => (NARROW.matches ? wrapped(svg, cuts) : svg);
  figure.prepend(fitted());
  NARROW.addEventListener("change", () => figure.firstChild.replaceWith(fitted()));
  for (const [format, address] of Object.entries(EXPORTS)) {
    const button = Object.assign(document.createElement("button"), { textContent: format.toUpperCase(), title: format === "csv" ? "Save this figure's numbers" : "Save this figure" });
    button.onclick = async () => Object.assign(document.createElement("a"), { href: await address(svg, JSON.parse(figure.dataset.panels)), download: fileName(figure.dataset.name, format) }).click();
    figure.querySelector("figcaption").append(button);
  }
}

// A few figures at a time, so that a page of a hundred components can be read while the rest are drawn.
const waiting = [...document.querySelectorAll("figure[data-panels]")];
(function drawSome() {
  waiting.splice(0, 4).forEach(draw);
  if (waiting.length > 0) setTimeout(drawSome);
  else document.body.dataset.drawn = "true";
})();
addEventListener("beforeprint", () => waiting.splice(0).forEach(draw));
