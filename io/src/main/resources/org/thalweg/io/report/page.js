"use strict";
// The report, from top to bottom. Users' text is only ever set as text.

const main = d3.select("main");
const { frames, summary, profile, gauges, limit, errors } = contents;
const moments = contents.averaged ? frames.length - 1 : frames.length;
const followers = [];

/** Colours whose lightness changes evenly. Each range holds for all times. */
const FIELDS = [
  { name: "depth", title: "Depth", unit: "m", colour: (share) => d3.interpolateCividis(1 - share) },
  { name: "level", title: "Level", unit: "m", colour: d3.interpolateViridis, floating: true },
  { name: "speed", title: "Speed", unit: "m/s", colour: d3.interpolateViridis, flow: true },
  { name: "stress", title: "Bed stress", unit: "Pa", colour: d3.interpolateInferno },
  { name: "vorticity", title: "Vorticity", unit: "1/s", colour: (share) => d3.interpolateRdBu(1 - share), signed: true },
  ...(frames[0].picture.fields.change ? [BED_CHANGE] : []),
].map((field) => ranged(field, frames));

function chapter(id, title, note) {
  const section = main.append("section").attr("id", id);
  section.append("h2").text(title);
  if (note) section.append("p").attr("class", "note").text(note);
  return section;
}

function opening() {
  document.title = contents.title || document.title;
  main.append("h1").text(document.title);
  main.append("p").attr("class", "note").text([`Thalweg ${contents.version}`, plan.crs].filter(Boolean).join(", "));
  for (const warning of summary?.warnings ?? []) main.append("p").attr("class", "warning").text(warning);
  const grid = ["Columns", plan.cells.map((count) => figure(count)).join(" \u00d7 ")];
  if (!summary) {
    main.append("p").attr("class", "warning").text(`This run had not finished when the report was written: it was still`
      + ` going, or it was stopped, or it failed. The results reach ${duration(lastSecond)}.`);
    return facts(main, [grid]);
  }
  return facts(main, [
    ["Simulated", duration(summary.simulated_seconds)],
    grid,
    ["Wet cells", figure(summary.wet_cells)],
    ["Steps", figure(summary.steps)],
    ["Wall time of the steps", `${figure(summary.stepping_seconds)} s`],
    ["Nodes", figure(summary.nodes)],
    ["Volume error", figure(summary.volume_error)],
    ...(contents.sediment ? [["Sediment error", figure(summary.sediment_error)]] : []),
  ]);
}

function maps() {
  const notes = ["Speed, its arrows and vorticity are those of the depth-mean flow; red turns anticlockwise.",
    "The colours leave out the most extreme half percent, so point at the map to read a value. Drag to move it."];
  if (contents.sediment && contents.averaged) notes.push("The means are drawn over the last bed.");
  if (plan.stride > 1) notes.push(`The maps show one column in ${plan.stride} each way.`);
  if (moments < plan.records) notes.push(`They show ${moments} of the ${plan.records} times in maps.nc.`);
  const section = chapter("maps", "Maps", notes.join(" "));
  const choices = section.append("div").attr("class", "controls");
  const player = section.append("div").attr("class", "controls");
  const view = planView(section, [...(profile ? [{ ...profile, name: "", dashed: true }] : []), ...contents.marks]);
  const extremes = section.append("p").attr("class", "note extremes");
  let field = FIELDS[0];
  let index = moments - 1;
  let timer;

  const buttons = choices.selectAll("button").data(FIELDS).join("button").text((choice) => choice.title)
    .on("click", (_, choice) => { field = choice; show(index); });
  const play = player.append("button").text("Play").property("disabled", moments < 2);
  const slider = player.append("input").attr("type", "range").attr("aria-label", "Time").attr("max", moments - 1)
    .on("input", (event) => { pause(); show(Number(event.target.value)); });
  const mean = player.append("button").text("Mean").property("hidden", !contents.averaged)
    .on("click", () => { pause(); show(index === moments ? moments - 1 : moments); });
  const label = player.append("output");

  function show(chosen) {
    index = chosen;
    const { picture, span } = frames[index];
    buttons.attr("aria-pressed", (choice) => choice === field);
    mean.attr("aria-pressed", index === moments);
    slider.property("value", index);
    label.text(when(span));
    view.show({ ...field, picture, arrows: field.flow && field.range[1] });
    const [least, most] = d3.extent(unpack(picture, field.name));
    const step = picture.fields[field.name].step;
    extremes.text(known(least) ? `${field.title} in this map: ${toStep(least, step)} to ${toStep(most, step)} ${field.unit}.` : "All is dry.");
    followers.forEach((follow) => follow(index));
  }
  function pause() {
    clearInterval(timer);
    timer = undefined;
    play.text("Play");
  }
  play.on("click", () => {
    if (timer) return pause();
    play.text("Pause");
    show(index >= moments - 1 ? 0 : index + 1);
    timer = setInterval(() => (index >= moments - 1 ? pause() : show(index + 1)), 250);
  });
  show(index);
}

function crossSections() {
  if (!contents.sections.length) return;
  const note = contents.sections[0].slice ? "" : !contents.sections[0].planes.length
    ? "Seen looking downstream. The results hold no 3D flow, so there is no secondary flow to show."
    : "Seen looking downstream. The arrows are the secondary flow: the vertical velocity, and the part of the"
      + " horizontal velocity that is square to its own depth mean.";
  const section = chapter("sections", "Cross-sections", note);
  contents.sections.forEach((cut) => sectionView(section, cut));
}

/** How far along the profile its nearest point to an observation lies. */
const chainage = (row) => profile.distance[d3.minIndex(profile.x, (x, n) => Math.hypot(x - row.x, profile.y[n] - row.y))];
const compared = errors ? errors.rows.filter((row) => known(row.computed)) : [];

function longProfile() {
  if (!profile) return;
  const section = chapter("profile", "Long profile", "Along the dashed line of the map, at the time that the map shows.");
  const curve = (index, colour) => ({ name: `level, ${when(frames[index].span)}`, x: profile.distance, y: profile.levels[index], colour });
  const levels = (index) => [...(index < moments ? [curve(index, PALETTE[0])] : []), ...(contents.averaged ? [curve(moments, PALETTE[2])] : [])];
  const bed = { name: "bed", x: profile.distance, y: profile.bed, colour: "#7a6a55" };
  const beds = (index) => (profile.beds.length ? [{ ...bed, y: profile.beds[index] }, { ...bed, name: "first bed", dashed: true }] : [bed]);
  const observed = errors ? [{ name: "observed", x: compared.map(chainage), y: compared.map((row) => row.observed), dots: true, colour: PALETTE[1] }] : [];
  const xTitle = "distance (m)";
  for (const [others, yTitle] of [[beds, "elevation (m)"], [() => observed, "level (m)"]]) {
    const range = d3.extent([...profile.levels.flat(), ...frames.flatMap((_, index) => others(index)).flatMap((other) => other.y)]);
    const draw = lineChart(section, [...levels(moments - 1), ...others(moments - 1)], { xTitle, yTitle, range });
    followers.push((index) => draw([...levels(index), ...others(index)]));
  }
}

function observations() {
  if (!errors) return;
  const section = chapter("errors", "Observed levels", `${errors.file}, against the computed level (${when(errors.span)})`
    + " of the nearest wet column. An error is computed less observed.");
  const error = (row) => row.computed - row.observed;
  const metres = (value) => (known(value) ? toStep(value, errors.rms < 0.01 ? 1e-4 : 1e-3) : "none");
  facts(section, [
    ["Points compared", `${compared.length} of ${errors.rows.length}`],
    ["RMS error", `${metres(errors.rms)} m`],
    ["Mean error", `${metres(errors.bias)} m`],
    ["Largest error", `${metres(error(d3.greatest(compared, (row) => Math.abs(error(row)))))} m`],
  ]);
  if (compared.length < errors.rows.length) {
    section.append("p").attr("class", "warning").text("Points with no water near them are left out of these figures.");
  }
  if (profile) {
    lineChart(section, [{ name: "error", x: compared.map(chainage), y: compared.map(error), dots: true, colour: PALETTE[1] }],
      { xTitle: "distance along the profile (m)", yTitle: "error (m)", zero: true, height: 220 });
  }
  const details = section.append("details");
  details.append("summary").text("Every point");
  table(details, ["Point", "x", "y", "Observed (m)", "Computed (m)", "Error (m)", "Distance to water (m)"],
    errors.rows.map((row, n) => [n + 1, row.x, row.y, metres(row.observed), metres(row.computed ?? NaN),
      metres(known(row.computed) ? error(row) : NaN), figure(row.away, 2)]));
}

function hydrographs() {
  if (!gauges || !(gauges.boundaries.length + gauges.sections.length + gauges.levels.length + gauges.forces.length
    + gauges.passages.length + gauges.lifts.length)) return;
  const section = chapter("hydrographs", "Hydrographs", gauges.omitted ? `${gauges.omitted} more gauges are in series.nc.` : "");
  // What mostly leaves is drawn upward, so that it can be compared with what enters.
  const boundaries = gauges.boundaries.map((curve) => (d3.sum(curve.y) < 0
    ? { ...curve, name: `${curve.name} (out)`, y: curve.y.map((value) => (known(value) ? -value : null)) }
    : { ...curve, name: `${curve.name} (in)` }));
  for (const [title, curves, yTitle] of [
    ["Discharge at the boundaries and sections", [...boundaries, ...gauges.sections], "discharge (m\u00b3/s)"],
    ["Level at the probes", gauges.levels, "level (m)"],
    ["Depth-mean speed at the probes", gauges.speeds, "speed (m/s)"],
    ["Horizontal force on the obstacles", gauges.forces, "force (N)"],
    ["Discharge of the culverts and gates", gauges.passages, "discharge (m\u00b3/s)"],
    ["Drag on the decks", gauges.drags, "force (N)"],
    ["Lift on the decks, with their buoyancy", gauges.lifts, "force (N)"],
    ["Overturning moment on the decks", gauges.moments, "moment (N m)"],
  ]) {
    if (curves.length) {
      section.append("h3").text(title);
      timeChart(section, curves, { yTitle });
    }
  }
}

function ledger() {
  if (!gauges) return;
  const section = chapter("ledger", "Volume ledger", "The two curves coincide if no water is made or lost."
    + " They level off when the flow is steady. The imbalance is their difference as a share of the volume.");
  const cubic = (value) => `${figure(value, 6)} m\u00b3`;
  facts(section, [
    ["In the domain", cubic(gauges.volume)],
    ["Entered", cubic(gauges.volumeIn)],
    ["Left", cubic(gauges.volumeOut)],
    ...gauges.passed.map(({ name, volume }) => [`Through ${name}`, cubic(volume)]),
    ["Largest imbalance", figure(d3.max(gauges.imbalance.y))],
  ]);
  // Rounding error in a closed basin must not fill the chart.
  const range = d3.extent([...gauges.ledger.flatMap((curve) => curve.y), 1e-6 * gauges.volume, -1e-6 * gauges.volume]);
  timeChart(section, [gauges.ledger[0], { ...gauges.ledger[1], dashed: true }], { yTitle: "volume (m\u00b3)", height: 220, range });
  timeChart(section, [gauges.imbalance], { yTitle: "imbalance", height: 160, zero: true });
}

function stepLimit() {
  const what = limit.estimated ? "Time for the surface flow to cross a cell" : "Longest step";
  const section = chapter("limit", "Where the time step is limited", `At ${when([limit.time, limit.time])}. `
    + (limit.estimated ? "The step is a share of the shortest time in which the flow crosses a cell; this map estimates"
      + " that from the surface velocity. " : "The run takes the shortest step that any column allows. ")
    + "A lone bright spot in shallow water often marks a flaw in the terrain that slows the whole run.");
  if (summary?.steps) facts(section, [["Mean step of the run", `${figure(summary.simulated_seconds / summary.steps)} s`]]);
  if (!limit.spots.length) return section.append("p").text("No water moves.");
  planView(section, limit.spots.map((spot, n) => ({ name: n + 1, x: [spot.x], y: [spot.y] }))).show({
    picture: limit.picture,
    name: "rate",
    title: limit.estimated ? "Cells crossed" : "Steps needed",
    unit: "per s",
    colour: d3.interpolateMagma,
    range: [0, 1 / limit.spots[0].seconds],
  });
  const place = (position) => toStep(position, (plan.x[1] - plan.x[0]) / plan.stride / 2);
  return table(section, ["Place", "x", "y", `${what} (s)`, "Depth (m)", "Speed (m/s)"], limit.spots.map((spot, n) =>
    [n + 1, place(spot.x), place(spot.y), figure(spot.seconds), figure(spot.depth), figure(spot.speed)]));
}

function sources() {
  const section = chapter("case", "The case");
  section.append("pre").text(contents.caseText || "This case was made by a program and has no text.");
  if (summary) {
    const details = section.append("details");
    details.append("summary").text("summary.json");
    details.append("pre").text(JSON.stringify({ ...summary, thalweg_case: undefined }, null, 2));
  }
}

for (const part of [opening, maps, movingBed, scour, eddies, crossSections, longProfile, observations, hydrographs, ledger,
  sedimentLedger, stepLimit, sources]) {
  try {
    part();
  } catch (fault) {
    main.append("p").attr("class", "warning fault").text(`This part (${part.name}) could not be drawn: ${fault}`);
  }
}
