// Colours, and the canvas on which a figure's panels are laid side by side.
"use strict";

const HEIGHT = 236;
const TOP = 28;
const PLOT = 164;
// The widths that make up a time-frequency map, which a curve under it repeats.
const HEAT = { margin: 46, width: 280, colourBar: 40 };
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

/** Collects the ECharts option of one figure, from left to right. */
class Drawing {
  constructor() {
    this.width = 0;
    this.height = HEIGHT;
    this.links = [];
    this.option = { animation: false, backgroundColor: "#fff", grid: [], xAxis: [], yAxis: [], series: [], graphic: [] };
  }

  shape(type, shape, style) {
    this.option.graphic.push({ type, shape, style, z: 5 });
  }

  text(text, x, y, style = {}) {
    this.option.graphic.push({ type: "text", x, y, style: { text, fill: INK, fontSize: 11, align: "center", verticalAlign: "middle", ...style } });
  }

  title(text, left, width) {
    this.text(text, left + width / 2, 12, { fontSize: 12, fontWeight: "bold", width: width + 40, overflow: "truncate" });
  }

  image(canvas, x, y, width, height) {
    this.option.graphic.push({ type: "image", z: -1, style: { image: canvas.toDataURL(), x, y, width, height } });
  }

  /** Makes a disc, in pixels, a link with a tooltip. */
  link(x, y, radius, href, tooltipText) {
    this.links.push({ x, y, radius, href, tooltipText });
  }

  /** Adds a pair of axes, and returns its left edge with a function that plots on it. */
  axes(title, width, x, y, margin = 50, height = PLOT) {
    const left = this.width + margin;
    const index = this.option.grid.length;
    const axis = (own, nameGap) => ({
      type: "value", gridIndex: index, nameLocation: "middle", nameGap, nameTextStyle: { color: INK, fontSize: 11 },
      axisLine: { show: true, onZero: false, lineStyle: { color: GREY } }, axisTick: { show: true }, splitLine: { show: false }, ...own,
      axisLabel: { color: INK, fontSize: 10, showMinLabel: own.min === undefined, showMaxLabel: own.max === undefined },
    });
    this.option.grid.push({ left, top: TOP, width, height });
    this.height = Math.max(this.height, HEIGHT - PLOT + height);
    this.option.xAxis.push(axis(x, 24));
    this.option.yAxis.push(axis(y, margin - 20));
    this.title(title, left, width);
    this.width = left + width + 6;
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

  colourBar(limit, unit, positive = false) {
    const x = this.width + 4;
    const colorStops = SCALE.slice(positive ? 2 : 0).map((rgb, i, all) => ({ offset: i / (all.length - 1), color: `rgb(${rgb})` }));
    this.shape("rect", { x, y: TOP, width: 9, height: PLOT }, { fill: { type: "linear", x: 0, y: 1, x2: 0, y2: 0, colorStops } });
    (positive ? [limit, limit / 2, 0] : [limit, 0, -limit]).forEach((value, i) => this.text(String(value), x + 12, TOP + 4 + i * (PLOT - 8) / 2, { align: "left", fontSize: 10 }));
    this.text(unit, x + 8, TOP + PLOT + 12, { fontSize: 10 });
    this.width = x + 36;
  }
}
