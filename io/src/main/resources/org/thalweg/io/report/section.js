"use strict";
// A cross-section: the flow through it in colour, and the flow within its plane as arrows.

function sectionView(parent, section) {
  const { verticals, spacing, planes } = section;
  const layered = planes.length > 0;
  const wet = verticals.filter((vertical) => known(vertical.level));
  parent.append("h3").text(section.name);
  const holder = parent.append("figure");
  const bar = holder.append("div");
  const { svg, box, inside, axes } = frame(holder, 320, section.slice ? "distance (m)" : "distance from the left (m)", "elevation (m)");
  const [lowest, highest] = [d3.min(wet, (vertical) => Math.min(vertical.bed, vertical.firstBed ?? Infinity)), d3.max(wet, (vertical) => Math.max(vertical.level, vertical.top ?? -Infinity))];
  const x = d3.scaleLinear([0, spacing * verticals.length], [box.left, box.right]);
  const y = d3.scaleLinear(padded([lowest, highest], 0.1), [box.bottom, box.top]);
  axes(x, y);

  const cells = verticals.flatMap((vertical, n) => vertical.through.map((through, k) => ({
    n, k, through,
    lateral: vertical.lateral[k],
    upward: vertical.upward[k],
    bottom: layered && known(vertical.through[k - 1]) ? Math.max(vertical.bed, planes[k]) : vertical.bed,
    top: layered && known(vertical.through[k + 1]) ? Math.min(vertical.level, planes[k + 1]) : vertical.level,
  })).map((cell) => (known(vertical.soffit) && cell.bottom < vertical.soffit && (layered || vertical.level < vertical.top)
    ? { ...cell, top: Math.min(cell.top, vertical.soffit) } : cell)).filter((cell) => known(cell.through) && known(vertical.level) && cell.top > cell.bottom));
  const [least = 0, most = 0] = d3.extent(cells, (cell) => cell.through);
  const size = Math.max(-least, most, 1e-3);
  const reversing = least < -0.2 * size;
  const range = reversing ? [-size, size] : [Math.min(0, least), size];
  const ramp = reversing ? (share) => d3.interpolateRdBu(1 - share) : d3.interpolateViridis;
  const colour = d3.scaleSequential(range, ramp);
  const title = (layered ? "" : "depth-mean ") + (section.slice ? "velocity along the slice" : "velocity through the section");
  colourBar(bar, ramp, range, `${title} (m/s)`);

  const block = (group, bottom, top) => group.attr("x", (item) => x(item.n * spacing)).attr("width", x(spacing) - x(0))
    .attr("y", (item) => y(top(item))).attr("height", (item) => Math.max(0, y(bottom(item)) - y(top(item))));
  const solid = inside.append("g").attr("shape-rendering", "crispEdges");
  const ground = verticals.map((vertical, n) => ({ n, bed: vertical.bed ?? y.domain()[1] }));
  block(solid.append("g").attr("fill", "#d4d0c8").selectAll("rect").data(ground).join("rect"), () => y.domain()[0], (item) => item.bed);
  block(solid.append("g").selectAll("rect").data(cells).join("rect"), (cell) => cell.bottom, (cell) => cell.top)
    .attr("fill", (cell) => colour(cell.through));
  const covered = verticals.map((vertical, n) => ({ ...vertical, n })).filter((vertical) => known(vertical.soffit));
  block(solid.append("g").attr("class", "deck").attr("fill", "#6b6b6b").selectAll("rect").data(covered).join("rect"),
    (item) => item.soffit, (item) => item.top);

  const [perMetreX, perMetreY] = [x(1) - x(0), y(0) - y(1)];
  const notes = [`${section.span[0] === section.span[1] ? "At" : "The"} ${when(section.span)}.`];
  notes.push(`Heights are drawn at ${figure(perMetreY / perMetreX, 2)} times the scale of distances.`);
  if (verticals.some((vertical) => known(vertical.firstBed))) {
    const line = d3.line((_, n) => x((n + 0.5) * spacing), (vertical) => y(vertical.firstBed)).defined((vertical) => known(vertical.firstBed));
    rimmed(inside.append("g").attr("class", "first-bed").attr("stroke-dasharray", "5 5"), line(verticals), 1.4);
    notes.push(`The dashed line is the first bed${section.span[0] === section.span[1] ? "" : ", and the ground is the last"}.`);
  }
  if (layered && cells.length) {
    const everyColumn = Math.ceil(26 / (perMetreX * spacing));
    const everyLayer = Math.ceil(13 / (perMetreY * d3.median(cells, (cell) => planes[cell.k + 1] - planes[cell.k])));
    const chosen = cells.filter((cell) => cell.n % everyColumn === Math.floor(everyColumn / 2) && cell.k % everyLayer === 0);
    // An arrow is the way that the water goes in a set time, so it is stretched as the section is.
    const pace = d3.quantile(chosen, 0.95, (cell) => Math.hypot(cell.lateral * perMetreX, cell.upward * perMetreY));
    const strongest = d3.max(cells, (cell) => Math.hypot(cell.lateral, cell.upward));
    if (pace > 0 && strongest > 1e-5) {
      const seconds = Number((24 / pace).toPrecision(1));
      rimmed(inside.append("g").attr("class", "arrows"), chosen.map((cell) => {
        const [dx, dy] = [cell.lateral * seconds * perMetreX, -cell.upward * seconds * perMetreY];
        return arrow(x((cell.n + 0.5) * spacing) - dx / 2, y((cell.bottom + cell.top) / 2) - dy / 2, dx, dy);
      }).join(""), 0.9);
      notes.push(`An arrow is as long as the ${section.slice ? "" : "secondary "}flow goes in ${figure(seconds)} s;`
        + ` the strongest is ${figure(strongest, 2)} m/s.`);
    }
  }
  holder.append("p").attr("class", "note").text(notes.join(" "));
  const readout = holder.append("p").attr("class", "readout");
  svg.on("pointerleave", () => readout.text("")).on("pointermove", (event) => {
    const [left, above] = d3.pointer(event);
    const [n, z] = [Math.floor(x.invert(left) / spacing), y.invert(above)];
    const cell = cells.find((other) => other.n === n && z >= other.bottom && z < other.top);
    const inPlane = cell && layered ? `, to the right ${figure(cell.lateral, 2)} m/s, upward ${figure(cell.upward, 2)} m/s` : "";
    readout.text(cell ? `${title} ${figure(cell.through)} m/s${inPlane}` : "");
  });
}
