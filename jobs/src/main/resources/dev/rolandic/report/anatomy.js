// The panels that show places in the brain: on slices of the study's volume, or else on outlines. All lengths are MNI mm.
"use strict";

const PIXELS_PER_MM = 0.9;
const BRAIN_BOX = [[-85, 85], [-115, 81], [-65, 91]];
const PALE = "#c3ccd6";
const bothSides = (line) => [line, line.map(([x, other]) => [-x, other])];

/** Each view has the MNI axes that run across it, up it and into it, and a schematic brain that was drawn by hand. */
const VIEWS = {
  axial: {
    axes: [0, 1, 2], slice: "Axial", outline: "From above", ends: ["L", "R"], top: "Front",
    edges: bothSides([[1, 64], [8, 71], [22, 69], [38, 60], [51, 42], [60, 16], [68, -10], [70, -35], [65, -58], [52, -80], [35, -98], [16, -105], [1, -98]]),
    sulci: [[[0, 64], [0, -98]]],
    central: bothSides([[3, -37], [18, -31], [30, -28], [38, -21], [50, -14], [64, -6]]),
    borders: bothSides([[2, -76], [24, -80], [50, -76]]),
    labels: [["Frontal", -28, 28], ["Parietal", -35, -56], ["Occipital", -21, -89], ["Central\nsulcus", 28, -8]],
  },
  sagittal: {
    axes: [1, 2, 0], slice: "Sagittal", outline: "From the right", ends: ["Back", "Front"],
    edges: [
      [[21, -21], [45, -21], [65, -14], [72, 4], [62, 36], [36, 62], [0, 76], [-40, 79], [-75, 58], [-99, 24], [-105, -4], [-90, -18], [-56, -24], [-24, -34], [2, -46], [19, -38], [21, -21]],
      [[-90, -18], [-88, -40], [-72, -57], [-50, -58], [-37, -46], [-34, -31]],
    ],
    sulci: [[[21, -21], [8, -6], [-15, 8], [-36, 17], [-46, 29]]],
    central: [[[-37, 78], [-27, 63], [-21, 50], [-12, 36], [-6, 15]]],
    borders: [[[-82, 50], [-70, 14], [-58, -23]]],
    labels: [["Frontal", 36, 16], ["Parietal", -50, 44], ["Temporal", -22, -15], ["Occip.", -85, 0], ["Cereb.", -62, -41], ["Central\nsulcus", 3, 54]],
  },
  coronal: {
    axes: [0, 2, 1], slice: "Coronal", outline: "From behind", ends: ["L", "R"],
    edges: [
      ...bothSides([[1, 72], [9, 79], [24, 76], [42, 66], [57, 48], [66, 26], [65, 12], [70, -5], [67, -22], [56, -38], [38, -46], [23, -35], [14, -19], [0, -13]]),
      [[-46, -44], [-38, -56], [-20, -60], [0, -54], [20, -60], [38, -56], [46, -44]],
    ],
    sulci: [[[0, 72], [0, -13]], ...bothSides([[65, 12], [52, 11], [40, 6]])],
    central: [],
    borders: [],
    labels: [["Parietal", -30, 42], ["Temporal", -45, -14], ["Cereb.", 0, -43]],
  },
};

let voxelBytes;

/** The grey level of the volume's nearest voxel, from 0 to 255. */
function greyAt(point) {
  voxelBytes ??= atob(VOLUME.voxels);
  let index = 0;
  for (let axis = 2; axis >= 0; axis--) {
    const step = Math.round((point[axis] - VOLUME.first[axis]) / VOLUME.step);
    if (step < 0 || step >= VOLUME.size[axis]) return VOLUME.background;
    index = index * VOLUME.size[axis] + step;
  }
  return voxelBytes.charCodeAt(index);
}

/** The volume's slice through a point, with a pixel for each millimetre. */
function slice([across, up], through, [x, y], mirrored) {
  const canvas = Object.assign(document.createElement("canvas"), { width: x.max - x.min, height: y.max - y.min });
  const image = new ImageData(canvas.width, canvas.height);
  const point = [...through];
  for (let row = 0, at = 0; row < image.height; row++) {
    for (let column = 0; column < image.width; column++, at += 4) {
      point[across] = mirrored ? x.max - column - 0.5 : x.min + column + 0.5;
      point[up] = y.max - row - 0.5;
      image.data[at] = image.data[at + 1] = image.data[at + 2] = greyAt(point);
      image.data[at + 3] = 255;
    }
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

/**
 * One view of the brain, which holds all these points, at one scale on both axes.
 * Returns what `axes` does, with its box in pixels, its ranges, and `flat`, which projects a point onto it.
 */
function brainView(drawing, view, through, points, { scale = PIXELS_PER_MM, mirrored = false } = {}) {
  drawing.cut();
  const [across, up, depth] = view.axes;
  const ranges = [across, up].map((axis) => ({
    name: `MNI ${"xyz"[axis]} (mm)`,
    min: points.reduce((least, point) => Math.min(least, Math.max(-250, Math.floor(point[axis]) - 6)), BRAIN_BOX[axis][0]),
    max: points.reduce((most, point) => Math.max(most, Math.min(250, Math.ceil(point[axis]) + 6)), BRAIN_BOX[axis][1]),
  }));
  const [x, y] = ranges;
  const [width, height] = ranges.map(({ min, max }) => scale * (max - min));
  const title = VOLUME ? `${view.slice}, ${"xyz"[depth]} = ${Math.round(through[depth])} mm` : mirrored ? "From the left" : view.outline;
  const { left, plot } = drawing.axes(title, width, { ...x, inverse: mirrored }, y, 50, height);
  if (VOLUME) {
    drawing.image(slice(view.axes, through, ranges, mirrored), left, TOP, width, height);
  } else {
    const lines = (all, lineStyle) => all.forEach((data) => plot({ data, smooth: 0.25, lineStyle, z: 1 }));
    lines(view.edges, { color: GREY, width: 1.2 });
    lines(view.sulci, { color: GREY, width: 0.8 });
    lines(view.central, { color: "#4a5563", width: 1.2 });
    lines(view.borders, { color: PALE, width: 0.8, type: "dashed" });
    for (const [name, level, upright] of view.labels) {
      drawing.text(name, left + scale * (mirrored ? x.max - level : level - x.min), TOP + scale * (y.max - upright), { fontSize: scale > 1 ? 11 : 8, fill: "#5d6877", stroke: "#fff", lineWidth: 1.5 });
    }
  }
  const style = { fontSize: 9, fontWeight: "bold", fill: VOLUME?.background === 0 ? "#fff" : INK };
  const ends = mirrored ? [...view.ends].reverse() : view.ends;
  drawing.text(ends[0], left + 4, TOP + 7, { ...style, align: "left" });
  drawing.text(ends[1], left + width - 3, TOP + 7, { ...style, align: "right" });
  if (view.top) drawing.text(view.top, left + width / 2, TOP + 5, style);
  return { left, width, height, ranges, plot, flat: (point) => [point[across], point[up]] };
}

const groupColour = (index) => LINE_COLOURS[index % LINE_COLOURS.length];
const MNI_COLUMNS = ["MNI x (mm)", "MNI y (mm)", "MNI z (mm)"];
const diamond = (at) => ({ type: "scatter", data: [at], symbol: "diamond", symbolSize: 11, z: 4, itemStyle: { color: "#ffe14d", borderColor: INK, borderWidth: 1.2, opacity: 1 } });

/** A remark under the view that was drawn last. */
function footnote(drawing, { left, width, height }, text) {
  drawing.text(text, left + width / 2, TOP + height + 44, { fontSize: 9, fill: "#5d6877" });
}

PANELS.dipoles = (drawing, panel) => {
  const tip = panel.marked.map((mm, i) => mm + 30 * panel.direction[i]);
  const members = panel.members.flat();
  for (const view of Object.values(VIEWS)) {
    const drawn = brainView(drawing, view, panel.marked, [panel.marked, ...members]);
    const { plot, flat } = drawn;
    panel.members.forEach((group, i) => plot({
      type: "scatter", data: group.map(flat), symbolSize: panel.dotSize ?? 6,
      itemStyle: { color: groupColour(i), opacity: VOLUME ? 0.9 : 0.65, borderColor: "#fff", borderWidth: 0.4 },
    }));
    for (const [color, width] of [["#fff", 3.6], [INK, 2]]) plot({ data: [flat(panel.marked), flat(tip)], lineStyle: { color, width } });
    plot(diamond(flat(panel.marked)));
    if (view === VIEWS.sagittal && VOLUME && members.length > 0) footnote(drawing, drawn, "Dots are projected onto the slices");
    if (view === VIEWS.coronal && panel.every > 1) footnote(drawing, drawn, `One dot in ${panel.every} is drawn`);
  }
};

NUMBERS.dipoles = (panel) => ({
  columns: ["Point", "Group", ...MNI_COLUMNS, ...[..."xyz"].map((axis) => `Orientation ${axis} (unit vector)`)],
  rows: [
    ["diamond", "", ...panel.marked, ...(panel.direction.some(Boolean) ? panel.direction : [])],
    ...panel.members.flatMap((group, i) => group.map((at) => [panel.every > 1 ? `dot, one in ${panel.every}` : "dot", panel.names?.[i], ...at])),
  ],
});

/** One hemisphere's electrodes as [x, y, z, cluster or 0]. Slices go through their median. */
PANELS.hemisphere = (drawing, panel) => {
  const median = [0, 1, 2].map((axis) => panel.electrodes.map((at) => at[axis]).sort((a, b) => a - b)[panel.electrodes.length >> 1]);
  const clusters = [...new Set(panel.electrodes.map((electrode) => electrode[3]))].sort((a, b) => a - b);
  for (const view of [VIEWS.sagittal, VIEWS.axial, VIEWS.coronal]) {
    const side = view === VIEWS.sagittal;
    const drawn = brainView(drawing, view, median, panel.electrodes, { scale: side ? 1.7 : 1.35, mirrored: side && panel.left });
    for (const cluster of clusters) {
      drawn.plot({
        type: "scatter", data: panel.electrodes.filter((electrode) => electrode[3] === cluster).map(drawn.flat), symbolSize: cluster === 0 ? 3.5 : 7,
        itemStyle: { color: cluster === 0 ? PALE : groupColour(cluster - 1), opacity: 0.9, borderColor: cluster === 0 ? GREY : "#fff", borderWidth: 0.4 },
      });
    }
    if (side) drawing.legend(clusters.filter(Boolean).map((cluster) => [`Cluster ${cluster}`, groupColour(cluster - 1)]));
    if (side && VOLUME) footnote(drawing, drawn, "Electrodes are projected onto the slices");
  }
};

NUMBERS.hemisphere = (panel) => ({
  columns: ["Session", "Electrode", ...MNI_COLUMNS, "Cluster"],
  rows: panel.electrodes.map(([x, y, z, cluster], i) => [panel.sessions[i], panel.names[i], x, y, z, cluster || null]),
});

/** The cells of one view of a source map that have a value, each as [x, y, z, value]. A projection has no depth. */
function mapCells(panel, name) {
  const [across, up, depth] = VIEWS[name].axes;
  const { first, values } = panel.views[name];
  return values.flatMap((line, row) => line.map((value, column) => (
    Object.assign([], { [across]: first[0] + column * panel.step, [up]: first[1] + row * panel.step, [depth]: panel.sliced ? panel.peak[depth] : null, 3: value })
  ))).filter((cell) => cell[3] !== null);
}

PANELS.projections = (drawing, panel) => {
  for (const [name, view] of Object.entries(VIEWS)) {
    const { first, values } = panel.views[name];
    const { left, width, height, ranges: [x, y], plot, flat } = brainView(drawing, view, panel.peak, mapCells(panel, name));
    const cell = (mm, axis) => Math.round((mm - first[axis]) / panel.step);
    const map = raster(x.max - x.min, y.max - y.min, 1, (column, row) => (values[cell(y.max - row - 0.5, 1)]?.[cell(x.min + column + 0.5, 0)] ?? NaN) / panel.limit);
    drawing.image(map, left, TOP, width, height, VOLUME ? 0.7 : 1);
    plot(diamond(flat(panel.peak)));
  }
  drawing.colourBar(panel);
};

NUMBERS.projections = (panel) => ({
  columns: ["View", ...MNI_COLUMNS, scaleLabel(panel)],
  rows: Object.keys(VIEWS).flatMap((name) => mapCells(panel, name).map((cell) => [`${name} ${panel.sliced ? "slice" : "maximum"}`, ...cell])),
});
