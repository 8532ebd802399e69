// Puts the report together.

const result = JSON.parse(byId("result").textContent);
const picture = JSON.parse(byId("picture").textContent);
const network = new Network(result, picture);
if (result.witness && !result.holds) network.fail(network.weakestSet());
const map = new NetworkMap(network, picture.kind === "mercator" ? new Land(byId("land").textContent) : null);

function refresh() {
  showImpact(network);
  showLegend(network);
}

function toggle(item) {
  if (!network.canFail) return;
  network.toggle(item);
  refresh();
  map.paint();
}

/** Fails exactly `items`, and brings them into view with what they cut off. */
function demonstrate(items) {
  network.fail(items);
  refresh();
  if (items.length > 0 || !network.canFail) map.view.focusOn([...items.flatMap(sitesOf), ...network.cutOff]);
  map.paint();
}

function visit(item) {
  map.view.focusOn(sitesOf(item));
  map.paint();
  map.highlight(item);
}

function hover(item, px, py) {
  if (item !== map.highlighted) map.highlight(item);
  byId("surface").classList.toggle("pointing", Boolean(item) && network.canFail);
  showTooltip(item ? tooltipText(item, result.unit, network.canFail) : "", px, py);
}

function showWeakness() {
  const text = weaknessText(result, network);
  byId("weakness").hidden = !text;
  byId("weakness-text").textContent = text;
  byId("show-weakest").hidden = !result.witness;
  byId("show-weakest").onclick = () => demonstrate(network.weakestSet());
}

function showLists() {
  const highlight = (item) => map.highlight(item);
  const failAlone = { highlight, choose: (item) => demonstrate([item]) };
  const withCost = (link) => [describe(link), formatCost(link.cost, result.unit)];
  const pair = (sites) => String(sites.map((site) => site.index).sort());
  const bridges = new Set(result.bridges?.map((names) => pair(network.named(names))));
  const bridgeLinks = bridges.size > 0 ? network.links.filter((link) => bridges.has(pair(link.ends))) : [];
  const toBuy = result.status ? network.links.filter((link) => link.role === "bought") : [];
  showList(byId("cut-nodes"), network.named(result.cut_nodes), (site) => [site.shown], failAlone);
  showList(byId("bridges"), bridgeLinks, (link) => [describe(link)], failAlone);
  showList(byId("to-buy"), toBuy.sort((a, b) => b.cost - a.cost), withCost, { highlight, choose: visit });
}

/** Enter steps through the matches; Shift+Enter fails or restores the one that was found. */
function listenToSearch() {
  const input = byId("find");
  let step = -1;
  input.oninput = () => {
    step = -1;
    input.setCustomValidity("");
  };
  input.onkeydown = (event) => {
    if (event.key !== "Enter" || input.value.trim() === "") return;
    const matches = network.find(input.value);
    if (matches.length === 0) {
      input.setCustomValidity("No site has this name.");
      return void input.reportValidity();
    }
    step = (event.shiftKey ? Math.max(step, 0) : step + 1) % matches.length;
    const site = matches[step];
    if (event.shiftKey) toggle(site);
    visit(site);
    hover(site, site.px, site.py);
  };
}

showSummary(result, picture, network);
showWeakness();
showLists();
if (result.statistics) showHistory(byId("history"), result);
const MAP_NOTES = { mercator: "Coastlines: Natural Earth", schematic: "Schematic: drawn from the links alone" };
byId("map-note").textContent = MAP_NOTES[picture.kind] ?? "";
refresh();

listenToPointers(map, hover, toggle);
listenToKeysAndButtons(map);
listenToSearch();
byId("restore").onclick = () => demonstrate([]);
