// Numbers as people read them, the same in every locale.

const count = (value) => Math.round(value).toLocaleString("en-US");
const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
const percent = (share) => `${(Math.round(1000 * share) / 10 + 0).toFixed(1)}%`;
const smallPercent = (share) => (share < 0.001 ? "under 0.1%" : percent(share));

function scaled(value, base, units, round) {
  let unit = 0;
  for (; Math.abs(value) >= base - 0.05 && unit < units.length - 1; unit++) {
    value /= base;
  }
  return `${Number(round(value))}${units[unit]}`;
}

const bytes = (value) =>
  scaled(value, 1024, [" B", " KiB", " MiB", " GiB", " TiB", " PiB", " EiB"], (rest) => rest.toFixed(1));
const nanos = (value) => scaled(value, 1000, [" ns", " \u00b5s", " ms", " s"], (rest) => rest.toPrecision(3));
const seconds = (value) => (value === 0 ? "0" : nanos(value * 1e9));
