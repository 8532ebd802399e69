// Elements and wording. Strings only ever become text nodes, never markup.

const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

function formatNumber(value, leastDecimals = 0) {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return String(Number(value.toPrecision(4)).toExponential());
  const decimals = { minimumFractionDigits: Number.isInteger(value) ? 0 : leastDecimals, maximumFractionDigits: 2 };
  return value.toLocaleString("en", size >= 1 ? decimals : { maximumSignificantDigits: 4 });
}

const formatCost = (value, unit) => formatNumber(value, 2) + (unit ? ` ${unit}` : "");
const twoDigits = (value) => formatNumber(Number(value.toPrecision(2)));

function formatSeconds(seconds) {
  if (seconds >= 7200) return `${twoDigits(seconds / 3600)} h`;
  if (seconds >= 100) return `${twoDigits(seconds / 60)} min`;
  return seconds >= 0.1 ? `${twoDigits(seconds)} s` : `${twoDigits(seconds * 1000)} ms`;
}

const counted = (count, noun) => `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;

/** "a, b and c", or "a, b and 7 more". */
function listed(items, describe, most = 8) {
  const words = items.slice(0, most).map(describe);
  if (items.length > most) words.push(`${formatNumber(items.length - most)} more`);
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words.join("");
}

/** The largest of 1, 2 and 5 times a power of ten that is at most `limit`. */
function roundStep(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}
