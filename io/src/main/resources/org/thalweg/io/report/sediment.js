"use strict";
// The moving bed: where it has fallen and risen, the scour at the obstacles, and the sediment's ledger.

const BED_CHANGE = { name: "change", title: "Bed change", unit: "m", colour: (share) => d3.interpolateBrBG(1 - share), signed: true };

/** Curves against the seconds of the bed's own time. */
function bedTimeChart(parent, curves, options) {
  const { unit, seconds } = clockFor(contents.sediment.seconds);
  const scaled = curves.map((curve) => ({ ...curve, x: curve.x.map((time) => time / seconds) }));
  return lineChart(parent, scaled, { xTitle: `the bed's time (${unit})`, zero: true, ...options });
}

function movingBed() {
  const { sediment } = contents;
  if (!sediment) return;
  const { picture, span } = frames[moments - 1];
  const section = chapter("bed", "Erosion and deposition", `At ${when(span)}. Green has eroded, and brown has been deposited.`);
  const [lowest = 0, highest = 0] = d3.extent(unpack(picture, "change"));
  const { unit, seconds } = clockFor(sediment.seconds);
  facts(section, [
    ["The bed's time", `${figure(sediment.seconds / seconds, 5)} ${unit}`],
    ["Deepest erosion", `${figure(Math.max(0, -lowest), 2)} m`],
    ["Highest deposit", `${figure(Math.max(0, highest), 2)} m`],
  ]);
  const size = Math.max(-lowest, highest, 1e-6);
  planView(section, contents.marks.filter((mark) => mark.kind === "obstacle")).show({ ...BED_CHANGE, picture, range: [-size, size] });
}

function scour() {
  const { holes = [], approach } = contents.sediment ?? {};
  if (!holes.length) return;
  const section = chapter("scour", "Scour", "The greatest fall of the bed beside each named obstacle. HEC-18's estimate for a pier"
    + " is the CSU equation, ys = 2.0 K1 K2 K3 a^0.65 y1^0.35 Fr^0.43. It is meant for design: it gives the final depth, and"
    + " mostly errs on the deep side. The width a is taken across the flow, which accounts for the angle of attack, so K2 is 1.");
  for (const { depth, estimate } of holes) {
    section.append("h3").text(depth.name);
    const computed = ["Scour at the end", `${figure(depth.y.at(-1))} m`];
    const curves = [{ ...depth, name: "computed" }];
    if (estimate) {
      curves.push({ name: "HEC-18", x: d3.extent(depth.x), y: [estimate.scour, estimate.scour], dashed: true });
      facts(section, [
        computed,
        ["HEC-18", `${figure(estimate.scour)} m` + (estimate.limited ? `, its limit of ${figure(estimate.scour / estimate.width)} a` : "")],
        ["Width a", `${figure(estimate.width)} m`],
        ["Depth y1", `${figure(estimate.depth)} m`],
        ["Speed", `${figure(estimate.speed)} m/s`],
        ["Fr", figure(estimate.froude, 2)],
        ["K1", `${estimate.k1.toFixed(1)}, ${estimate.nose.toLowerCase()}`],
        ["K3", "1.1"],
      ]);
      const place = (position) => toStep(position, (plan.x[1] - plan.x[0]) / plan.stride / 2);
      section.append("p").attr("class", "note").text(`The approach flow (${when(approach)}) is read at x ${place(estimate.x)},`
        + ` y ${place(estimate.y)}, and its depth counts from the first bed.`);
    } else {
      facts(section, [computed]);
      section.append("p").attr("class", "note").text("HEC-18's estimate is for a pier that stands out of a current with"
        + " water on both its sides, so there is none for this obstacle.");
    }
    bedTimeChart(section, curves, { yTitle: "depth of scour (m)", height: 220 });
  }
}

function sedimentLedger() {
  const { sediment } = contents;
  if (!sediment) return;
  const section = chapter("sediment", "Sediment ledger", "What has entered or been eroded has left, been deposited, or is in"
    + " suspension. The imbalance is the difference as a share of the larger side.");
  const titles = { in: "Entered", out: "Left", deposited: "Deposited", eroded: "Eroded", suspended: "In suspension" };
  facts(section, [
    ...sediment.ledger.map((curve) => [titles[curve.name], `${figure(curve.y.at(-1), 4)} kg`]),
    ["Largest imbalance", figure(sediment.imbalance)],
  ]);
  bedTimeChart(section, sediment.ledger.map((curve) => ({ ...curve, name: titles[curve.name].toLowerCase() })), { yTitle: "mass (kg)" });
}
