"use strict";
// Axes, colour bars, line charts and tables. Pictures are laid out for one width and scale with the page.

const WIDTH = 1040;
const MARGIN = { left: 88, right: 16, top: 10, bottom: 42 };
// Okabe and Ito's colours, which colour-blind readers tell apart; past those, the lines are dashed.
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
let clips = 0;

/** An SVG with two titled axes, and a group that is clipped to the space between them. */
function frame(parent, height, xTitle, yTitle) {
  const svg = parent.append("svg").attr("viewBox", [0, 0, WIDTH, height]).attr("role", "img")
    .attr("aria-label", `${yTitle} against ${xTitle}`);
  const box = { left: MARGIN.left, right: WIDTH - MARGIN.right, top: MARGIN.top, bottom: height - MARGIN.bottom };
  const id = `clip${clips++}`;
  svg.append("clipPath").attr("id", id).append("rect").attr("x", box.left).attr("y", box.top)
    .attr("width", box.right - box.left).attr("height", box.bottom - box.top);
  const below = svg.append("g").attr("transform", `translate(0,${box.bottom})`);
  const beside = svg.append("g").attr("transform", `translate(${box.left},0)`);
  svg.append("text").attr("x", (box.left + box.right) / 2).attr("y", height - 6).attr("text-anchor", "middle").text(xTitle);
  svg.append("text").attr("transform", `translate(12,${(box.top + box.bottom) / 2}) rotate(-90)`)
    .attr("text-anchor", "middle").text(yTitle);
  const inside = svg.append("g").attr("clip-path", `url(#${id})`);
  const format = (scale) => (d3.max(scale.domain(), Math.abs) < 1e-4 ? "~e" : "f");
  const axes = (x, y, grid) => {
    below.call(d3.axisBottom(x).ticks(8, format(x)).tickSizeOuter(0));
    beside.call(d3.axisLeft(y).ticks(Math.max(3, height / 60), format(y)).tickSizeOuter(0));
    if (grid) beside.selectAll(".tick line").attr("x2", box.right - box.left).attr("stroke", "#e3e7eb");
  };
  return { svg, box, inside, axes };
}

/** A range with some air, and never an empty one. */
function padded([low, high], share = 0.05) {
  if (!known(low)) return [0, 1];
  const air = high - low > 1e-9 * Math.abs(high) ? share * (high - low) : Math.min(1, 0.01 * Math.abs(high)) || 1;
  return [low - air, high + air];
}

/** Replaces the parent's colour bar. Values beyond the ends have the ends' colours. */
function colourBar(parent, colour, [low, high], title) {
  parent.selectAll("*").remove();
  const svg = parent.append("svg").attr("class", "bar").attr("viewBox", [0, 0, 400, 52]);
  svg.append("text").attr("x", 24).attr("y", 12).text(title);
  svg.selectAll("rect").data(d3.range(88)).join("rect").attr("x", (n) => 24 + 4 * n).attr("y", 18)
    .attr("width", 4.5).attr("height", 12).attr("fill", (n) => colour((n + 0.5) / 88));
  svg.append("g").attr("transform", "translate(0,30)")
    .call(d3.axisBottom(d3.scaleLinear([low, high], [24, 376])).ticks(5, Math.max(-low, high) < 1e-4 ? "~e" : "f"));
}

/** Curves {name, x, y, colour?, dots?, dashed?}. Returns a function that draws other curves on the same axes. */
function lineChart(parent, curves, { xTitle, yTitle, height = 270, range, zero = false }) {
  const holder = parent.append("figure");
  const legend = holder.append("div").attr("class", "legend");
  const { svg, box, inside, axes } = frame(holder, height, xTitle, yTitle);
  const readout = holder.append("p").attr("class", "readout");
  const [first, last] = d3.extent(curves.flatMap((curve) => curve.x));
  const x = d3.scaleLinear(first < last ? [first, last] : padded([first, last]), [box.left + 4, box.right - 4]);
  const extent = range ?? d3.extent([...curves.flatMap((curve) => curve.y), zero ? 0 : null]);
  const y = d3.scaleLinear(padded(extent), [box.bottom, box.top]);
  axes(x, y, true);
  const colour = (curve, n) => curve.colour ?? PALETTE[n % PALETTE.length];
  const dashes = (curve, n) => (curve.dashed ? "6 5" : [null, "6 5", "2 3"][Math.floor(n / PALETTE.length)]);
  function draw(shown) {
    inside.selectAll("path").data(shown).join("path").attr("fill", "none").attr("stroke", colour)
      .attr("stroke-width", (curve) => (curve.dots || curve.x.length === 1 ? 7 : 1.8)).attr("stroke-linecap", "round")
      .attr("stroke-dasharray", dashes)
      .attr("d", (curve) => (curve.dots
        ? curve.x.map((at, n) => (known(curve.y[n]) ? `M${x(at)},${y(curve.y[n])}Z` : "")).join("")
        : d3.line((at) => x(at), (_, n) => y(curve.y[n])).defined((_, n) => known(curve.y[n]))(curve.x)));
    legend.selectAll("span").data(shown).join("span").text((curve) => curve.name)
      .insert("i", function () { return this.firstChild; }).style("color", colour)
      .style("border-top-style", (curve, n) => (curve.dots ? "dotted" : dashes(curve, n) ? "dashed" : "solid"));
    svg.on("pointermove", (event) => {
      const at = x.invert(d3.pointer(event)[0]);
      const step = (y.domain()[1] - y.domain()[0]) / 200;
      const show = (value) => (!known(value) ? "dry" : step < 1e-7 ? figure(value) : toStep(value, step));
      const values = shown.filter((curve) => !curve.dots)
        .map((curve) => `${curve.name} ${show(curve.y[d3.bisectCenter(curve.x, at)])}`);
      readout.text(`${xTitle} ${figure(at, 4)}: ${values.join("; ")}`);
    }).on("pointerleave", () => readout.text(""));
  }
  draw(curves);
  return draw;
}

function timeChart(parent, curves, options) {
  const scaled = curves.map((curve) => ({ ...curve, x: curve.x.map((seconds) => seconds / clock.seconds) }));
  const xTitle = `time (${clock.unit})` + (contents.start ? ` since ${contents.start} UTC` : "");
  return lineChart(parent, scaled, { xTitle, ...options });
}

function table(parent, headings, lines) {
  const body = parent.append("table");
  body.append("tr").selectAll("th").data(headings).join("th").text(String);
  lines.forEach((line) => body.append("tr").selectAll("td").data(line).join("td").text(String));
}

/** Pairs of a label and its text. */
function facts(parent, pairs) {
  const items = parent.append("dl").selectAll("div").data(pairs).join("div");
  items.append("dt").text((pair) => pair[0]);
  items.append("dd").text((pair) => pair[1]);
}

/** The path of an arrow from a point, by a displacement in pixels. */
function arrow(x, y, dx, dy) {
  const length = Math.hypot(dx, dy);
  if (!(length > 1)) return "";
  const head = Math.min(4, 0.45 * length) / length;
  const barb = (side) => `${-head * (dx + 0.55 * side * dy)},${-head * (dy - 0.55 * side * dx)}`;
  return `M${x},${y}l${dx},${dy}l${barb(1)}M${x + dx},${y + dy}l${barb(-1)}`;
}

/** Dark lines on a light rim, which show on any colour. */
function rimmed(parent, path, width = 1) {
  const pens = [["#fff", width + 1.4, 0.75], ["#111", width, 1]];
  parent.selectAll("path").data(pens).join("path").attr("d", path).attr("fill", "none").attr("stroke-linecap", "round")
    .attr("stroke", (pen) => pen[0]).attr("stroke-width", (pen) => pen[1]).attr("stroke-opacity", (pen) => pen[2]);
}
