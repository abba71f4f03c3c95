// Colours, and the canvas on which a figure's panels are laid side by side.
"use strict";

const HEIGHT = 236;
const TOP = 28;
const PLOT = 164;
// The widths that make up a time-frequency map, which a curve under it repeats.
const HEAT = { margin: 46, width: 280, colourBar: 60 };
const INK = "#1c2530";
const GREY = "#8792a0";
// Okabe and Ito's colours followed by Tol's, and ColorBrewer's blue to red: all can be told apart by colour-blind readers.
const LINE_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#999933", "#882255", "#44aa99", "#aa4499", "#661100"];
const SCALE = [[5, 48, 97], [67, 147, 195], [247, 247, 247], [214, 96, 77], [103, 0, 31]];

/**
 * For a kind of panel, the function that gives its numbers as { columns, rows }. A column's name carries its unit.
 * A kind that has none here brings them in its own `table` field.
 */
const NUMBERS = {};

/** The colour of a value from -1 to 1. */
function colour(value) {
  const position = (Math.max(-1, Math.min(1, value)) + 1) / 2 * (SCALE.length - 1);
  const below = Math.min(SCALE.length - 2, Math.floor(position));
  return `rgb(${SCALE[below].map((part, i) => Math.round(part + (position - below) * (SCALE[below + 1][i] - part)))})`;
}

/** A canvas of square cells, whose values run from -1 to 1. NaN leaves a cell clear. */
function raster(columns, rows, cell, valueAt) {
  const canvas = Object.assign(document.createElement("canvas"), { width: columns * cell, height: rows * cell });
  const pen = canvas.getContext("2d");
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const value = valueAt(column, row);
      if (Number.isNaN(value)) continue;
      pen.fillStyle = colour(value);
      pen.fillRect(column * cell, row * cell, cell, cell);
    }
  }
  return canvas;
}

const RULER = document.createElement("canvas").getContext("2d");

function textWidth(text, fontSize = 11, fontWeight = "normal") {
  RULER.font = `${fontWeight} ${fontSize}px sans-serif`;
  return Math.max(...text.split("\n").map((line) => RULER.measureText(line).width));
}

/** ECharts guesses the height of a line from a Chinese character, which many machines lack, so it is always given. */
function textStyle(own) {
  const fontSize = own.fontSize ?? 11;
  return { fill: INK, fontSize, lineHeight: fontSize + 1, align: "center", verticalAlign: "middle", ...own };
}

/** Text that is wider than its room is broken once, at the space that leaves the narrowest lines. */
function twoLines(text, room, ...font) {
  if (textWidth(text, ...font) <= room) return text;
  const breaks = [...text.matchAll(/ /g)].map(({ index }) => `${text.slice(0, index + 1)}\n${text.slice(index + 1)}`);
  return breaks.reduce((best, next) => (textWidth(next, ...font) < textWidth(best, ...font) ? next : best), text);
}

/** What a panel's colours stand for, such as "Power change (dB)". */
const scaleLabel = ({ quantity = "Value", unit }) => `${quantity} (${unit || "no unit"})`;

/** Collects the ECharts option of one figure, from left to right. */
class Drawing {
  /** @param tickWidths of each upright axis's widest number, once a first drawing has shown them */
  constructor(tickWidths = []) {
    this.tickWidths = tickWidths;
    // Where the figure may be cut to wrap on a narrow screen, and how far right any text reaches.
    this.cuts = [0];
    this.reach = 0;
    this.width = 0;
    this.height = HEIGHT;
    this.links = [];
    this.option = { animation: false, backgroundColor: "#fff", grid: [], xAxis: [], yAxis: [], series: [], graphic: [] };
  }

  shape(type, shape, style) {
    this.option.graphic.push({ type, shape, style, z: 5 });
  }

  /** Ends a plot, with all its text inside it. */
  cut() {
    this.width = Math.ceil(Math.max(this.width, this.reach));
    this.height = Math.ceil(this.height);
    if (this.width > this.cuts.at(-1)) this.cuts.push(this.width);
  }

  /** Level text, for which the figure grows if it must. */
  text(text, x, y, own = {}) {
    const style = textStyle({ text, ...own });
    const width = Math.min(style.width ?? Infinity, textWidth(text, style.fontSize, style.fontWeight));
    const before = width * { left: 0, center: 0.5, right: 1 }[style.align];
    const left = Math.max(this.cuts.at(-1) + 2, x - before);
    this.reach = Math.max(this.reach, left + width + 6);
    this.height = Math.max(this.height, y + 3 + style.lineHeight * text.split("\n").length);
    this.option.graphic.push({ type: "text", x: left + before, y, style });
  }

  /** Text that reads upwards. */
  upright(text, x, y, style = {}) {
    this.option.graphic.push({ type: "text", x, y, rotation: Math.PI / 2, style: textStyle({ text, ...style }) });
  }

  title(text, left, width) {
    const lines = twoLines(text, width + 20, 12, "bold");
    this.text(lines, left + width / 2, 13, { fontSize: lines === text ? 12 : 11, fontWeight: "bold" });
  }

  /** Names in their colours, as [name, colour], to the right of what has been drawn. */
  legend(entries) {
    entries.forEach(([name, fill], i) => this.text(name, this.width + 2, TOP + 8 + 15 * i, { align: "left", fontWeight: "bold", fill }));
  }

  image(canvas, x, y, width, height, opacity = 1) {
    this.option.graphic.push({ type: "image", z: -1, style: { image: canvas.toDataURL(), x, y, width, height, opacity } });
  }

  /** Makes a disc, in pixels, a link with a tooltip. */
  link(x, y, radius, href, tooltipText) {
    this.links.push({ x, y, radius, href, tooltipText });
  }

  /** Adds a pair of axes, and returns its left edge with a function that plots on it. */
  axes(title, width, x, y, margin = 50, height = PLOT) {
    const index = this.option.grid.length;
    const [xName, yName] = [twoLines(x.name ?? "", width + 12), twoLines(y.name ?? "", height + 30)];
    const gap = Math.max(margin - 20, (this.tickWidths[index] ?? 0) + 12);
    const left = this.width + gap + (yName.includes("\n") ? 31 : 20);
    const axis = (own, nameGap) => ({
      type: "value", gridIndex: index, nameLocation: "middle", nameGap, nameTextStyle: { color: INK, fontSize: 11, lineHeight: 12 },
      axisLine: { show: true, onZero: false, lineStyle: { color: GREY } }, axisTick: { show: true }, splitLine: { show: false }, ...own,
      axisLabel: { color: INK, fontSize: 10, showMinLabel: own.min === undefined, showMaxLabel: own.max === undefined, hideOverlap: true, ...own.axisLabel },
    });
    this.option.grid.push({ left, top: TOP, width, height });
    this.height = Math.max(this.height, HEIGHT - PLOT + height);
    this.option.xAxis.push(axis({ ...x, name: "" }, 0));
    this.option.yAxis.push(axis({ ...y, name: yName }, gap));
    if (xName) this.text(xName, left + width / 2, TOP + height + 22, { verticalAlign: "top" });
    this.title(title, left, width);
    this.width = left + width + 6;
    // Half of the last number on the level axis stands beyond its end.
    this.reach = Math.max(this.reach, left + width + 14);
    const plot = (series) => this.option.series.push({ type: "line", showSymbol: false, xAxisIndex: index, yAxisIndex: index, ...series });
    return { left, plot };
  }

  /** Draws round the cells of a plot for which inside(column, row) holds. Rows count upwards. */
  outline(left, width, columns, rows, inside, stroke = "#000", top = TOP, height = PLOT) {
    const corner = (column, row) => [left + width * column / columns, top + height * (1 - row / rows)];
    const edge = (from, to) => this.shape("polyline", { points: [from, to] }, { stroke, lineWidth: 1.1, lineCap: "square", fill: "none" });
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        if (inside(column, row) !== inside(column - 1, row)) edge(corner(column, row), corner(column, row + 1));
        if (inside(column, row) !== inside(column, row - 1)) edge(corner(column, row), corner(column + 1, row));
      }
    }
  }

  /** The scale of a panel's colours: its limit either side of its middle, or from zero up if it is positive. */
  colourBar(panel) {
    const { limit, positive, middle = 0 } = panel;
    const x = this.width + 4;
    const colorStops = SCALE.slice(positive ? 2 : 0).map((rgb, i, all) => ({ offset: i / (all.length - 1), color: `rgb(${rgb})` }));
    this.shape("rect", { x, y: TOP, width: 9, height: PLOT }, { fill: { type: "linear", x: 0, y: 1, x2: 0, y2: 0, colorStops } });
    const ticks = (positive ? [limit, limit / 2, 0] : [limit, 0, -limit]).map((value) => String(Number((middle + value).toPrecision(8))));
    ticks.forEach((tick, i) => this.text(tick, x + 12, TOP + 4 + i * (PLOT - 8) / 2, { align: "left", fontSize: 10 }));
    const label = twoLines(scaleLabel(panel), PLOT + 30, 10);
    const beside = x + 15 + textWidth(ticks.join("\n"), 10);
    this.upright(label, beside, TOP + PLOT / 2, { fontSize: 10, verticalAlign: "top" });
    this.width = Math.max(this.width + HEAT.colourBar, beside + (label.includes("\n") ? 31 : 20));
  }
}
