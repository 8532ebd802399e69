// Everything that the page says in words.

const FIRST_ROWS = 200;

const STATUS_BADGES = {
  optimal: ["Proved optimal", "good"],
  feasible: ["Stopped early", "caution"],
  unknown: ["No design found", "caution"],
  infeasible: ["Infeasible", "bad"],
};

function statusBadge({ status, holds, k }) {
  if (status) return STATUS_BADGES[status];
  if (k === null) return null;
  return holds ? ["Holds", "good"] : ["Does not hold", "bad"];
}

/** Two large figures and three small ones, each as [name, text]. */
function keyFigures(result, network) {
  const sites = ["Sites", formatNumber(network.sites.length)];
  const links = (name, role) => [name, formatNumber(network.links.filter((link) => link.role === role).length)];
  const cost = (value) => (value === null ? "none" : formatCost(value, result.unit));
  if (!result.status) {
    return [
      ["Connectivity", formatNumber(result.connectivity)],
      ["Single points of failure", formatNumber(result.cut_nodes.length)],
      sites,
      ["Links", formatNumber(network.links.length)],
      ["No way round", formatNumber(result.bridges.length)],
    ];
  }
  const bound = ["Proved bound", cost(result.bound)];
  const time = ["Time", formatSeconds(result.seconds)];
  if (result.cost === null) {
    const best = result.status === "infeasible" ? ["Largest possible k", String(result.largest_k ?? "none")] : bound;
    return [["Required k", String(result.k)], best, sites, links("Built links", "built"), time];
  }
  const percent = result.status === "optimal" ? 0 : Number((result.gap * 100).toPrecision(3));
  const gap = ["Proved gap", result.gap === null ? "unbounded" : `${formatNumber(percent)}%`];
  return [["Cost", cost(result.cost)], gap, sites, links("Built links", "built"), links("New links", "bought")];
}

function showSummary(result, picture, network) {
  document.title = `${picture.title} · kconnect`;
  const asked = `${result.k === null ? "" : `k = ${result.k} · `}${result.failures} failures`;
  byId("command").textContent = `kconnect ${result.status ? "solve" : "check"} · ${asked}`;
  byId("title").textContent = picture.title;
  byId("verdict").textContent = picture.verdict;
  const badge = statusBadge(result);
  Object.assign(byId("status"), { hidden: !badge, textContent: badge?.[0], className: badge?.[1] });
  keyFigures(result, network).forEach(([name, text], i) => {
    const value = element("dd", text.length > 13 ? "long" : "", text);
    byId("figures").append(element("div", i < 2 ? "large" : "", element("dt", "", name), value));
  });
}

function weaknessText(result, network) {
  if (result.witness) {
    const [failures, lost] = [network.weakestSet(), listed(network.named(result.witness.cut_off), describe)];
    const pairs = result.witness.failed_links.map((names) => ({ ends: network.named(names) }));
    const causes = [...failures.filter((item) => !item.ends), ...pairs];
    const premise = result.status ? "Even with every candidate built, " : "As the network stands, ";
    if (causes.length === 0) return `${premise}nothing joins ${lost} to the rest.`;
    return `${premise}losing ${listed(causes, describe)} cuts off ${lost}.`;
  }
  if (result.reason) return result.reason[0].toUpperCase() + result.reason.slice(1).replace(/\.?$/, ".");
  if (result.status && result.cut_nodes.length > 0) {
    return "This design was asked to survive link failures only. The failure of one site can still split it.";
  }
  return "";
}

/** Lists `items` as buttons. A long list shows its start, and the rest on request. */
function showList(section, items, contentOf, actions) {
  section.hidden = items.length === 0;
  section.querySelector("h2 span").textContent = formatNumber(items.length);
  const list = section.querySelector("ul");
  const addRows = (some) => {
    for (const item of some) {
      const button = element("button", "", ...contentOf(item).map((text) => element("span", "", text)));
      button.onclick = () => actions.choose(item);
      button.onpointerenter = button.onfocus = () => actions.highlight(item);
      button.onpointerleave = button.onblur = () => actions.highlight(null);
      list.append(element("li", "", button));
    }
  };
  const first = list.className === "chips" ? FIRST_ROWS / 5 : FIRST_ROWS;
  addRows(items.slice(0, first));
  if (items.length <= first) return;
  const more = list.appendChild(element("li", "more", element("button", "", `Show all ${formatNumber(items.length)}`)));
  more.firstChild.onclick = () => {
    more.remove();
    addRows(items.slice(first));
  };
}

/** Says what the present failures do. */
function showImpact({ failures, cutOff, canFail, sites }) {
  let [title, tone, text] = ["What if something fails?", "", "Click sites or links to fail them."];
  if (cutOff.length > 0) {
    [title, tone] = [`${counted(cutOff.length, "site")} cut off`, "bad"];
    text = listed(cutOff, describe, 5) + (failures.length > 0 ? `, by losing ${listed(failures, describe, 4)}.` : ".");
  } else if (failures.length > 0) {
    [title, tone] = sites.every((site) => site.failed) ? ["No site is left", "bad"] : ["Still connected", "good"];
    text = `Nothing is cut off by losing ${listed(failures, describe, 4)}.`;
  }
  Object.assign(byId("impact-title"), { textContent: title, className: tone });
  byId("impact-text").textContent = text;
  byId("impact").hidden = !canFail && cutOff.length === 0;
  byId("restore").hidden = !canFail || failures.length === 0;
}

const LINK_ROLES = { built: "Built link", bought: "New link", candidate: "Candidate link" };

function showLegend({ sites, links, failures, cutOff }) {
  const entries = [
    ...Object.entries(LINK_ROLES).map(([role, name]) => [role, name, links.some((link) => link.role === role)]),
    ["cut-node", "Single point of failure", sites.some((site) => site.cutNode)],
    ["guessed", "No coordinates", sites.some((site) => site.guessed)],
    ["failed", "Failed", failures.length > 0],
    ["cut-off", "Cut off", cutOff.length > 0],
  ].filter(([, , present]) => present);
  byId("legend").replaceChildren(...entries.map(([key, name]) => element("li", "", element("i", `key ${key}`), name)));
  byId("legend").hidden = entries.length === 0;
}

function tooltipText(item, unit, canFail) {
  const facts = item.ends
    ? [LINK_ROLES[item.role], item.cost !== 0 && formatCost(item.cost, unit)]
    : [
        item.shown !== item.name && !item.shown.endsWith(`(${item.name})`) && item.name,
        counted(item.neighbours.length, "link"),
        item.cutNode && "single point of failure",
        item.guessed && "no coordinates",
      ];
  const action = canFail && `Click to ${item.failed ? "restore" : "fail"} it`;
  return [describe(item), facts.filter(Boolean).join(" · "), action].filter(Boolean).join("\n");
}

function showTooltip(text, px, py) {
  const tooltip = byId("tooltip");
  Object.assign(tooltip, { hidden: !text, textContent: text });
  if (!text) return;
  const { clientWidth, clientHeight } = tooltip.parentElement;
  const beside = (at, size) => (at < size / 2 ? [`${at + 14}px`, "auto"] : ["auto", `${size - at + 14}px`]);
  [tooltip.style.left, tooltip.style.right] = beside(px, clientWidth);
  [tooltip.style.top, tooltip.style.bottom] = beside(py, clientHeight);
}
