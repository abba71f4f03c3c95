// How each kind of panel is drawn, and the numbers that it offers. Panels.java writes their data.
"use strict";

const PANELS = {};

/** The time of one of a panel's evenly spaced samples. */
const sampleTime = (panel, sample, count) => panel.from + (panel.to - panel.from) * sample / (count - 1 || 1);

/** A character of a panel's outlined points as a word; nothing if it was not tested. */
const significance = (flag) => ({ 0: "no", 1: "yes" })[flag];

PANELS.map = (drawing, panel) => {
  const values = Int8Array.from(atob(panel.pixels), (byte) => byte.charCodeAt(0));
  const side = Math.sqrt(values.length);
  const smooth = Object.assign(document.createElement("canvas"), { width: 256, height: 256 });
  const pen = smooth.getContext("2d");
  pen.arc(128, 128, 128, 0, 2 * Math.PI);
  pen.clip();
  pen.imageSmoothingQuality = "high";
  pen.drawImage(raster(side, side, 1, (column, row) => values[row * side + column] / 127), 0, 0, 256, 256);
  const r = PLOT / 2 - 2;
  const cx = drawing.width + r + 4;
  const cy = TOP + r + 8;
  const outline = { fill: "none", stroke: INK, lineWidth: 1.2 };
  drawing.title(panel.title, cx - r, 2 * r);
  drawing.image(smooth, cx - r, cy - r, 2 * r, 2 * r);
  drawing.shape("circle", { cx, cy, r }, outline);
  drawing.shape("polyline", { points: [[cx - 9, cy - r], [cx, cy - r - 10], [cx + 9, cy - r]] }, outline);
  panel.electrodes.forEach(([x, y]) => drawing.shape("circle", { cx: cx + r * x, cy: cy - r * y, r: 0.9 }, { fill: INK }));
  if (panel.outlined) {
    const cells = 80;
    const inside = (column, row) => {
      const [x, y] = [column, row].map((i) => 2 * (i + 0.5) / cells - 1);
      const distances = panel.electrodes.map((at) => Math.hypot(at[0] - x, at[1] - y));
      return Math.hypot(x, y) < 1 && panel.outlined[distances.indexOf(Math.min(...distances))] === "1";
    };
    drawing.outline(cx - r, 2 * r, cells, cells, inside, "#000", cy - r, 2 * r);
  }
  drawing.text("L", cx - r + 8, cy + r - 8);
  drawing.text("R", cx + r - 8, cy + r - 8);
  drawing.width = cx + r + 4;
  if (!panel.bare) drawing.colourBar(panel);
};

NUMBERS.map = (panel) => ({
  columns: ["Electrode", "Rightwards (map radii)", "Forwards (map radii)", scaleLabel(panel), "Significant"],
  rows: panel.electrodes.map((at, i) => [panel.names?.[i], ...at, panel.values[i], significance(panel.outlined?.[i])]),
});

/** Each channel's waves at its place on the scalp. */
PANELS.head = (drawing, panel) => {
  const [width, height] = [96, 60];
  const [across, up] = [0, 1].map((i) => Math.max(0.1, ...panel.channels.map(({ at }) => Math.abs(at[i]))));
  drawing.width = 1040;
  drawing.height = 672;
  const axes = (left, middle) => {
    const zero = left - width * panel.from / (panel.to - panel.from);
    drawing.shape("polyline", { points: [[left, middle], [left + width, middle]] }, { stroke: GREY, lineWidth: 0.6 });
    drawing.shape("polyline", { points: [[zero, middle - height / 2], [zero, middle + height / 2]] }, { stroke: GREY, lineWidth: 0.6 });
  };
  for (const { name, at, waves } of panel.channels) {
    const left = 520 + 465 * at[0] / across - width / 2;
    const middle = 330 - 295 * at[1] / up;
    axes(left, middle);
    drawing.text(name, left + width, middle - height / 2 + 6, { align: "right", fontSize: 10 });
    waves.forEach((wave, i) => drawing.shape(
      "polyline",
      { points: wave.map((value, t) => [left + width * t / (wave.length - 1), middle - height / 2 * value / panel.limit]) },
      { stroke: LINE_COLOURS[i], lineWidth: 1.2, fill: "none" },
    ));
  }
  panel.names.forEach((name, i) => drawing.text(name, 4, 12 + 15 * i, { align: "left", fontWeight: "bold", fill: LINE_COLOURS[i] }));
  axes(4, 612);
  drawing.text(`Amplitude: ±${panel.limit} ${panel.unit}\nTime from event: ${Math.round(panel.from)} to ${Math.round(panel.to)} ms`, 4, 658, { align: "left", fontSize: 10 });
};

NUMBERS.head = (panel) => ({
  columns: ["Electrode", "Condition", "Time from event (ms)", `Amplitude (${panel.unit})`],
  rows: panel.channels.flatMap(({ name, waves }) => waves.flatMap((wave, i) => wave.map((value, t) => [name, panel.names[i], sampleTime(panel, t, wave.length), value]))),
});

PANELS.lines = (drawing, panel) => {
  const x = { name: panel.xLabel, min: panel.x[0], max: panel.x.at(-1) };
  const y = { name: panel.yLabel, scale: true, min: panel.low, max: panel.high };
  const { plot } = panel.underHeat ? drawing.axes(panel.title, HEAT.width, x, y, HEAT.margin) : drawing.axes(panel.title, panel.width ?? 210, x, y, 54);
  drawing.width += panel.underHeat ? HEAT.colourBar : 0;
  const ink = (line) => LINE_COLOURS[(line.colour ?? panel.lines.indexOf(line)) % LINE_COLOURS.length];
  if (panel.shade) plot({ data: panel.shade.map((y, j) => [panel.x[j], y]), lineStyle: { opacity: 0 }, areaStyle: { color: "#d5dae0", opacity: 1 }, z: 0 });
  for (const run of (panel.outlined ?? "").matchAll(/1+/g)) {
    const ends = [run.index, run.index + run[0].length - 1].map((j, end) => ({ xAxis: (panel.x[j] + (panel.x[j + 2 * end - 1] ?? panel.x[j])) / 2 }));
    plot({ data: [], markArea: { itemStyle: { color: "#d5dae0", opacity: 0.6 }, data: [ends] }, z: 0 });
  }
  for (const mark of panel.marks ?? []) {
    const lineStyle = { color: mark.colour === undefined ? GREY : LINE_COLOURS[mark.colour], width: 1, type: mark.colour === undefined ? "dotted" : "solid" };
    plot({ data: [], markLine: { symbol: "none", label: { show: false }, precision: 4, lineStyle, data: mark.at.map((xAxis) => ({ xAxis })) } });
  }
  for (const line of panel.lines) {
    const data = line.y.map((y, j) => [(line.x ?? panel.x)[j], y]);
    if (line.margin) {
      const edge = (sign) => data.map(([x, y], j) => [x, y + sign * line.margin[j]]);
      [1, -1].forEach((sign) => plot({ data: edge(sign), lineStyle: { opacity: 0 } }));
      plot({
        type: "custom", data: [data[0]], z: 1,
        renderItem: (_, api) => ({ type: "polygon", shape: { points: [...edge(1), ...edge(-1).reverse()].map((point) => api.coord(point)) }, style: { fill: ink(line), opacity: 0.18 } }),
      });
    }
    plot({
      data,
      lineStyle: line.thin ? { color: INK, width: 0.6, opacity: 0.5 }
        : line.dashed ? { color: line.trend ? INK : line.colour === undefined ? GREY : ink(line), width: line.colour === undefined ? 1 : 1.6, type: "dashed" }
          : { color: ink(line), width: panel.x.length > 600 ? 1 : 2 },
    });
  }
  drawing.legend(panel.lines.filter((line) => line.name).map((line) => [line.name, ink(line)]));
};

NUMBERS.lines = (panel) => {
  const curves = [...panel.lines.filter((line) => !line.guide), ...(panel.shade ? [{ name: "Shaded sound", y: panel.shade }] : [])];
  const edges = (y, margin) => [-1, 1].map((sign) => (Number.isFinite(y) && Number.isFinite(margin) ? y + sign * margin : null));
  return {
    columns: ["Curve", panel.xLabel, panel.yLabel, `Lower edge of band: ${panel.yLabel}`, `Upper edge of band: ${panel.yLabel}`, "Significant"],
    rows: [
      ...curves.flatMap((line) => line.y.map((y, j) => [line.label ?? line.name, (line.x ?? panel.x)[j], y, ...edges(y, line.margin?.[j]), significance(panel.outlined?.[j])])),
      ...(panel.marks ?? []).flatMap((mark) => mark.at.map((x) => [mark.label ?? "Upright line", x])),
    ],
  };
};

/** Merges from the lowest up, each as [kept branch, joining branch, height, their clusters]. */
PANELS.tree = (drawing, panel) => {
  const branches = new Map();
  const branch = (name, cluster) => branches.get(name) ?? { leaves: [{ cluster }], height: 0 };
  const joins = panel.merges.map(([kept, joined, height, ...clusters]) => {
    const parts = [branch(kept, clusters[0]), branch(joined, clusters[1])];
    branches.set(kept, { parts, height, leaves: parts.flatMap((part) => part.leaves) });
    return branches.get(kept);
  });
  const { leaves } = joins.at(-1);
  const x = (node) => (node.parts ? (x(node.parts[0]) + x(node.parts[1])) / 2 : leaves.indexOf(node.leaves[0]));
  const width = 420;
  const { left, plot } = drawing.axes(panel.title, width, { show: false, min: -0.5, max: leaves.length - 0.5 }, { name: "Distance (a.u.)" });
  const ink = (cluster) => LINE_COLOURS[(cluster - 1) % LINE_COLOURS.length];
  for (const { parts: [a, b], height, leaves: own } of joins) {
    plot({ data: [[x(a), a.height], [x(a), height], [x(b), height], [x(b), b.height]], lineStyle: { color: height < panel.cut ? ink(own[0].cluster) : INK, width: 1.4 } });
  }
  plot({ data: [[-0.5, panel.cut], [leaves.length - 0.5, panel.cut]], lineStyle: { color: GREY, width: 1, type: "dashed" } });
  leaves.forEach(({ cluster }, i) => drawing.text(String(cluster), left + width * (i + 0.5) / leaves.length, TOP + PLOT + 10, { fontSize: 9, fill: ink(cluster) }));
  drawing.text("Cluster of each branch", left + width / 2, TOP + PLOT + 28);
};

NUMBERS.tree = (panel) => ({
  columns: ["Kept branch", "Joining branch", "Distance (a.u.)", "Cluster of kept branch", "Cluster of joining branch"],
  rows: panel.merges,
});

PANELS.sites = (drawing, panel) => {
  const extents = [0, 1].map((i) => panel.points.map((point) => point[i])).map((values) => [Math.min(...values), Math.max(...values)]);
  const reach = 0.6 * Math.max(1, ...extents.map(([low, high]) => high - low));
  const [x, y] = extents.map(([low, high], i) => ({ name: [panel.xLabel, panel.yLabel][i], min: (low + high) / 2 - reach, max: (low + high) / 2 + reach }));
  const { plot } = drawing.axes(panel.title, PLOT, x, y);
  const most = Math.max(...panel.points.map((point) => point[2])) || 1;
  plot({ type: "scatter", data: panel.points, symbolSize: (point) => Math.max(1.5, 16 * Math.sqrt(point[2] / most)), itemStyle: { color: LINE_COLOURS[0], opacity: 0.7 } });
};

NUMBERS.sites = (panel) => ({
  columns: ["Channel", panel.xLabel, panel.yLabel, "Importance (share)"],
  rows: panel.points.map((point, i) => [panel.names[i], ...point]),
});

PANELS.heat = (drawing, panel) => {
  const { width, margin } = HEAT;
  const rows = panel.y.length;
  const columns = panel.values[0].length;
  const yStep = rows > 1 ? panel.y[1] - panel.y[0] : 1;
  const x = { name: panel.xLabel, min: panel.xStart - panel.xStep / 2, max: panel.xStart + (columns - 0.5) * panel.xStep };
  const y = { name: panel.yLabel, min: panel.y[0] - yStep / 2, max: panel.y.at(-1) + yStep / 2 };
  const { left, plot } = drawing.axes(panel.title, width, x, y, margin);
  drawing.image(raster(columns, rows, 6, (column, row) => (panel.values[rows - 1 - row][column] ?? NaN) / panel.limit), left, TOP, width, PLOT);
  plot({ data: [[0, y.min], [0, y.max]], lineStyle: { color: INK, width: 1, type: "dotted" } });
  drawing.outline(left, width, columns, rows, (column, row) => panel.outlined[row]?.[column] === "1");
  drawing.colourBar(panel);
};

NUMBERS.heat = (panel) => ({
  columns: [panel.xLabel, panel.yLabel, scaleLabel(panel), "Significant"],
  rows: panel.values.flatMap((line, row) => line.map((value, column) => (
    [Number((panel.xStart + column * panel.xStep).toFixed(6)), panel.y[row], value, significance(panel.outlined[row]?.[column])]
  ))),
});

/** A value for each pair of named signals, of which as many are labelled as fit. */
PANELS.matrix = (drawing, panel) => {
  const count = panel.names.length;
  const room = 8 + Math.max(...panel.names.map((name) => textWidth(name, 8)));
  const left = drawing.width + room;
  const every = Math.ceil(9 * count / PLOT);
  drawing.title(panel.title, left, PLOT);
  drawing.image(raster(count, count, Math.ceil(2 * PLOT / count), (column, row) => (panel.values[row][column] ?? NaN) / panel.limit), left, TOP, PLOT, PLOT);
  panel.names.forEach((name, i) => {
    const middle = PLOT * (i + 0.5) / count;
    if (i % every !== 0) return;
    drawing.text(name, left - 3, TOP + middle, { align: "right", fontSize: 8 });
    drawing.upright(name, left + middle, TOP + PLOT + 3, { align: "right", fontSize: 8 });
  });
  drawing.height = Math.max(drawing.height, TOP + PLOT + room);
  drawing.width = left + PLOT + 2;
  drawing.colourBar(panel);
};

NUMBERS.matrix = (panel) => ({
  columns: ["Row's signal", "Column's signal", scaleLabel(panel)],
  rows: panel.values.flatMap((line, row) => line.map((value, column) => [panel.names[row], panel.names[column], value])).filter((row) => row[2] !== null),
});
