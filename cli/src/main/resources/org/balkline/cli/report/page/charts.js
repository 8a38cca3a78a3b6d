// Turns a figure, as the Java class Figure writes it, into an ECharts option.
// Labels reach the page only through textContent or a canvas, so none is ever read as markup.
"use strict";

const INK = "#1c2530";
const SOFT = "#566270";
const FONT = getComputedStyle(document.body).fontFamily;
const HEAT = ["#f7fbff", "#d0e3f3", "#94c4df", "#4f9bcb", "#1d69ad"];
const DAY = 86400;
const CLOCK_STEPS = [1, 5, 15, 30, 60, 300, 600, 900, 1800, 3600, 7200, 10800, 14400, 21600, 43200, DAY];

function element(tag, className, text) {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text || "";
  return made;
}

function swatch(stroke) {
  const made = element("i", "swatch " + stroke.style);
  made.style.color = stroke.color;
  return made;
}

function number(value, digits) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) {
    return Number(value.toPrecision(digits)).toExponential();
  }
  return value.toLocaleString("en-US", size >= 10 ** digits ? {maximumFractionDigits: 0} : {maximumSignificantDigits: digits});
}

function clockTime(axis, value) {
  const seconds = Math.round(axis.clock.start + value * axis.clock.unit);
  const length = axis.max * axis.clock.unit;
  const time = new Date(seconds * 1000).toISOString().slice(11, length < 1800 ? 19 : 16);
  return length > DAY ? `day ${Math.floor(seconds / DAY) + 1}\n${time}` : time;
}

function calendarDate(days, parts) {
  return new Date(Math.round(days) * DAY * 1000).toLocaleDateString("en-GB", {timeZone: "UTC", day: "numeric", month: "short", ...parts});
}

// A whole date is too wide for the end of an axis.
function tick(axis, value) {
  if (axis.scale === "date") {
    return calendarDate(value, {}) + "\n" + calendarDate(value, {year: "numeric"}).slice(-4);
  }
  return axis.scale === "count" && value % 1 ? "" : show(axis, value, 7);
}

function show(axis, value, digits) {
  if (axis.scale === "date") {
    return calendarDate(value, {weekday: "short", year: "numeric"});
  }
  if (axis.clock) {
    return clockTime(axis, value);
  }
  return axis.scale === "percent" ? number(100 * value, digits) + "%" : number(value, digits);
}

function clockInterval(axis, width) {
  const least = (axis.max * axis.clock.unit) / Math.max(Math.floor(width / 60) - 1, 2);
  return (CLOCK_STEPS.find(step => step >= least) || Math.ceil(least / DAY) * DAY) / axis.clock.unit;
}

function axisOption(axis) {
  return {
    type: "value",
    name: axis.label,
    min: axis.min,
    max: axis.max,
    minInterval: axis.scale === "count" || axis.scale === "date" ? 1 : 0,
    nameTextStyle: {color: SOFT},
    axisLine: {show: false, onZero: false, lineStyle: {color: "#aab3bd"}},
    axisTick: {show: false},
    axisLabel: {color: SOFT, hideOverlap: true, ...(axis.scale === "date" && {lineHeight: 14}), formatter: value => tick(axis, value)},
    splitLine: {lineStyle: {color: "#edf0f3"}},
  };
}

function isPath(line) {
  return line.style === "path" || line.style === "sampled";
}

// A bar, or its top alone, over each span. The last value of a point keeps 0 on the axis.
function spanSeries(line) {
  return {
    type: "custom",
    data: line.x.map((x, i) => [x, line.y[i], 0]),
    encode: {x: 0, y: [1, 2]},
    clip: true,
    silent: true,
    z: line.style === "bars" ? 3 : 4,
    renderItem({dataIndex: i}, api) {
      const [left, top] = api.coord([line.x[i] - line.widths[i] / 2, line.y[i]]);
      const [right, bottom] = api.coord([line.x[i] + line.widths[i] / 2, line.lows ? line.lows[i] : 0]);
      const gap = Math.min((right - left) / 10, 2);
      return line.style === "bars"
        ? {type: "rect", shape: {x: left + gap, y: top, width: right - left - 2 * gap, height: bottom - top}, style: {fill: line.color, opacity: 0.55}}
        : {type: "line", shape: {x1: left, y1: top, x2: right, y2: top}, style: {stroke: line.color, lineWidth: 2.4}};
    },
  };
}

function lineSeries(line, chartWidth, lineCount) {
  if (line.widths) {
    return spanSeries(line);
  }
  const data = line.x.map((x, i) => [x, line.y[i]]);
  if (line.style === "dot") {
    return {type: "scatter", data, color: line.color, symbolSize: 10, itemStyle: {opacity: 1, borderColor: "#fff"}, z: 6};
  }
  const width = {line: 2.4, dashed: 1.4, histogram: 1.4, path: 0.8, sampled: 0.7}[line.style];
  // Crowded paths are paler, or they would blot out the heat map.
  const opacity = isPath(line) ? Math.min(Math.max(chartWidth / (8 * data.length), 0.12), 0.5) : 1;
  return {
    type: "line",
    data,
    color: line.color,
    symbol: "none",
    step: {path: "end", histogram: "middle"}[line.style] || false,
    lineStyle: {width, type: line.style === "dashed" ? [5, 4] : "solid", opacity},
    areaStyle: line.style === "histogram" ? {opacity: 0.22 / lineCount} : undefined,
    tooltip: {show: !isPath(line)},
    silent: true,
    z: isPath(line) ? 3 : 4,
    zlevel: 0, // Without it, ECharts warns on hover.
  };
}

// The unseen points stretch the axes, so that a mark far from the curves is still in view.
function markSeries(figure, marks) {
  const lowest = figure.lines[0].x[0];
  const upright = mark => mark.axis === "x";
  return {
    type: "scatter",
    symbolSize: 0,
    silent: true,
    tooltip: {show: false},
    data: marks.map(mark => (upright(mark) ? [mark.to, 0] : [lowest, mark.to])),
    markLine: {
      symbol: "none",
      silent: true,
      data: marks.filter(mark => mark.from === mark.to).map(mark => ({
        [mark.axis + "Axis"]: mark.to,
        lineStyle: {color: mark.color, width: 1.5, type: [2, 3]},
        label: {position: upright(mark) ? "end" : "insideStartTop", color: INK, formatter: () => mark.label},
      })),
    },
    markArea: {
      silent: true,
      data: marks.filter(mark => mark.from < mark.to).map(mark => [
        {xAxis: mark.from, itemStyle: {color: mark.color, opacity: 0.1}, label: {color: INK, opacity: 1, formatter: () => mark.label}},
        {xAxis: mark.to},
      ]),
    },
  };
}

function heatSeries(heat) {
  const half = heat.times[1] / 2;
  const data = heat.columns.flatMap((column, i) =>
    column.map((chance, bin) => [heat.times[i], bin * heat.binSize, chance]).filter(cell => cell[2] > heat.top / 500));
  return {
    type: "custom",
    data,
    clip: true,
    silent: true,
    progressive: 0,
    tooltip: {show: false},
    renderItem(params, api) {
      // Whole pixels, or seams show between the cells.
      const [left, bottom] = api.coord([api.value(0) - half, api.value(1) - 0.5]).map(Math.round);
      const [right, top] = api.coord([api.value(0) + half, api.value(1) + heat.binSize - 0.5]).map(Math.round);
      return {type: "rect", shape: {x: left, y: top, width: right - left, height: bottom - top}, style: {fill: api.visual("color")}};
    },
  };
}

function colourBar(heat) {
  return {
    seriesIndex: 0,
    dimension: 2,
    min: 0,
    max: heat.top,
    inRange: {color: HEAT},
    orient: "horizontal",
    right: 8,
    top: 0,
    itemWidth: 9,
    itemHeight: 70,
    hoverLink: false,
    text: [`${heat.top < 1 ? "≥ " : ""}${number(100 * heat.top, 2)}%`, "Chance 0"],
    textStyle: {color: SOFT},
  };
}

function nearest(values, x) {
  return values.reduce((best, value, i) => (Math.abs(value - x) < Math.abs(values[best] - x) ? i : best), 0);
}

function hoverRow(label, value, stroke) {
  const row = element("div", "");
  row.append(...(stroke ? [swatch(stroke)] : []), element("span", "", label), element("b", "", value));
  return row;
}

function heatRows(heat, x, y) {
  const i = nearest(heat.times, x);
  const bin = Math.floor((y + 0.5) / heat.binSize);
  const rows = [hoverRow("90% range", `${number(heat.low[i], 7)} to ${number(heat.high[i], 7)}`)];
  if (bin >= 0 && bin < heat.columns[i].length) {
    const from = bin * heat.binSize;
    const counts = heat.binSize === 1 ? from : `${from} to ${from + heat.binSize - 1}`;
    rows.push(hoverRow(`Chance of ${counts}`, number(100 * heat.columns[i][bin], 3) + "%"));
  }
  return rows;
}

// The index of the point that stands for x, or -1 if the line has none there.
function pointAt(line, x) {
  if (line.widths) {
    return line.x.findIndex((middle, i) => Math.abs(x - middle) <= line.widths[i] / 2);
  }
  return x >= line.x[0] && x <= line.x[line.x.length - 1] ? nearest(line.x, x) : -1;
}

// The span around x if all the lines share it, or else x.
function place(axis, lines, x) {
  const spans = new Set(lines.map(line => {
    const i = pointAt(line, x);
    return (line.widths && axis.scale !== "date" ? [-0.5, 0.5].map(side => line.x[i] + side * line.widths[i]) : [x]).map(end => show(axis, end, 6)).join(" to ");
  }));
  return spans.size === 1 ? [...spans][0] : show(axis, x, 6);
}

function hover(figure, lines, x, pointerY) {
  const box = element("div", "hover");
  const here = lines.filter(line => !isPath(line) && pointAt(line, x) >= 0);
  box.append(hoverRow(figure.x.label || figure.x.plain, place(figure.x, here, x)));
  for (const line of here) {
    const values = [line.lows, line.y].filter(Boolean).map(ends => show(figure.y, ends[pointAt(line, x)], 4));
    box.append(hoverRow(line.label, values.join(" to "), line));
  }
  box.append(...(figure.heat ? heatRows(figure.heat, x, pointerY) : []));
  return box;
}

// `shown` says whether a line or mark is switched on, and `pointerY` gives the pointer's place on the y axis.
function chartOption(figure, shown, width, pointerY) {
  const lines = figure.lines.filter(shown);
  const x = axisOption(figure.x);
  const y = axisOption(figure.y);
  const roomy = figure.marks.some(mark => mark.axis === "x");
  return {
    animation: false,
    textStyle: {fontFamily: FONT},
    grid: {left: 4, right: 22, top: roomy ? 50 : 34, bottom: 26, containLabel: true},
    xAxis: {
      ...x,
      scale: true,
      nameLocation: "middle",
      nameGap: figure.x.clock && figure.x.max * figure.x.clock.unit > DAY ? 40 : 28,
      interval: figure.x.clock ? clockInterval(figure.x, width) : undefined,
      splitNumber: width < 420 && figure.x.scale === "count" ? 3 : 5,
      axisLine: {...x.axisLine, show: true},
      axisTick: {show: true},
      splitLine: {show: false},
    },
    yAxis: {...y, name: "", scale: true},
    title: {text: figure.y.label, left: 0, top: 2, padding: [2, 0], textStyle: {color: SOFT, fontSize: 12, fontWeight: 400}},
    visualMap: figure.heat ? colourBar(figure.heat) : [],
    tooltip: {trigger: "axis", confine: true, formatter: points => hover(figure, lines, points[0].axisValue, pointerY())},
    series: [...(figure.heat ? [heatSeries(figure.heat)] : []), ...lines.map(line => lineSeries(line, width, lines.length)), markSeries(figure, figure.marks.filter(shown))],
  };
}
