// How each kind of panel is drawn. Panels.java writes their data.
"use strict";

const PANELS = {
  map(drawing, panel) {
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
    if (!panel.bare) drawing.colourBar(panel.limit, panel.unit);
  },

  /** Each channel's waves at its place on the scalp. */
  head(drawing, panel) {
    const [width, height] = [96, 60];
    const [across, up] = [0, 1].map((i) => Math.max(0.1, ...panel.channels.map(({ at }) => Math.abs(at[i]))));
    drawing.width = 1040;
    drawing.height = 660;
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
    drawing.text(`±${panel.limit} ${panel.unit}, ${Math.round(panel.from)} to ${Math.round(panel.to)} ms`, 4, 650, { align: "left", fontSize: 10 });
  },

  dipoles(drawing, panel) {
    for (const [title, across, up] of [["From above", 0, 1], ["From the right", 1, 2], ["From behind", 0, 2]]) {
      const axis = (i) => ({ name: `MNI ${"xyz"[i]} (mm)`, min: Math.round(panel.centre[i]) - 115, max: Math.round(panel.centre[i]) + 115 });
      const { plot } = drawing.axes(title, PLOT, axis(across), axis(up));
      const flat = (point) => [point[across], point[up]];
      for (const size of [1, panel.brain]) {
        const data = Array.from({ length: 49 }, (_, i) => [
          panel.centre[across] + size * panel.radii[across] * Math.cos(i * Math.PI / 24),
          panel.centre[up] + size * panel.radii[up] * Math.sin(i * Math.PI / 24),
        ]);
        plot({ data, lineStyle: { color: size === 1 ? GREY : "#d5dae0", width: 1 } });
      }
      const tip = panel.marked.map((mm, i) => mm + 30 * panel.direction[i]);
      panel.members.forEach((group, i) => plot({ type: "scatter", data: group.map(flat), symbolSize: 6, itemStyle: { color: LINE_COLOURS[i % LINE_COLOURS.length], opacity: 0.65 } }));
      plot({ data: [flat(panel.marked), flat(tip)], lineStyle: { color: INK, width: 2 } });
      plot({ type: "scatter", data: [flat(panel.marked)], symbol: "diamond", symbolSize: 10, itemStyle: { color: INK, opacity: 1 } });
    }
  },

  lines(drawing, panel) {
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
    const named = panel.lines.filter((line) => line.name);
    named.forEach((line, i) => drawing.text(line.name, drawing.width + 2, TOP + 8 + 15 * i, { align: "left", fontWeight: "bold", fill: ink(line) }));
    drawing.width += Math.max(0, ...named.map((line) => 16 + 7 * Math.min(24, line.name.length)));
  },

  /** Merges from the lowest up, each as [kept branch, joining branch, height, their clusters]. */
  tree(drawing, panel) {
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
    const { left, plot } = drawing.axes(panel.title, width, { show: false, min: -0.5, max: leaves.length - 0.5 }, { name: "Distance" });
    const ink = (cluster) => LINE_COLOURS[(cluster - 1) % LINE_COLOURS.length];
    for (const { parts: [a, b], height, leaves: own } of joins) {
      plot({ data: [[x(a), a.height], [x(a), height], [x(b), height], [x(b), b.height]], lineStyle: { color: height < panel.cut ? ink(own[0].cluster) : INK, width: 1.4 } });
    }
    plot({ data: [[-0.5, panel.cut], [leaves.length - 0.5, panel.cut]], lineStyle: { color: GREY, width: 1, type: "dashed" } });
    leaves.forEach(({ cluster }, i) => drawing.text(String(cluster), left + width * (i + 0.5) / leaves.length, TOP + PLOT + 10, { fontSize: 9, fill: ink(cluster) }));
    drawing.text("Cluster of each branch", left + width / 2, TOP + PLOT + 28);
  },

  /** Electrodes as [y, z, cluster or 0] on the schematic side of a hemisphere. */
  hemisphere(drawing, panel) {
    const outline = [[71, 4], [62, 35], [36, 62], [0, 75], [-40, 77], [-75, 56], [-100, 20], [-104, -5], [-88, -20], [-55, -25], [-22, -35], [2, -45], [19, -37], [21, -21], [45, -20], [65, -13], [71, 4]];
    const { left, plot } = drawing.axes(panel.title, 400, { name: "MNI y (mm)", min: -112, max: 80, inverse: panel.left }, { name: "MNI z (mm)", min: -54, max: 85 }, 50, 290);
    plot({ data: outline, smooth: 0.3, lineStyle: { color: GREY, width: 1.2 } });
    plot({ data: [[21, -21], [8, -8], [-15, 6], [-42, 22]], smooth: 0.3, lineStyle: { color: "#d5dae0", width: 1.2 } });
    const clusters = [...new Set(panel.electrodes.map((electrode) => electrode[2]))].sort((a, b) => a - b);
    clusters.forEach((cluster, i) => {
      const color = cluster === 0 ? "#c3ccd6" : LINE_COLOURS[(cluster - 1) % LINE_COLOURS.length];
      plot({ type: "scatter", data: panel.electrodes.filter((electrode) => electrode[2] === cluster), symbolSize: cluster === 0 ? 3 : 7, itemStyle: { color, opacity: 0.9 } });
      if (cluster > 0) drawing.text(String(cluster), left + 412, TOP + 14 * i, { fontWeight: "bold", fill: color });
    });
    drawing.width += 24;
  },

  sites(drawing, panel) {
    const extents = [0, 1].map((i) => panel.points.map((point) => point[i])).map((values) => [Math.min(...values), Math.max(...values)]);
    const reach = 0.6 * Math.max(1, ...extents.map(([low, high]) => high - low));
    const [x, y] = extents.map(([low, high], i) => ({ name: [panel.xLabel, panel.yLabel][i], min: (low + high) / 2 - reach, max: (low + high) / 2 + reach }));
    const { plot } = drawing.axes(panel.title, PLOT, x, y);
    plot({ type: "scatter", data: panel.points, symbolSize: (point) => Math.max(1.5, 16 * Math.sqrt(point[2])), itemStyle: { color: LINE_COLOURS[0], opacity: 0.7 } });
  },

  heat(drawing, panel) {
    const { width, margin } = HEAT;
    const rows = panel.y.length;
    const columns = panel.values[0].length;
    const yStep = rows > 1 ? panel.y[1] - panel.y[0] : 1;
    const x = { name: panel.xLabel, min: panel.xStart - panel.xStep / 2, max: panel.xStart + (columns - 0.5) * panel.xStep };
    const y = { name: panel.yLabel, min: panel.y[0] - yStep / 2, max: panel.y.at(-1) + yStep / 2 };
    const { left, plot } = drawing.axes(panel.title, width, x, y, margin);
    drawing.image(raster(columns, rows, 6, (column, row) => panel.values[rows - 1 - row][column] / panel.limit), left, TOP, width, PLOT);
    plot({ data: [[0, y.min], [0, y.max]], lineStyle: { color: INK, width: 1, type: "dotted" } });
    drawing.outline(left, width, columns, rows, (column, row) => panel.outlined[row]?.[column] === "1");
    drawing.colourBar(panel.limit, panel.unit, panel.positive);
  },

  /** A value for each pair of named signals, of which as many are labelled as fit. */
  matrix(drawing, panel) {
    const count = panel.names.length;
    const room = 8 + 5 * Math.min(20, Math.max(...panel.names.map((name) => name.length)));
    const left = drawing.width + room;
    const every = Math.ceil(8 * count / PLOT);
    drawing.title(panel.title, left, PLOT);
    drawing.image(raster(count, count, Math.ceil(2 * PLOT / count), (column, row) => (panel.values[row][column] ?? NaN) / panel.limit), left, TOP, PLOT, PLOT);
    panel.names.forEach((name, i) => {
      const middle = PLOT * (i + 0.5) / count;
      if (i % every === 0) drawing.text(name.slice(0, 20), left - 3, TOP + middle, { align: "right", fontSize: 8 });
    });
    drawing.text("The same order", left + PLOT / 2, TOP + PLOT + 12, { fontSize: 9 });
    drawing.width = left + PLOT + 2;
    drawing.colourBar(panel.limit, "", panel.positive);
  },

  projections(drawing, panel) {
    for (const view of panel.views) {
      const side = view.values.length;
      const axis = (i) => ({ name: `MNI ${view.axes[i]} (mm)`, min: view.first[i] - panel.step / 2, max: view.first[i] + (side - 0.5) * panel.step });
      const { left, plot } = drawing.axes(view.title, PLOT, axis(0), axis(1));
      drawing.image(raster(side, side, 8, (column, row) => (view.values[side - 1 - row][column] ?? NaN) / panel.limit), left, TOP, PLOT, PLOT);
      drawing.outline(left, PLOT, side, side, (column, row) => (view.values[row]?.[column] ?? null) !== null, GREY);
      plot({ type: "scatter", data: [view.peak], symbol: "diamond", symbolSize: 8, itemStyle: { color: "#fff", borderColor: INK, opacity: 1 } });
    }
    drawing.colourBar(panel.limit, panel.unit);
  },
};
