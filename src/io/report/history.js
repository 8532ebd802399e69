// The chart of the best design's cost and the proved bound over time.

const CHART = { left: 48, right: 328, top: 6, bottom: 104 };

/** The costs to show. The first bounds are often near 0, and would flatten the part where the two lines meet. */
function costRange(steps) {
  const { cost, bound } = steps.at(-1);
  const end = cost ?? bound;
  const high = steps.reduce((most, step) => Math.max(most, step.cost ?? end), end);
  const floor = (bound ?? end) - Math.max(2 * (high - (bound ?? end)), Math.abs(end) * 0.1);
  const low = steps.reduce((least, step) => (step.bound >= floor ? Math.min(least, step.bound ?? end) : least), end);
  const margin = Math.max((high - low) * 0.1, Math.abs(end) * 1e-3) || 1;
  return [low - margin, high + margin];
}

function showHistory(section, result) {
  const steps = [...result.statistics.history, result].filter((step) => step.cost !== null || step.bound !== null);
  if (steps.length === 0 || result.status === "infeasible") return;
  section.hidden = false;
  const svg = section.querySelector("svg");
  const add = (tag, attributes, text = "") => {
    const node = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.textContent = text;
  };

  const [low, high] = costRange(steps);
  const duration = steps.reduce((longest, step) => Math.max(longest, step.seconds), 1e-6);
  const x = (seconds) => CHART.left + (seconds / duration) * (CHART.right - CHART.left);
  const y = (cost) => CHART.bottom - (Math.max(cost - low, 0) / (high - low)) * (CHART.bottom - CHART.top);

  const tick = roundStep((high - low) / 2);
  const size = Math.max(high, -low);
  const notation = size >= 1e15 || size < 1e-3 ? "scientific" : size >= 1e6 ? "compact" : "standard";
  for (let i = Math.ceil(low / tick); i * tick <= high; i++) {
    add("path", { class: "grid", d: `M${CHART.left} ${y(i * tick)}H${CHART.right}` });
    const text = (i * tick + 0).toLocaleString("en", { notation, maximumSignificantDigits: 6 });
    add("text", { x: CHART.left - 6, y: y(i * tick) + 3.5, "text-anchor": "end" }, text);
  }
  add("text", { x: CHART.left, y: CHART.bottom + 16 }, "0");
  add("text", { x: CHART.right, y: CHART.bottom + 16, "text-anchor": "end" }, formatSeconds(duration));

  // Each value holds until the next one is known.
  const staircase = (key, known) =>
    known.flatMap((step, i) => [step, known[i + 1] ?? step].map(({ seconds }) => `${x(seconds)} ${y(step[key])}`));
  const both = steps.filter((step) => step.cost !== null && step.bound !== null);
  const band = [...staircase("cost", both), ...staircase("bound", both).reverse()];
  if (band.length > 0) add("path", { class: "gap", d: `M${band.join("L")}Z` });
  for (const [key, name] of [["bound", "bound"], ["cost", "best"]]) {
    const known = steps.filter((step) => step[key] !== null && step[key] >= low);
    if (known.length === 0) continue;
    add("path", { class: name, d: `M${staircase(key, known).join("L")}` });
    add("circle", { class: name, cx: x(known.at(-1).seconds), cy: y(known.at(-1)[key]), r: 2.5 });
  }
}
