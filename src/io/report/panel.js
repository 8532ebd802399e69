// What the panel beside the map says.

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
    const [points, worst] = [network.weakPoints.length, network.weakPoints[0]?.harm];
    return [
      ["Connectivity", formatNumber(result.connectivity)],
      ["Single points of failure", formatNumber(result.k === 1 ? network.cutNodes.length : points)],
      sites,
      ["Links", formatNumber(network.links.length)],
      ["Worst harm", points > 0 ? formatNumber(worst) : "none"],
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
  byId("command").textContent = `${result.status ? "solve" : "check"} · ${asked}`;
  byId("title").textContent = picture.title;
  byId("verdict").textContent = picture.verdict;
  const badge = statusBadge(result);
  Object.assign(byId("status"), { hidden: !badge, textContent: badge?.[0], className: badge?.[1] });
  keyFigures(result, network).forEach(([name, text], i) => {
    const value = element("dd", text.length > 11 ? "long" : "", text);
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

/** Lists `items` as buttons. A long list shows the `first` of them, and the rest on request. */
function showList(section, items, first, contentOf, actions) {
  section.hidden = items.length === 0;
  section.querySelector("h2 span").textContent = formatNumber(items.length);
  const list = section.querySelector("ul");
  list.replaceChildren();
  const addRows = (some) => {
    for (const item of some) {
      const button = element("button", "", ...contentOf(item).map((text) => element("span", "", text)));
      button.onclick = () => actions.choose(item);
      button.onpointerenter = button.onfocus = () => actions.highlight(item);
      button.onpointerleave = button.onblur = () => actions.highlight(null);
      list.append(element("li", "", button));
    }
  };
  addRows(items.slice(0, first));
  if (items.length <= first) return;
  const more = list.appendChild(element("li", "more", element("button", "", `Show all ${formatNumber(items.length)}`)));
  more.firstChild.onclick = () => {
    more.remove();
    addRows(items.slice(first));
    list.children[first].firstChild.focus({ preventScroll: true });
  };
}
