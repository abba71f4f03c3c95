// The panels that show an effect: each person's point, and the estimate with its interval.
"use strict";

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const dotSize = (panel) => (panel.groups.flatMap((group) => group.y).length > 200 ? 3 : 7);

PANELS.points = (drawing, panel) => {
  const count = panel.groups.length;
  const width = Math.max(110, count * Math.max(76, ...panel.groups.map(({ name }) => 8 + textWidth(twoLines(name, 68)))));
  const { left, plot } = drawing.axes(panel.title, width, { show: false, min: -0.5, max: count - 0.5 }, { name: panel.yLabel, scale: count > 1 }, 58);
  panel.groups.forEach((group, g) => {
    const color = LINE_COLOURS[g % LINE_COLOURS.length];
    // Multiples of the golden ratio spread the dots evenly, and alike on every viewing.
    const data = group.y.map((y, i) => [g + 0.44 * ((0.5 + i * 0.618) % 1 - 0.5), y]);
    plot({ type: "scatter", data, symbolSize: dotSize(panel), itemStyle: { color, opacity: 0.7 } });
    plot({ data: [[g - 0.32, mean(group.y)], [g + 0.32, mean(group.y)]], lineStyle: { color: INK, width: 2 } });
    drawing.text(`${twoLines(group.name, 68)}${group.name ? "\n" : ""}n = ${group.y.length}`, left + width * (g + 0.5) / count, TOP + PLOT + 6, { verticalAlign: "top" });
  });
  if (count === 1) plot({ data: [[-0.5, 0], [0.5, 0]], lineStyle: { color: GREY, width: 1, type: "dotted" } });
  drawing.width += 14;
};

NUMBERS.points = (panel) => ({
  columns: ["Group", "Subject", panel.yLabel],
  rows: panel.groups.flatMap(({ name, subjects, y }) => y.map((value, i) => [name, subjects[i], value])),
});

PANELS.scatter = (drawing, panel) => {
  const { plot } = drawing.axes(panel.title, 230, { name: panel.xLabel, scale: true }, { name: panel.yLabel, scale: true }, 58);
  panel.groups.forEach(({ x, y }, g) => {
    const color = LINE_COLOURS[g % LINE_COLOURS.length];
    const [middle, level] = [mean(x), mean(y)];
    const slope = mean(x.map((own, i) => (own - middle) * (y[i] - level))) / mean(x.map((own) => (own - middle) ** 2));
    plot({ type: "scatter", data: x.map((own, i) => [own, y[i]]), symbolSize: dotSize(panel), itemStyle: { color, opacity: 0.7 } });
    plot({ data: [Math.min(...x), Math.max(...x)].map((end) => [end, level + slope * (end - middle)]), lineStyle: { color, width: 2 } });
  });
  drawing.legend(panel.groups.map(({ name }, g) => [name, LINE_COLOURS[g % LINE_COLOURS.length]]));
};

NUMBERS.scatter = (panel) => ({
  columns: ["Group", "Subject", panel.xLabel, panel.yLabel],
  rows: panel.groups.flatMap(({ name, subjects, x, y }) => y.map((value, i) => [name, subjects[i], x[i], value])),
});

PANELS.estimate = (drawing, panel) => {
  const [value, low, high] = panel.values;
  const { plot } = drawing.axes(panel.title, 46, { show: false, min: -1, max: 1 }, { name: panel.yLabel }, 62);
  plot({ data: [[-1, 0], [1, 0]], lineStyle: { color: GREY, width: 1, type: "dotted" } });
  plot({ data: [[0, low], [0, high]], lineStyle: { color: INK, width: 2 } });
  plot({ type: "scatter", data: [[0, value]], symbolSize: 10, itemStyle: { color: INK, opacity: 1 } });
  drawing.width += 24;
};

NUMBERS.estimate = ({ yLabel, values: [value, low, high] }) => ({
  columns: [yLabel, `Lower end of interval: ${yLabel}`, `Upper end of interval: ${yLabel}`],
  // An estimate that has no interval is drawn with both ends on itself.
  rows: [low === high ? [value] : [value, low, high]],
});
