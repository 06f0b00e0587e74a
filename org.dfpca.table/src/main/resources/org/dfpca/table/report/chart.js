// What all charts share: their life cycle, frame, axes and common series.

const FONT = getComputedStyle(document.documentElement).fontFamily;

/**
 * A grid of charts, made anew when a choice in rebuildOn changes. One in updateOn only refreshes
 * the data, so zoom and hidden groups stay.
 *
 * describe() gives { columns, charts }, and each chart is { option(width, height), onClick, tall }.
 */
function chartGrid({ describe, rebuildOn = [], updateOn = [] }) {
  const grid = element("div", { className: "charts" });
  let live = [];
  const update = () => live.forEach((chart) => chart.update());
  const rebuild = () => {
    const { columns, charts } = describe();
    const boxes = charts.map(({ tall }) => element("div", { className: tall ? "chart tall" : "chart" }));
    live.forEach((chart) => chart.instance.dispose());
    grid.style.setProperty("--columns", columns);
    grid.replaceChildren(...boxes);
    live = charts.map((chart, k) => startChart(boxes[k], chart));
  };
  let drawnWidth = 0;
  const fitWidth = () => {
    if (grid.clientWidth === 0 || grid.clientWidth === drawnWidth) {
      return;
    }
    if (drawnWidth === 0) {
      setTimeout(rebuild); // Each grid in its own turn, so that the top of the page shows early.
    }
    drawnWidth = grid.clientWidth;
    live.forEach((chart) => chart.instance.resize());
    update();
  };
  // A view may load while it is still hidden, so nothing is drawn before the grid has a width.
  onChoice(["ready"], fitWidth);
  new ResizeObserver(fitWidth).observe(grid);
  onChoice(rebuildOn, rebuild);
  onChoice(updateOn, update);
  return grid;
}

function startChart(box, { option, onClick }) {
  const instance = echarts.init(box);
  const update = () => {
    const settings = option(instance.getWidth(), instance.getHeight());
    box.setAttribute("role", "img");
    box.setAttribute("aria-label", settings.title.text);
    instance.setOption(settings);
  };
  if (onClick) {
    instance.on("click", onClick);
  }
  update();
  return { instance, update };
}

/** The frame of a chart. A series with a `caption` appears in the legend. */
function frame({ title, width, xAxis, yAxis, series, tooltip, zoom = true, legendTitle }) {
  // Series get made-up names, so that a label can never clash with one of the page's own.
  const heading = { caption: `${legendTitle}:`, type: "scatter", icon: "none", data: [] };
  const named = [...series, ...(legendTitle === undefined ? [] : [heading])].map((one, k) => ({ id: `s${k}`, name: `s${k}`, ...one }));
  const listed = named.filter((one) => one.caption !== undefined).sort((a, b) => (b.icon === "none") - (a.icon === "none"));
  const captions = new Map(listed.map((one) => [one.name, one.caption]));
  const legendRows = countLegendRows([...captions.values()], width);
  return {
    animation: false,
    useUTC: true,
    backgroundColor: "#fff",
    textStyle: { fontFamily: FONT },
    title: { text: title, padding: [9, 0], textStyle: { fontSize: 14, color: INK, width: width - 90, overflow: "truncate" } },
    grid: { top: 40, right: 18, bottom: 44 + 20 * legendRows, left: yAxis.nameGap + 20 },
    legend: {
      data: listed.map((one) => ({ name: one.name, icon: one.icon, itemStyle: one.legendStyle })),
      formatter: (name) => shortCaption(captions.get(name)),
      bottom: 0,
      padding: 2,
      itemWidth: 16,
      itemHeight: 10,
      itemGap: 8,
    },
    toolbox: {
      itemSize: 14,
      right: 8,
      feature: {
        dataZoom: { show: zoom, filterMode: "none", title: { zoom: "Drag to zoom", back: "Undo zoom" } },
        saveAsImage: { title: "Save as image", name: title.replace(/[^\p{L}\p{N}]+/gu, "-"), pixelRatio: 3 },
      },
    },
    tooltip: { confine: true, transitionDuration: 0, textStyle: { fontSize: 12 }, ...tooltip },
    xAxis,
    yAxis,
    series: named,
  };
}

function shortCaption(text) {
  return echarts.format.truncateText(text, 200, `12px ${FONT}`, "…");
}

function textWidth(text) {
  return echarts.format.getTextRect(text, `12px ${FONT}`).width;
}

function countLegendRows(captions, width) {
  let rows = 0;
  let used = Infinity;
  for (const caption of captions) {
    const needed = textWidth(shortCaption(caption)) + 29;
    rows += used + needed > width ? 1 : 0;
    used = used + needed > width ? needed : used + needed;
  }
  return rows;
}

function axis(name, range) {
  return {
    type: "value",
    name: echarts.format.truncateText(name, 230, `12px ${FONT}`, "…"),
    nameLocation: "middle",
    nameGap: 26,
    nameTextStyle: { color: INK },
    scale: true,
    axisLine: { show: true, onZero: false },
    axisLabel: { hideOverlap: true, formatter: (value) => numberWithin(value, range) },
    splitLine: { lineStyle: { color: "#edf0f3" } },
  };
}

/** An upright axis, whose name keeps clear of the widest tick that a range can have. */
function valueAxis(name, range) {
  const step = 10 ** Math.floor(Math.log10((range[1] - range[0] || Math.abs(range[0]) || 1) / 5));
  const ticks = range.flatMap((end) => [-1, 0, 1].map((k) => (Math.round(end / step) + k) * step));
  return { ...axis(name, range), nameGap: 16 + Math.max(...ticks.map((tick) => textWidth(numberWithin(tick, range)))) };
}

function timeAxis(variable) {
  const [min, max] = [timeAt(variable, 0), timeAt(variable, 1)];
  const plain = { ...axis(timeAxisName(), [min, max]), min, max, splitNumber: 4 };
  if (report.calendar) {
    return { ...plain, type: "time", axisLabel: { hideOverlap: true } };
  }
  // An end of the domain is labelled only if it is a round number, or it crowds its neighbour.
  const step = 10 ** Math.round(Math.log10((max - min) / 10));
  const isRound = (end) => Math.abs(end / step - Math.round(end / step)) < 1e-6;
  return { ...plain, axisLabel: { ...plain.axisLabel, showMinLabel: isRound(min), showMaxLabel: isRound(max) } };
}

function line(caption, data, colour, style = {}) {
  return { caption, type: "line", data, color: colour, symbol: "none", legendStyle: { opacity: 0 }, z: 5, lineStyle: { width: 2, ...style }, emphasis: { disabled: true } };
}

/** The area between two lists of [time, value]. */
function band(caption, lower, upper, colour) {
  const outline = [...lower, ...[...upper].reverse()].filter((point) => Number.isFinite(point[1]));
  return {
    caption,
    type: "custom",
    color: colour,
    icon: "rect",
    clip: true,
    silent: true,
    z: 4,
    tooltip: { show: false },
    data: outline.slice(0, 1),
    renderItem: (params, api) => ({ type: "polygon", shape: { points: outline.map((point) => api.coord(point)) }, style: { fill: colour } }),
  };
}

/** Unseen points that stretch the axes over what bands and bundles of lines cover. */
function span(variable, range) {
  return { type: "scatter", symbolSize: 0, silent: true, tooltip: { show: false }, data: overTime(variable, range) };
}

/** A tooltip with the value of each line at the time under the pointer. */
function linesTooltip(variable, series, range) {
  const formatter = (items) => {
    const lines = items.filter((item) => item.seriesType === "line");
    const rows = lines.map((item) => `${series[item.seriesIndex].caption}: ${numberWithin(item.value[1], range)}`);
    return tip([`${report.timeName} ${timeText(variable, items[0].value[0])}`, ...rows]);
  };
  return { trigger: "axis", formatter };
}
