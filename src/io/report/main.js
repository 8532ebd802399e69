// Puts the report together.

const block = (id) => JSON.parse(byId(id).textContent);
const [result, picture, requirement] = ["result", "picture", "requirement"].map(block);
const network = new Network(result, picture, requirement);
const map = new NetworkMap(network, picture.kind === "mercator" ? new Land(byId("land").textContent) : null);
let failedByHand = false; // Such failures stay while routes are shown; those that the page has shown do not.
let destination = null; // Of routes, if the user has chosen one.

function refresh() {
  showImpact(network);
  showLegend(network);
  map.paint();
}

function toggle(item) {
  if (!network.canFail) return;
  network.toggle(item);
  failedByHand = true;
  refresh();
}

/** Fails exactly `items`. With `focus`, brings them into view with what they cut off. */
function demonstrate(items, { withheld = null, focus = true } = {}) {
  network.fail(items, withheld);
  failedByHand = false;
  const shown = [...items.flatMap(sitesOf), ...(withheld?.ends ?? []), ...network.cutOff];
  if (focus && shown.length > 0) map.view.focusOn(shown);
  else if (withheld) map.view.reveal(shown);
  refresh();
}

const restore = () => network.canFail && demonstrate([], { focus: false });

function showGuard(link, focus) {
  if (network.phase === "before") showPhase("after");
  demonstrate(link.guard ? network.itemsOf(link.guard, link) : [], { withheld: link, focus });
}

function showRoutes(site, to = destination) {
  network.fail(failedByHand ? network.failures : []);
  if (to === site || to?.failed) to = null;
  network.routes = findRoutes(network, site, to ?? (network.supplies.length > 0 ? null : hubFor(network, site)));
  refresh();
}

function click(item, withShift) {
  if (!network.canFail) return;
  if (withShift || item.failed || (item.ends && item.guard === undefined)) toggle(item);
  else if (item.ends) showGuard(item, false);
  else showRoutes(item);
}

function showPhase(phase) {
  network.showPhase(phase);
  showWeakPoints();
  refresh();
}

function visit(item) {
  map.view.focusOn(sitesOf(item));
  map.paint();
  map.highlight(item);
}

function hover(item, px, py) {
  if (item !== map.highlighted) map.highlight(item);
  byId("surface").classList.toggle("pointing", Boolean(item) && network.canFail);
  showTooltip(item ? tooltipText(item, network, result) : "", px, py);
}

function showWeakness() {
  const text = weaknessText(result, network);
  byId("weakness").hidden = !text;
  byId("weakness-text").textContent = text;
  byId("show-weakest").hidden = !result.witness;
  byId("show-weakest").onclick = () => demonstrate(network.weakestSet());
}

const highlight = (item) => map.highlight(item);

function showWeakPoints() {
  const { phases, weakPoints } = network;
  const row = ({ items, harm }) => [describe(items[0]), formatNumber(harm)];
  showList(byId("weak-points"), weakPoints, 10, row, {
    highlight: (point) => highlight(point?.items[0]),
    choose: (point) => demonstrate(point.items),
  });
  byId("harm-unit").textContent = weakPoints.length === 0 ? "" : `${network.weighted ? "weight" : "sites"} cut off`;
  if (!phases.before) return;
  byId("weak-points").hidden = byId("phases").hidden = false;
  for (const [phase, name] of [["before", "Before the plan"], ["after", "After"]]) {
    byId(phase).textContent = `${name}: ${formatNumber(phases[phase].length)}`;
    byId(phase).ariaPressed = phase === network.phase;
    byId(phase).onclick = () => showPhase(phase);
  }
}

function showLists() {
  const name = (site) => [site.shown];
  const withCost = (link) => [describe(link), formatCost(link.cost, result.unit)];
  const toBuy = result.status ? network.links.filter((link) => link.role === "bought") : [];
  const showCause = (site) => {
    demonstrate(network.itemsOf(site.unmet));
    visit(site);
  };
  const showPurpose = (link) => (link.guard === undefined ? visit(link) : showGuard(link, true));
  showWeakPoints();
  showList(byId("unmet"), network.sites.filter((site) => site.unmet), 40, name, { highlight, choose: showCause });
  showList(byId("cut-nodes"), network.cutNodes, 40, name, { highlight, choose: (site) => demonstrate([site]) });
  toBuy.sort((a, b) => b.cost - a.cost);
  showList(byId("to-buy"), toBuy, 200, withCost, { highlight, choose: showPurpose });
}

/** Enter steps through the matches and shows their routes; Shift+Enter fails or restores the one that was found. */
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
    else if (network.canFail && !site.failed) showRoutes(site);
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
if (requirement.route_ends) showRoutes(...network.named(requirement.route_ends));
else if (result.witness && !result.holds && network.weakPoints.length === 0) network.fail(network.weakestSet());
refresh();

listenToPointers(map, hover, click);
listenToKeysAndButtons(map);
listenToSearch();
addEventListener("keydown", (event) => event.key === "Escape" && restore());
// A button that hides itself hands the keyboard back to the map.
const CARD_ACTIONS = {
  restore,
  "fail-site": () => toggle(network.routes.from),
  "route-here": () => {
    destination = network.routes.from;
    network.routes = null;
    refresh();
  },
};
for (const [id, action] of Object.entries(CARD_ACTIONS)) {
  byId(id).onclick = () => {
    action();
    byId("surface").focus();
  };
}
