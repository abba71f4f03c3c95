// Draws each <figure data-panels> as one static SVG, with its panels side by side.
"use strict";

function svgElement(name, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.append(...children);
  return element;
}

function render(panels) {
  const drawing = new Drawing();
  panels.forEach((panel) => PANELS[panel.kind](drawing, panel));
  const holder = document.createElement("div");
  const chart = echarts.init(holder, null, { renderer: "svg", width: drawing.width, height: drawing.height });
  chart.setOption(drawing.option);
  chart.getZr().refreshImmediately();
  const svg = holder.querySelector("svg").cloneNode(true);
  chart.dispose();
  svg.removeAttribute("style");
  svg.setAttribute("viewBox", `0 0 ${drawing.width} ${drawing.height}`);
  svg.querySelectorAll("image").forEach((image) => image.setAttribute("preserveAspectRatio", "none"));
  for (const { x, y, radius, href, tooltipText } of drawing.links) {
    svg.append(svgElement("a", { href }, svgElement("title", {}, tooltipText), svgElement("circle", { cx: x, cy: y, r: radius, fill: "none", "pointer-events": "all" })));
  }
  return svg;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe, as in the study's tables. */
function inertCell(value) {
  if (typeof value === "number") return Number.isFinite(value) ? String(Number(value.toPrecision(10))) : "";
  return csvCell(String(value ?? "").replace(/^(?=\s*[=+@-])/, "'"));
}

/** The numbers of all panels in one long table, in which a row leaves the columns of other panels empty. */
function csv(panels) {
  const tables = panels.map((panel) => NUMBERS[panel.kind]?.(panel) ?? panel.table);
  const columns = [...new Set(tables.flatMap((table) => table.columns))];
  const rows = tables.flatMap((table, p) => {
    const places = columns.map((column) => table.columns.indexOf(column));
    return table.rows.map((row) => [p + 1, panels[p].title, ...places.map((place) => row[place])]);
  });
  return [["Panel", "Panel title", ...columns], ...rows].map((row) => `${row.map(inertCell).join(",")}\n`).join("");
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

function draw(figure) {
  const svg = render(JSON.parse(figure.dataset.panels));
  figure.prepend(svg);
  for (const [format, address] of Object.entries(EXPORTS)) {
    const button = Object.assign(document.createElement("button"), { textContent: format.toUpperCase(), title: "Save this figure" });
    button.onclick = async () => Object.assign(document.createElement("a"), { href: await address(svg, JSON.parse(figure.dataset.panels)), download: `${figure.dataset.name}.${format}` }).click();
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
