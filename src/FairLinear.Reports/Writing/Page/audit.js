function bars(id, items) {
  const known = items.flatMap((item, i) => item.low === null ? [] : [[item.low, i], [item.high, i], [null, null]]);
  draw(id, 70 + 30 * items.length, [
    { type: "bar", orientation: "h", width: 0.62, y: items.map((_, i) => i), x: items.map(item => item.value), marker: { color: items.map(item => item.value < 0 ? orange : blue) } },
    { mode: "lines+markers", x: known.map(point => point[0]), y: known.map(point => point[1]), line: { color: "#1c2430", width: 1.5 }, marker: { symbol: "line-ns-open", size: 7, color: "#1c2430" } },
  ], { xaxis: valueAxis(data.unfairnessAxis + (known.length ? ", with its 95% interval" : "")), yaxis: rowAxis(items.map(item => item.name)) });
}

function distributions(step) {
  const names = data.before.map(group => group.name);
  const boxes = (name, groups, color, offset) => {
    const shown = groups.filter(group => names.includes(group.name)), at = q => shown.map(group => group.quantiles[q]);
    return { type: "box", orientation: "h", name, width: 0.32, y: shown.map(group => names.indexOf(group.name) + offset), lowerfence: at(0), q1: at(1), median: at(2), q3: at(3), upperfence: at(4), line: { color, width: 1.5 } };
  };
  const ends = [data.before, ...data.steps.map(s => s.after)].flat().flatMap(group => group.quantiles), [low, high] = [Math.min(...ends), Math.max(...ends)], pad = (high - low) / 30 || 1;
  draw("distributions-chart", 90 + (step ? 54 : 30) * names.length,
    step ? [boxes("before", data.before, orange, -0.2), boxes("after", step.after, blue, 0.2)] : [boxes("", data.before, blue, 0)],
    { showlegend: !!step, xaxis: { ...valueAxis(plain(data.scoreAxis)), zeroline: false, range: [low - pad, high + pad] }, yaxis: rowAxis(names) });
}

function shifts(step) {
  const slopes = step.shifts[byId("group").selectedIndex].slopes, rows = slopes.map((_, i) => i);
  draw("shifts-chart", 100 + 24 * slopes.length, [
    { mode: "lines", showlegend: false, x: slopes.flatMap(s => [s.before, s.after, null]), y: rows.flatMap(i => [i, i, null]), line: { color: grey } },
    { mode: "markers", name: "base", x: slopes.map(s => s.before), y: rows, marker: { color: orange, size: 12, symbol: "diamond" } },
    { mode: "markers", name: "fair", x: slopes.map(s => s.after), y: rows, marker: { color: blue, size: 8 } },
  ], { showlegend: true, xaxis: { ...valueAxis(plain(data.effectAxis)), rangemode: "tozero" }, yaxis: { ...rowAxis(slopes.map(s => s.name)), showgrid: true, gridcolor: "#f0f2f5" } });
}

function frontier(step) {
  const hasError = step.error !== null, y = s => hasError ? s.error : s.epsilon;
  draw("frontier-chart", matchMedia("print").matches ? 300 : 420, [
    { mode: "lines+markers", x: data.steps.map(s => s.unfairness), y: data.steps.map(y), line: { color: blue }, marker: { size: 5 } },
    { mode: "markers", x: [step.unfairness], y: [y(step)], marker: { color: orange, size: 15, symbol: "diamond", line: { color: "#1c2430", width: 1 } } },
  ], { xaxis: valueAxis(data.unfairnessAxis), yaxis: valueAxis(hasError ? data.errorAxis : "ε") });
}

function heldOut() {
  const bar = (key, color, xaxis) => ({ type: "bar", orientation: "h", width: 0.62, xaxis, y: data.heldOut.map((_, i) => i), x: data.heldOut.map(model => model[key]), marker: { color } });
  draw("held-out-chart", 70 + 28 * data.heldOut.length, [bar("distance", blue, "x"), bar("error", grey, "x2")], {
    xaxis: { ...valueAxis("KS distance"), domain: [0, 0.52], nticks: 4 }, xaxis2: { ...valueAxis(data.errorName), domain: [0.62, 1], nticks: 3 }, yaxis: rowAxis(data.heldOut.map(model => model.name)),
  });
}

function refill(id, table) {
  byId(id)?.querySelectorAll("tbody tr").forEach((row, r) => [...row.cells].forEach((cell, c) => cell.textContent = table.rows[r][c]));
}

function showStep() {
  const index = byId("epsilon")?.valueAsNumber ?? data.chosen, step = data.steps[index];
  if (data.before.length) distributions(step);
  if (!step) return;
  byId("epsilon")?.setAttribute("aria-valuetext", step.headline[0]);
  document.querySelectorAll(".control dd").forEach((figure, i) => figure.textContent = step.headline[i]);
  document.querySelectorAll("#frontier tbody tr").forEach((row, i) => row.classList.toggle("chosen", i === index));
  refill("distributions", step.tables.distributions);
  refill("shifts", step.tables.shifts);
  frontier(step);
  if (step.shifts.length) shifts(step);
}

function showAll() {
  bars("parts-chart", data.parts);
  bars("features-chart", data.features);
  heldOut();
  showStep();
}

data.steps[0]?.shifts.forEach(group => byId("group").add(new Option(group.group)));
byId("epsilon")?.addEventListener("input", showStep);
byId("group")?.addEventListener("change", showStep);
addEventListener("resize", showAll);
matchMedia("print").addEventListener("change", showAll);
showAll();
