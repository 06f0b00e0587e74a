// Lines, bands and their tooltip.

function line(caption, data, colour, style = {}) {
  return {
    caption,
    type: "line",
    data,
    color: colour,
    symbol: "none",
    legendStyle: { opacity: 0 },
    z: 5,
    lineStyle: { width: 2, ...style },
    emphasis: { disabled: true },
  };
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
    renderItem: (params, api) => ({
      type: "polygon",
      shape: { points: outline.map((point) => api.coord(point)) },
      style: { fill: colour },
    }),
  };
}

/** Unseen points that stretch the axes over what bands and bundles of lines cover. */
function span(variable, range) {
  return {
    type: "scatter",
    symbolSize: 0,
    silent: true,
    tooltip: { show: false },
    data: overTime(variable, range),
  };
}

/** A tooltip with the value of each line at the time under the pointer. */
function linesTooltip(variable, series, range) {
  const formatter = (items) => {
    const lines = items.filter((item) => item.seriesType === "line");
    const rows = lines.map(
      (item) => `${series[item.seriesIndex].caption}: ${numberWithin(item.value[1], range)}`,
    );
    return tip([`${report.timeName} ${timeText(variable, items[0].value[0])}`, ...rows]);
  };
  return { trigger: "axis", formatter };
}
