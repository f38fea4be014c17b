function candidates() {
  const all = data.candidates.filter(c => c.impactRatio !== null), chosen = all.filter(c => c.number === data.fairest);
  const points = (name, list, marker = {}) => ({ mode: "markers", name, x: list.map(c => c.loss), y: list.map(c => c.impactRatio), marker });
  const frontier = all.filter(c => c.onFrontier).sort((a, b) => a.loss - b.loss);
  const rule = { type: "line", line: { color: grey, width: 1, dash: "dot" } };
  const note = { showarrow: false, font: { size: 11, color: grey } };

  // A number is left off where it would be written over another.
  const width = byId("candidates-chart").clientWidth, height = 460;
  const spanOf = key => Math.max(...all.map(c => c[key])) - Math.min(...all.map(c => c[key])) || 1;
  const [across, up] = [spanOf("loss"), spanOf("impactRatio")];
  const isNear = (a, b) => Math.abs(a.loss - b.loss) / across * width < 26 && Math.abs(a.impactRatio - b.impactRatio) / up * height < 18;
  const numbered = [...chosen, ...all.slice(0, 1), ...frontier, ...all].reduce((kept, c) => kept.some(k => isNear(k, c)) ? kept : [...kept, c], []);

  draw("candidates-chart", height, [
    { ...points("frontier", frontier), mode: "lines", line: { color: "#a9c9de", width: 3 } },
    points("features dropped", all.filter(c => c.dropped.length), { color: orange, size: 8 }),
    points("blind Gaussian", all.filter(c => c.method !== "unaware"), { color: blue, size: 8, symbol: "diamond" }),
    points("unaware", all.filter(c => c.number === 1), { color: "#1c2430", size: 10, symbol: "square" }),
    points("chosen", chosen, { color: "#1c2430", size: 20, symbol: "circle-open", line: { width: 2 } }),
    { ...points("", numbered), mode: "text", showlegend: false, text: numbered.map(c => `   ${c.number}`), textposition: "bottom right", textfont: { size: 11 } },
  ], {
    showlegend: true, xaxis: valueAxis(data.lossName), yaxis: valueAxis("Lowest impact ratio"),
    shapes: [{ ...rule, x0: data.mostLoss, x1: data.mostLoss, yref: "paper", y0: 0, y1: 1 }],
    annotations: [{ ...note, text: " budget", x: data.mostLoss, xanchor: "left", yref: "paper", y: 1 }],
  });
}

document.querySelectorAll("#candidates tbody tr")[data.fairest - 1].classList.add("chosen");
addEventListener("resize", candidates);
matchMedia("print").addEventListener("change", candidates);
candidates();
