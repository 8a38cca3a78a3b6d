// Lays out the figures with their legends, and saves each as a picture or a table.
"use strict";

function download(name, address) {
  const link = document.createElement("a");
  link.download = name;
  link.href = address;
  link.click();
}

function fileName(figure, extension) {
  return (figure.title.toLowerCase().match(/[\p{L}\p{N}]+/gu) || ["figure"]).join("-").slice(0, 80) + extension;
}

// Draws the figure again at one size for every screen, with its title and legend.
function savePicture(figure, legend, shown) {
  const [width, height, margin, lineHeight, ratio] = [860, 440, 20, 22, 2];
  const chart = echarts.init(document.createElement("div"), null, {width, height, devicePixelRatio: ratio});
  chart.setOption(chartOption(figure, shown, width, () => 0));
  const canvas = document.createElement("canvas");
  const top = margin + 30;
  canvas.width = ratio * (width + 2 * margin);
  canvas.height = ratio * (top + height + legend.length * lineHeight + margin);
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(chart.renderToCanvas({pixelRatio: ratio}), margin, top, width, height);
  chart.dispose();
  pen.fillStyle = INK;
  pen.textBaseline = "middle";
  pen.font = `600 17px ${FONT}`;
  pen.fillText(figure.title, margin, margin + 10, width);
  pen.font = `13px ${FONT}`;
  legend.forEach((entry, i) => {
    const y = top + height + (i + 0.7) * lineHeight;
    pen.strokeStyle = entry.color;
    pen.lineWidth = isPath(entry) ? 1 : entry.style === "bars" ? 10 : 2.4;
    pen.setLineDash(entry.style === "dashed" ? [5, 4] : []);
    pen.stroke(new Path2D(`M ${margin} ${y} h 24`));
    pen.fillText(entry.label, margin + 32, y, width - 32);
  });
  download(fileName(figure, ".png"), canvas.toDataURL("image/png"));
}

// The apostrophe keeps a spreadsheet from reading a label as a formula.
function textCell(text) {
  return `"${text.replace(/^[=+\-@\t\r]/, "'$&").replace(/"/g, '""')}"`;
}

function saveTable(figure, shown) {
  const rows = [["series", figure.x.plain, figure.y.plain].map(textCell)];
  for (const line of figure.lines.filter(shown)) {
    line.x.forEach((x, i) => {
      const place = figure.x.scale === "date" ? new Date(x * DAY * 1000).toISOString().slice(0, 10) : x;
      rows.push(...(line.lows ? [[textCell(line.label + ", bottom"), place, line.lows[i]]] : []));
      rows.push([textCell(line.label + (line.lows ? ", top" : "")), place, line.y[i]]);
    });
  }
  if (figure.heat) {
    const {times, columns, binSize} = figure.heat;
    rows.forEach((row, i) => row.push(i === 0 ? "chance" : ""));
    columns.forEach((column, i) => column.forEach((chance, bin) => rows.push(["Heat map", times[i], bin * binSize, chance])));
  }
  const text = "\ufeff" + rows.map(row => row.join(",") + "\n").join("");
  download(fileName(figure, ".csv"), "data:text/csv;charset=utf-8," + encodeURIComponent(text));
}

function button(text, action) {
  const made = element("button", "", text);
  made.type = "button";
  made.addEventListener("click", () => action(made));
  return made;
}

// Returns the function that draws the figure again.
function addFigure(grid, figure, group, shown) {
  const picture = button("PNG", () => savePicture(figure, group.legend.filter(entry => entry.on), shown));
  const table = button("CSV", () => saveTable(figure, shown));
  picture.title = "Save this figure as a picture";
  table.title = "Save this figure's values";
  const caption = element("figcaption", "");
  caption.append(element("span", "", figure.title), picture, table);
  const plot = element("div", figure.heat && group.columns === 1 ? "chart tall" : "chart");
  plot.setAttribute("role", "img");
  plot.setAttribute("aria-label", `${figure.title}: ${figure.y.label} against ${figure.x.label}`);
  const frame = element("figure", "");
  frame.append(caption, plot);
  grid.append(frame);

  const chart = echarts.init(plot);
  let pointer = 0;
  plot.addEventListener("pointermove", event => (pointer = event.offsetY), true);
  plot.addEventListener("pointerdown", event => (pointer = event.offsetY), true);
  const pointerY = () => chart.convertFromPixel({yAxisIndex: 0}, pointer);
  const draw = () => chart.setOption(chartOption(figure, shown, plot.clientWidth, pointerY), true);
  new ResizeObserver(() => {
    if (chart.getWidth() !== plot.clientWidth) {
      chart.resize();
      draw();
    }
  }).observe(plot);
  draw();
  return draw;
}

function addGroup(place, group) {
  const shown = item => group.legend.every(entry => entry.on || !item.keys.includes(entry.key));
  const legend = element("div", "legend");
  const grid = element("div", "figures");
  grid.style.setProperty("--columns", group.columns);
  place.append(legend, grid);
  const drawings = group.figures.map(figure => addFigure(grid, figure, group, shown));
  for (const entry of group.legend) {
    const toggle = button(entry.label, self => {
      entry.on = !entry.on;
      self.setAttribute("aria-pressed", entry.on);
      drawings.forEach(draw => draw());
    });
    toggle.setAttribute("aria-pressed", entry.on);
    toggle.title = "Show or hide";
    toggle.prepend(swatch(entry));
    legend.append(toggle);
  }
}

for (const data of document.querySelectorAll("script.group")) {
  const place = element("div", "");
  data.after(place);
  addGroup(place, JSON.parse(data.textContent));
}
