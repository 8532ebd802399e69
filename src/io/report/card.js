// What is said on the map: the card of the present failures or routes, the legend and the tooltip.

const harmText = (harm, { weighted }) => (weighted ? `a weight of ${formatNumber(harm)}` : counted(harm, "site"));

/** Each of these gives the card's title, tone and text. */
function routesCard({ routes: { from, to, paths, cut }, supplies, lengthUnit }) {
  if (!to && from.supply) return [from.shown, "", "This site is a supply."];
  if (!to && supplies.length === 0) return [from.shown, "", "No other site is served."];
  const way = `from ${from.shown} to ${to?.shown ?? "a supply"}`;
  if (paths.length === 0) return [`No route ${way}`, from.need > 0 ? "bad" : "", ""];
  const title = paths.length === 1 ? `One route ${way}` : `${paths.length} disjoint routes ${way}`;
  const measured = paths.at(-1).length > 0;
  const lengthOf = ({ length, links }) => (measured ? formatCost(length, lengthUnit) : counted(links.length, "link"));
  const short = paths.length < Math.min(from.need, to?.need ?? Infinity);
  const why = short || paths.length === 1 ? ` Losing ${listed(cut, describe, 4)} would part them.` : "";
  return [title, short ? "bad" : "good", `Length: ${listed(paths, lengthOf, 5)}.${why}`];
}

/** With weights or mixed needs, the harm is not simply the number of sites that are cut off. */
function harmNote(network) {
  const { cutOff, failureCount, sites, weighted } = network;
  const owed = cutOff.filter((site) => site.need > failureCount);
  const weight = (some) => formatNumber(some.reduce((sum, site) => sum + site.weight, 0));
  if (owed.length < cutOff.length && sites.some((site) => site.need > failureCount)) {
    const share = weighted && owed.length > 0 ? `, of weight ${weight(owed)}` : "";
    return ` The requirement covers ${owed.length > 0 ? formatNumber(owed.length) : "none"} of them${share}.`;
  }
  return weighted ? ` Their weight is ${weight(cutOff)}.` : "";
}

function guardCard(network) {
  const { withheld, failures, cutOff } = network;
  const link = describe(withheld);
  if (!withheld.guard) return [`${link} guards nothing`, "", "The design meets the requirement without it."];
  const purpose = failures.length > 0 ? `guards against losing ${listed(failures, describe, 4)}` : "is the only way";
  const loss = `${counted(cutOff.length, "site")} would ${failures.length > 0 ? "then " : ""}be cut off`;
  return [`${link} ${purpose}`, "", `Without it, ${loss}: ${listed(cutOff, describe, 5)}.${harmNote(network)}`];
}

function failuresCard(network) {
  const { failures, cutOff, sites } = network;
  const losses = listed(failures, describe, 4);
  if (cutOff.length > 0) {
    const text = listed(cutOff, describe, 5) + (failures.length > 0 ? `, by losing ${losses}.` : ".");
    return [`${counted(cutOff.length, "site")} cut off`, "bad", text + harmNote(network)];
  }
  if (failures.length === 0) {
    const purpose = network.links.some((link) => link.guard && !link.absent) ? ", or a new link for its purpose" : "";
    return ["What if something fails?", "", `Click a site for its routes${purpose}. Shift+click fails a site or link.`];
  }
  const verdict = sites.every((site) => site.failed) ? ["No site is left", "bad"] : ["Still connected", "good"];
  return [...verdict, `Nothing is cut off by losing ${losses}.`];
}

function showImpact(network) {
  const { routes, withheld, failures, cutOff, canFail, supplies } = network;
  const [title, tone, text] = (routes ? routesCard : withheld ? guardCard : failuresCard)(network);
  Object.assign(byId("impact-title"), { textContent: title, className: tone });
  byId("impact-text").textContent = text;
  byId("impact").hidden = !canFail && cutOff.length === 0;
  byId("fail-site").hidden = !routes;
  byId("route-here").hidden = !routes || supplies.length > 0;
  byId("restore").hidden = !canFail || !(routes || withheld || failures.length > 0);
  byId("restore").textContent = failures.length > 0 ? "Restore all" : "Close";
}

const LINK_ROLES = { built: "Built link", bought: "New link", candidate: "Candidate link", unused: "Not used" };

function showLegend({ sites, strands, supplies, failures, cutOff, cutNodes, weakPoints, routes, withheld }) {
  const drawn = (role) => strands.some(({ link }) => link.role === role && !link.absent);
  const entries = [
    ...Object.entries(LINK_ROLES).map(([role, name]) => [role, name, drawn(role)]),
    ["route", "Route", routes?.paths.length > 0],
    ["served", "Served site", sites.some(isRelay)],
    ["relay", "Relay", sites.some(isRelay)],
    ["supply", "Supply", supplies.length > 0],
    ["unmet", "Need not met", sites.some((site) => site.unmet)],
    ["weak", "Weak point, by harm", weakPoints.length > 0 && !routes && !withheld && failures.length === 0],
    ["cut-node", "Site that it hangs on", cutNodes.length > 0],
    ["guessed", "No coordinates", sites.some((site) => site.guessed)],
    ["failed", "Failed", failures.length > 0],
    ["cut-off", "Cut off", cutOff.length > 0],
  ].filter(([, , present]) => present);
  byId("legend").replaceChildren(...entries.map(([key, name]) => element("li", "", element("i", `key ${key}`), name)));
  byId("legend").hidden = entries.length === 0;
}

function clickHint(item, isPlan) {
  if (item.failed) return "Click to restore it";
  if (!item.ends) return "Click for its routes, Shift+click to fail it";
  if (item.guard !== undefined) return "Click for its purpose, Shift+click to fail it";
  return item.role === "bought" && isPlan ? "Click to fail it; --explain adds its purpose" : "Click to fail it";
}

function tooltipText(item, network, { unit, status: isPlan }) {
  const facts = item.ends
    ? [LINK_ROLES[item.role], item.cost !== 0 && formatCost(item.cost, unit)]
    : [
        item.shown !== item.name && !item.shown.endsWith(`(${item.name})`) && item.name,
        item.supply ? "supply" : isRelay(item) && "relay",
        item.reliable && "reliable",
        item.unmet && `need ${item.need} not met`,
        network.weighted && item.need > 0 && `weight ${formatNumber(item.weight)}`,
        counted(item.links.filter((link) => !link.absent).length, "link"),
        item.cutNode && "single point of failure",
        item.guessed && "no coordinates",
      ];
  const harm = item.harm !== undefined && `Its failure cuts off ${harmText(item.harm, network)}`;
  const hint = network.canFail && clickHint(item, isPlan);
  return [describe(item), facts.filter(Boolean).join(" · "), harm, hint].filter(Boolean).join("\n");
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
