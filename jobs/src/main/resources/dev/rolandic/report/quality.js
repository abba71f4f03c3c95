// The strips of the quality page, and what a session's page shows of its cleaning.
"use strict";

{
  const [BLUE, ORANGE] = LINE_COLOURS;
  const PALE = "#d5dae0";

  /** As wide as wanted, or as the screen allows, so that a phone does not shrink the text. */
  const fitted = (wanted) => Math.min(wanted, Math.max(300, document.documentElement.clientWidth - 40));
  const line = (drawing, points, stroke, lineWidth = 1) => drawing.shape("polyline", { points }, { stroke, lineWidth, fill: "none" });

  /** Rows above one horizontal axis, with room for their names. Gives the pixel of a value. */
  function rowsOver(drawing, title, names, axis, width, height) {
    const margin = Math.min(0.36 * width, 18 + textWidth(names.join("\n")));
    const inner = width - margin - 14;
    const { left, plot } = drawing.axes(title, inner, axis, { show: false, min: 0, max: 1 }, margin, height);
    plot({ data: [] });
    drawing.width += 8;
    drawing.height = TOP + height + 40;
    return {
      left,
      plot,
      right: left + inner,
      x: (value) => left + inner * (value - axis.min) / (axis.max - axis.min),
      name: (text, y, fill = INK) => drawing.text(text, left - 6, y, { align: "right", width: margin - 8, overflow: "truncate", fill }),
    };
  }

  function dotsOf(stratum) {
    const [labels, links] = [stratum.labels, stratum.links].map((list) => list.split("\t"));
    return stratum.values.map((value, i) => ({ value, label: labels[i], link: links[i], excluded: stratum.excluded[i] === "1", outlier: stratum.outliers[i] === "1" }));
  }

  /** Gives dots, which are in order of x, the nearest free height to the middle; any that finds none overlaps. */
  function swarm(dots, radius, reach) {
    const gap = 2 * radius + 1;
    const levels = 2 * Math.floor(reach / gap) + 1;
    const lastX = new Array(levels).fill(-Infinity);
    dots.forEach((dot, i) => {
      const level = lastX.findIndex((x) => dot.x - x >= gap);
      if (level >= 0) lastX[level] = dot.x;
      dot.offset = level < 0 ? reach * (2 * (i * 0.618034 % 1) - 1) : gap * Math.ceil(level / 2) * (level % 2 ? 1 : -1);
    });
  }

  PANELS.strip = (drawing, panel) => {
    const values = panel.strata.flatMap((stratum) => stratum.values);
    const [low, high] = [values.reduce((a, b) => Math.min(a, b), 0), values.reduce((a, b) => Math.max(a, b), 0)];
    const pad = 0.04 * (high - low || 1);
    const most = Math.max(...panel.strata.map((stratum) => stratum.values.length));
    const [radius, row] = most > 150 ? [2.2, 72] : most > 30 ? [3, 60] : [4, most > 8 ? 52 : 38];
    const names = panel.strata.map(({ name, count }) => `${name} (${count})`);
    const rows = rowsOver(drawing, panel.title, names, { name: panel.xLabel, min: low - pad, max: high + pad }, fitted(820), row * names.length);
    // One path for each look, filled or hollow and blue or orange, is far quicker than a shape for each dot.
    const paths = ["", "", "", ""];
    panel.strata.forEach((stratum, s) => {
      const middle = TOP + row * (s + 0.5);
      const dots = dotsOf(stratum).map((dot) => ({ ...dot, x: rows.x(dot.value) }));
      swarm(dots, radius, row / 2 - 8);
      rows.name(names[s], middle);
      const level = 1 - (s + 0.5) / names.length;
      rows.plot({ data: [[low - pad, level], [high + pad, level]], lineStyle: { color: PALE, width: 0.6 } });
      line(drawing, [-1, 1].map((side) => [rows.x(stratum.median), middle + side * (row / 2 - 3)]), INK, 1.4);
      for (const dot of dots) {
        const arc = (across) => `a${radius} ${radius} 0 1 0 ${across} 0`;
        paths[2 * dot.outlier + dot.excluded] += `M${(dot.x - radius).toFixed(1)} ${(middle + dot.offset).toFixed(1)}${arc(2 * radius)}${arc(-2 * radius)}`;
        const notes = [Number(dot.value.toPrecision(4)), ...(dot.outlier ? ["outlier"] : []), ...(dot.excluded ? ["not included"] : [])];
        drawing.link(dot.x, middle + dot.offset, radius + 1, dot.link, `${dot.label}: ${notes.join(", ")}`);
      }
      // The furthest outliers are named first, above the row and then below it, while there is room.
      const taken = [[], []];
      for (const dot of dots.filter(({ outlier }) => outlier).sort((a, b) => Math.abs(b.value - stratum.median) - Math.abs(a.value - stratum.median))) {
        const half = 3 + Math.min(150, textWidth(dot.label, 10)) / 2;
        const x = Math.max(rows.left + half, Math.min(dot.x, rows.right + 12 - half));
        const side = taken.findIndex((own) => own.every(([other, reach]) => Math.abs(other - x) > reach + half));
        if (side < 0) continue;
        taken[side].push([x, half]);
        const clear = dots.filter((other) => Math.abs(other.x - x) < half + radius).reduce((far, other) => Math.max(far, (side ? 1 : -1) * other.offset), 0);
        drawing.text(dot.label, x, middle + (side ? 1 : -1) * (clear + radius + 7), { fontSize: 10, fill: ORANGE, width: 150, overflow: "truncate" });
      }
    });
    paths.forEach((pathData, look) => {
      const ink = look < 2 ? BLUE : ORANGE;
      const style = { stroke: ink, lineWidth: 1.2, fill: look % 2 ? "#fff" : ink };
      if (pathData) rows.plot({ type: "custom", data: [[0, 0]], z: 4, renderItem: () => ({ type: "path", shape: { pathData }, style }) });
    });
  };

  NUMBERS.strip = (panel) => ({
    columns: ["Session", "Site and group", "Included", "Outlier", `${panel.title} (${panel.xLabel})`],
    rows: panel.strata.flatMap((stratum) => dotsOf(stratum).map((dot) => [dot.label, stratum.name, String(!dot.excluded), String(dot.outlier), dot.value])),
  });

  PANELS.traces = (drawing, panel) => {
    const [row, room] = [34, 1.5];
    const count = panel.channels[0].values.length;
    const time = (t) => panel.start + t * panel.step;
    const height = row * (panel.channels.length - 1 + 2 * room);
    const width = fitted(500);
    const axis = { name: "Time from event (s)", min: time(0), max: time(count), splitNumber: 4 };
    const rows = rowsOver(drawing, panel.title, panel.channels.map(({ name }) => name), axis, width, height);
    panel.channels.forEach(({ name, bad, values }, c) => {
      const middle = TOP + row * (c + room);
      const limit = bad ? 0.75 : room;
      rows.name(name, middle, bad ? ORANGE : INK);
      if (values.length === 0) drawing.text("left out", (rows.left + rows.right) / 2, middle, { fill: ORANGE });
      const stretches = [[]];
      values.forEach((value, t) => (value === null ? stretches.push([])
        : stretches.at(-1).push([rows.x(time(t)), middle - row * Math.max(-limit, Math.min(limit, value / panel.spacing))])));
      stretches.filter((points) => points.length > 1).forEach((points) => line(drawing, points, bad ? ORANGE : INK, 0.7));
    });
    line(drawing, [[rows.right + 5, TOP - 12], [rows.right + 5, TOP - 12 + row]], BLUE, 2);
    drawing.text(`${panel.spacing} µV`, rows.right, TOP - 4, { align: "right", fill: BLUE });
  };

  NUMBERS.traces = (panel) => ({
    columns: ["Time from event (s)", ...panel.channels.map(({ name }) => `${name} (µV)`)],
    rows: panel.channels[0].values.map((_, t) => [panel.start + t * panel.step, ...panel.channels.map(({ values }) => values[t])]),
  });

  const SPECTRUM_AXES = ["Frequency (Hz)", "Power (dB re 1 µV²/Hz)"];

  PANELS.cleaningSpectra = (drawing, panel) => {
    const width = fitted(640) - 66;
    const highest = Math.max(...panel.curves.map(({ x }) => x.at(-1)));
    const { left, plot } = drawing.axes(panel.title, width, { name: SPECTRUM_AXES[0], min: 0, max: highest }, { name: SPECTRUM_AXES[1], scale: true }, 54);
    panel.curves.forEach(({ name, x, y }, i) => {
      const color = [INK, BLUE][i];
      plot({ data: x.map((hz, f) => [hz, y[f]]), lineStyle: { color, width: 1.6 } });
      drawing.text(name, left + width - 80 + 50 * i, TOP + 8, { fontWeight: "bold", fill: color });
    });
  };

  NUMBERS.cleaningSpectra = (panel) => ({
    columns: ["Stage", ...SPECTRUM_AXES],
    rows: panel.curves.flatMap(({ name, x, y }) => x.map((hz, f) => [name, hz, y[f]])),
  });

  PANELS.badChannels = (drawing, { table: { rows } }) => {
    const r = 125;
    const [cx, cy] = [drawing.width + r + 22, r + 18];
    const edge = Math.max(90, ...rows.map((row) => row[2])) + 8;
    drawing.shape("circle", { cx, cy, r }, { fill: "none", stroke: INK, lineWidth: 1.2 });
    line(drawing, [[cx - 11, cy - r], [cx, cy - r - 12], [cx + 11, cy - r]], INK, 1.2);
    for (const [name, status, polar, azimuth] of rows) {
      const [x, y] = [Math.cos, Math.sin].map((part) => r * polar / edge * part(azimuth * Math.PI / 180));
      const bad = status === "bad";
      drawing.shape("circle", { cx: cx + x, cy: cy - y, r: bad ? 4 : 1.8 }, { fill: bad ? ORANGE : GREY });
      if (bad) drawing.text(name, cx + x, cy - y + 11, { fontSize: 10 });
    }
    drawing.text("L", cx - r + 8, cy + r - 8);
    drawing.text("R", cx + r - 8, cy + r - 8);
    drawing.width = cx + r + 22;
    drawing.height = cy + r + 12;
  };

  PANELS.timeline = (drawing, panel) => {
    const row = 26;
    const end = (file) => file.segments.reduce((last, [onset, duration]) => Math.max(last, onset + duration), file.end);
    const names = panel.files.map(({ name }) => name.split("/").at(-1).replace(/^.+(.{21})$/, (whole, last) => (whole.length > 22 ? `…${last}` : whole)));
    const axis = { name: "Time in the file (s)", min: 0, max: Math.max(1, ...panel.files.map(end)), splitNumber: 4 };
    const rows = rowsOver(drawing, panel.title, names, axis, fitted(820), row * names.length);
    panel.files.forEach((file, f) => {
      const middle = TOP + row * (f + 0.5);
      const bar = (from, to, fill) => drawing.shape("rect", { x: rows.x(from), y: middle - 5, width: Math.max(1, rows.x(to) - rows.x(from)), height: 10 }, { fill });
      rows.name(names[f], middle);
      bar(0, end(file), PALE);
      file.segments.forEach(([onset, duration]) => bar(onset, onset + duration, INK));
      file.dropped.map((onset) => rows.x(Math.max(0, onset))).forEach((x) => line(drawing, [[x, middle - 10], [x, middle + 10]], ORANGE, 1.5));
    });
  };

  NUMBERS.timeline = (panel) => ({
    columns: ["File", "What", "Onset (s)", "Duration (s)"],
    rows: panel.files.flatMap(({ name, segments, dropped }) => [
      ...segments.map((span) => [name, "bad segment", ...span]),
      ...dropped.map((onset) => [name, "dropped epoch", onset]),
    ]),
  });
}
