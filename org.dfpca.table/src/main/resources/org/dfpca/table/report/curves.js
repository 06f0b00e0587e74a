// The smoothed curves over their readings, and the derivatives with a band.

const BAND_COLOUR = "rgba(31, 41, 51, 0.28)";

function curvesSection() {
  const level = percent(report.level);
  const smoothed = "Each thin line is one smoothed curve. The black one is highlighted, and the dots are its readings.";
  const banded =
    report.derivative > 0
      ? `The ${QUANTITY} charts show the same curves; the grey band holds the highlighted one's true value at each time with ${level} confidence.`
      : `The grey band holds its true value at each time with ${level} confidence.`;
  const thinned = report.curves.some((curve) => curve.variables.some((part) => part && part.readings > part.times.length));
  const orders = [...new Set([0, report.derivative])];
  const describe = () => ({
    columns: report.variables.length > 1 ? shownVariables().length : orders.length,
    charts: orders.flatMap((order) => shownVariables().map((variable) => curvesChart(variable, order))),
  });
  return section(
    "curves",
    report.derivative > 0 ? "Curves and derivatives" : "Curves",
    [checkBox("allReadings", "Show the readings of all curves")],
    help(`${smoothed} ${banded} Click a line to highlight it.${thinned ? " Only some of the readings of long curves are drawn." : ""}`),
    chartGrid({ describe, rebuildOn: ["label", "firstVariable", "allReadings"], updateOn: ["curve"] }),
  );
}

function curvesChart(variable, order) {
  const index = report.variables.indexOf(variable);
  const partOf = (curve) => curve.variables[index];
  const valuesOf = (curve) => (order === report.derivative ? partOf(curve).estimate : partOf(curve).smooth);
  const curves = report.curves.filter(partOf);
  const groups = groupsOf(curves);
  const cloud = order === 0 && choices.allReadings ? curves.map(partOf) : [];
  const background = extent([...curves.map(valuesOf), ...cloud.map((part) => part.values)]);
  const bundles = groups.map((group) => bundle(group, (curve) => overTime(variable, valuesOf(curve)), curves.length));
  const subjectAt = (item) => groups[item.seriesIndex]?.members[item.dataIndex];

  const option = (width) => {
    const part = partOf(choices.curve);
    const values = part ? valuesOf(choices.curve) : [];
    const banded = order === report.derivative;
    const limits = [-1, 1].map((sign) => (part && banded ? plusMultiple(values, sign * report.quantile, part.error) : []));
    const range = extent([background, ...limits, part && order === 0 ? part.values : []]);
    const series = [
      ...bundles,
      { ...line(part ? choices.curve.id : `${choices.curve.id} (no readings)`, overTime(variable, values), INK), silent: true },
      order === 0 && { ...dots(part ? [part] : [], INK), caption: "readings", symbolSize: 4, z: 6 },
      banded && band(`${percent(report.level)} band`, ...limits.map((limit) => overTime(variable, limit)), BAND_COLOUR),
      cloud.length > 0 && { ...dots(cloud, GREY), symbolSize: 2.5, z: 1, large: true, progressive: 0, silent: true },
      span(variable, range),
    ];
    const formatter = (item) =>
      tip(
        item.seriesType === "lines"
          ? subjectLines(subjectAt(item))
          : [choices.curve.id, `${report.timeName}: ${timeText(variable, item.value[0])}`, `reading: ${numberWithin(item.value[1], range)}`],
      );
    return frame({
      title: titleOf(variable, order === 0 ? "smoothed curves" : QUANTITY),
      width,
      xAxis: timeAxis(variable),
      yAxis: valueAxis(unitOf(variable, order), range),
      series: series.filter(Boolean),
      tooltip: { formatter },
      legendTitle: report.labels[choices.label],
    });
  };
  return { option, tall: report.variables.length === 1, onClick: (item) => subjectAt(item) && choose("curve", subjectAt(item)) };
}

/** The curves of one group, paler the more of them share the chart. */
function bundle(group, pointsOf, crowd) {
  return {
    caption: choices.label < 0 ? undefined : group.text,
    type: "lines",
    coordinateSystem: "cartesian2d",
    polyline: true,
    icon: "rect",
    legendStyle: { color: group.colour, opacity: 1 },
    lineStyle: { color: group.colour, width: 1, opacity: Math.min(0.9, 4.5 / Math.sqrt(crowd)) },
    emphasis: { lineStyle: { width: 3, opacity: 1 } },
    data: group.members.map((curve) => ({ coords: pointsOf(curve) })),
  };
}

function dots(parts, colour) {
  const data = parts.flatMap((part) => part.times.map((time, j) => [axisTime(time), part.values[j]]));
  return { type: "scatter", color: colour, data };
}
