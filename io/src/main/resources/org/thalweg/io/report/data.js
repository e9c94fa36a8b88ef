"use strict";
// The page's data, as the record Contents describes it, and how its numbers are written. Null stands for NaN.

const contents = JSON.parse(document.getElementById("contents").textContent);
const plan = contents.plan;
const columns = plan.x.length - 1;
const rows = plan.y.length - 1;

/** Calls visit with each number of a packed text, and its place. */
function eachNumber(text, visit) {
  const bytes = pako.inflate(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)));
  let number = 0;
  let weight = 1;
  let count = 0;
  for (const byte of bytes) {
    number += (byte & 127) * weight;
    weight *= 128;
    if (byte < 128) {
      visit(number, count++);
      number = 0;
      weight = 1;
    }
  }
}

const unpacked = new Map();

/** One field of a picture, row by row from the south, with NaN where it has no value. The last few are kept. */
function unpack(picture, name) {
  const field = picture.fields[name];
  let values = unpacked.get(field);
  if (!values) {
    const pixels = [];
    eachNumber(picture.pixels, (gap, n) => pixels.push((n ? pixels[n - 1] : -1) + gap));
    values = new Float64Array(columns * rows).fill(NaN);
    let multiple = 0;
    eachNumber(field.values, (number, n) => {
      if (number > 0) {
        multiple += number % 2 ? (number - 1) / 2 : -number / 2;
        values[pixels[n]] = multiple * field.step;
      }
    });
  }
  unpacked.delete(field);
  unpacked.set(field, values);
  if (unpacked.size > 10) unpacked.delete(unpacked.keys().next().value);
  return values;
}

const known = (value) => Number.isFinite(value);

/** To a number of significant digits, but never rounding away units. */
function figure(value, digits = 3) {
  if (!known(value)) return "none";
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential(1);
  return d3.format(Math.abs(value) >= 10 ** digits ? ",.0f" : `,.${digits}~r`)(value);
}

/** With as many decimals as a step has. */
const toStep = (value, step) => d3.format(`.${Math.max(0, Math.ceil(-Math.log10(step) - 1e-9))}f`)(value);

const lastSecond = Math.max(d3.max(contents.frames, (frame) => frame.span[1]), contents.gauges?.imbalance.x.at(-1) ?? 0);
const clockFor = (span) => (span > 4 * 86400 ? { unit: "d", seconds: 86400 }
  : span > 3 * 3600 ? { unit: "h", seconds: 3600 }
  : { unit: "s", seconds: 1 });
const clock = clockFor(lastSecond);
const duration = (seconds) => `${figure(seconds / clock.seconds, 5)} ${clock.unit}`;

/** A span as words: a moment, with its date if the run has one, or a mean. */
function when([from, to]) {
  if (from !== to) return `mean of ${duration(from)} to ${duration(to)}`;
  const date = new Date(Date.parse(contents.start.replace(" ", "T") + "Z") + 1000 * to);
  return duration(to) + (contents.start ? d3.utcFormat(" (%Y-%m-%d %H:%M:%S UTC)")(date) : "");
}

/** The cell between edges that holds a position; -1 outside. */
function cellAt(edges, position) {
  const cell = d3.bisectRight(edges, position) - 1;
  return cell < edges.length - 1 ? cell : -1;
}
