"use strict";

// Every number was computed by the library. The scripts only draw them.
const data = JSON.parse(document.getElementById("data").textContent);
const [blue, orange, grey] = ["#0072b2", "#e69f00", "#566070"];
const byId = id => document.getElementById(id);

// Plotly reads a few HTML tags in its labels.
const plain = text => (text.length > 26 ? text.slice(0, 25) + "…" : text).replaceAll("&", "&amp;").replaceAll("<", "&lt;");

// Rows are numbered, so that labels that look alike or like numbers stay apart.
const rowAxis = names => ({ tickvals: names.map((_, i) => i), ticktext: names.map(plain), range: [names.length - 0.5, -0.5], automargin: true, zeroline: false, showgrid: false, ticksuffix: " " });
const valueAxis = title => ({ title: { text: title, standoff: 6 }, automargin: true, gridcolor: "#e8ebef", zerolinecolor: grey, exponentformat: "e", nticks: 6 });

function draw(id, height, traces, layout) {
  const element = byId(id);
  if (!element) return;
  element.style.height = `${height}px`;
  element.setAttribute("role", "img");
  element.setAttribute("aria-label", "A chart of the numbers in the next table");
  Plotly.react(element, traces, {
    width: element.clientWidth, height, margin: { l: 8, r: 12, t: layout.showlegend ? 30 : 8, b: 8 }, font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#1c2430" },
    showlegend: false, legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" }, ...layout,
  }, { staticPlot: true });
}
