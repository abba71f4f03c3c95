// How fNIRS pairs are drawn on the probe's layout. ProbeLayout.java writes their data.
"use strict";

// In the order of their colours.
const CHROMOPHORES = ["HbR", "HbO"];

/** Fits points into a box at one scale for both axes, and returns where a point goes and the height that they take. */
function fitProbe(points, left, top, width, mostHeight) {
  const [[x0, x1], [y0, y1]] = [0, 1].map((i) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[i]))));
  const scale = Math.min(width / (x1 - x0 || 1e-9), mostHeight / (y1 - y0 || 1e-9));
  const height = Math.max(PLOT - 16, scale * (y1 - y0));
  return { height, place: ([x, y]) => [left + width / 2 + scale * (x - (x0 + x1) / 2), top + height / 2 - scale * (y - (y0 + y1) / 2)] };
}

PANELS.probe = (drawing, panel) => {
  const [left, width] = [drawing.width + 16, 440];
  const { place, height } = fitProbe(panel.pairs.flatMap((pair) => [pair.source, pair.detector]), left, TOP + 8, width, 400);
  const optodes = new Map();
  drawing.title(panel.title, left, width);
  for (const { name, source, detector, value, marked } of panel.pairs) {
    const points = [place(source), place(detector)];
    name.split("_").forEach((optode, i) => optodes.set(optode, points[i]));
    const line = (stroke, lineWidth, lineDash) => drawing.shape("polyline", { points }, { stroke, lineWidth, lineDash, fill: "none" });
    if (value === undefined) {
      line(GREY, 1, [3, 3]);
    } else {
      if (marked) line("#000", 14);
      line(marked ? "#fff" : "#d5dae0", 10);
      line(colour(value / panel.limit), 8);
    }
  }
  for (const [name, [x, y]] of optodes) {
    const style = { fill: "#fff", stroke: INK, lineWidth: 1 };
    if (name.startsWith("S")) drawing.shape("rect", { x: x - 7, y: y - 7, width: 14, height: 14 }, style);
    else drawing.shape("circle", { cx: x, cy: y, r: 7.5 }, style);
    drawing.text(name.slice(1), x, y, { fontSize: 9 });
    drawing.option.graphic.at(-1).z = 6;
  }
  drawing.width = left + width + 16;
  drawing.height = Math.max(drawing.height, TOP + height + 24);
  drawing.colourBar(panel);
};

NUMBERS.probe = (panel) => ({
  columns: ["Pair", scaleLabel(panel), "Outlined"],
  rows: panel.pairs.map(({ name, value, marked }) => [name, value, significance(Number(marked))]),
});

PANELS.probeWaves = (drawing, panel) => {
  const pairs = panel.pairs.filter((pair) => pair.waves.length > 0);
  const middles = pairs.map(({ source, detector }) => [0, 1].map((i) => (source[i] + detector[i]) / 2));
  const { place, height } = fitProbe(middles, 60, 50, 920, 760);
  const centres = middles.map(place);
  // Each plot is as large as the typical distance to a neighbour allows.
  const nearest = centres.map((a) => Math.min(...centres.filter((b) => b !== a).map((b) => Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])))));
  const side = Math.max(30, Math.min(96, 0.9 * nearest.sort((a, b) => a - b)[nearest.length >> 2]));
  const line = (points, stroke, lineWidth) => drawing.shape("polyline", { points }, { stroke, lineWidth, fill: "none" });
  pairs.forEach(({ name, waves }, p) => {
    const [left, middle] = [centres[p][0] - side / 2, centres[p][1]];
    const zero = left - side * panel.from / (panel.to - panel.from);
    line([[left, middle], [left + side, middle]], GREY, 0.6);
    line([[zero, middle - side / 2], [zero, middle + side / 2]], GREY, 0.6);
    drawing.text(name, left + side, middle + side / 2 - 6, { align: "right", fontSize: 9 });
    for (const { y, colour: ink } of waves) {
      line(y.map((value, t) => [left + side * t / (y.length - 1), middle - side / 2 * value / panel.limit]), LINE_COLOURS[ink], 1.4);
    }
  });
  drawing.width = 1040;
  drawing.height = height + 124;
  const bottom = drawing.height - 10;
  CHROMOPHORES.forEach((name, i) => drawing.text(name, 40 - 36 * i, bottom, { align: "left", fontWeight: "bold", fill: LINE_COLOURS[i] }));
  drawing.text(`Change: ±${panel.limit} µM. Time from onset: ${+panel.from.toFixed(1)} to ${+panel.to.toFixed(1)} s`, 80, bottom, { align: "left" });
};

NUMBERS.probeWaves = (panel) => ({
  columns: ["Pair", "Chromophore", "Time from onset (s)", "Change (µM)"],
  rows: panel.pairs.flatMap(({ name, waves }) => waves.flatMap(({ y, colour: ink }) => y.map((value, t) => [name, CHROMOPHORES[ink], sampleTime(panel, t, y.length), value]))),
});
