// Paints the network on a canvas, in CSS pixels.

// A canvas handles many short paths much faster than one long one.
const SHAPES_PER_PATH = 64;

function readColours() {
  const style = getComputedStyle(document.documentElement);
  const roles = "built candidate unused bought failed cut-off route0 route1 route2";
  const names = `ink muted paper sea coast caution good ${roles}`.split(" ");
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
}

function inBatches(context, items, trace, finish) {
  for (let start = 0; start < items.length; start += SHAPES_PER_PATH) {
    context.beginPath();
    items.slice(start, start + SHAPES_PER_PATH).forEach(trace);
    finish();
  }
}

function strokeStrands(context, strands, colour, width, dashed = false) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.lineJoin = "bevel";
  context.setLineDash(dashed && strands.length < 2000 ? [4, 4] : []); // So many dashes are slow, and only a blur.
  const trace = (strand) => {
    const { a, b, lane } = strand;
    context.moveTo(a.px, a.py);
    if (strand.bends) return cornersOf(strand).forEach(({ px, py }) => context.lineTo(px, py));
    if (lane === 0) return context.lineTo(b.px, b.py);
    const bend = bendOf(strand);
    context.quadraticCurveTo(bend.px, bend.py, b.px, b.py);
  };
  inBatches(context, strands, trace, () => context.stroke());
  context.setLineDash([]);
}

function fillDots(context, points, colour, radius) {
  context.fillStyle = colour;
  for (const { px, py } of points) {
    if (radius < 1.6) {
      context.fillRect(px - radius, py - radius, 2 * radius, 2 * radius);
    } else {
      context.beginPath();
      context.arc(px, py, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }
}

function fillRings(context, points, outer, inner, radius, thickness) {
  fillDots(context, points, outer, radius);
  fillDots(context, points, inner, radius - thickness);
}

function paintCrosses(context, points, radius, colours) {
  fillRings(context, points, colours.paper, colours.failed, radius + 1.5, 1.5);
  context.strokeStyle = colours.paper;
  context.lineWidth = 1.8;
  const arm = radius * 0.4;
  const trace = ({ px, py }) => {
    for (const slope of [arm, -arm]) {
      context.moveTo(px - arm, py - slope);
      context.lineTo(px + arm, py + slope);
    }
  };
  inBatches(context, points, trace, () => context.stroke());
}

function fillDiamonds(context, points, colour, radius) {
  context.fillStyle = colour;
  const trace = ({ px, py }) => {
    context.moveTo(px - radius, py);
    for (const [dx, dy] of [[0, -1], [1, 0], [0, 1]]) context.lineTo(px + dx * radius, py + dy * radius);
  };
  inBatches(context, points, trace, () => context.fill());
}

function linkStyle({ ends: [a, b], failed, role }) {
  if (role === "unused") return role;
  if (failed || a.failed || b.failed) return "failed";
  return a.dark && b.dark && role !== "candidate" ? "cut-off" : role;
}

function paintLinks(context, view, { strands, withheld }, colours) {
  const groups = { unused: [], candidate: [], built: [], bought: [], "cut-off": [], failed: [] };
  const misses = (points, axis, size) =>
    points.every((point) => point[axis] < -20) || points.every((point) => point[axis] > size + 20);
  for (const strand of strands) {
    if (strand.link.absent || strand.link === withheld) continue;
    const points = strand.bends ? cornersOf(strand) : [strand.a, strand.b];
    if (misses(points, "px", view.width) || misses(points, "py", view.height)) continue;
    groups[linkStyle(strand.link)].push(strand);
  }
  const radius = view.siteRadius();
  for (const [style, group] of Object.entries(groups)) {
    const dashed = style === "candidate" || style === "failed";
    const bold = style === "bought" && group.length < 3000; // Lines of one pixel are several times cheaper.
    const width = bold ? Math.min(1 + radius * 0.55, 2.4) : Math.min(Math.max(radius * 0.5, 0.99), dashed ? 1.3 : 1.8);
    strokeStrands(context, group, colours[style], width, dashed);
  }
  if (withheld) strokeStrands(context, withheld.strands, colours.bought, 3.5, true);
}

/** A disc grows with the harm, on one scale before and after the plan. */
function paintWeakPoints(context, view, { weakPoints, harmScale }, colours) {
  context.globalAlpha = 0.26;
  for (const { items: [item], harm } of weakPoints) {
    const point = item.ends ? pointAlong(item.strands[0], 0.5) : item;
    const radius = Math.max(32 * (harm / harmScale) ** 0.4, 2 * view.siteRadius());
    if (view.shows(point, radius)) fillDots(context, [point], colours.failed, radius);
  }
  context.globalAlpha = 1;
}

function paintRoutes(context, view, { from, to, paths }, colours) {
  context.globalAlpha = 0.6;
  context.lineCap = "round";
  paths.forEach(({ links }, i) => {
    strokeStrands(context, links.flatMap((link) => link.strands), colours[`route${i % 3}`], 7);
  });
  context.globalAlpha = 1;
  context.lineCap = "butt";
  fillRings(context, to ? [from, to] : [from], colours.route0, colours.paper, view.siteRadius() + 7, 2.5);
}

function paintSites(context, view, visible, colours) {
  const radius = view.siteRadius();
  const those = (test) => visible.filter((site) => !site.failed && test(site));
  fillDots(context, those(isIdle), colours.unused, Math.max(radius * 0.45, 0.6));
  fillDots(context, those((site) => isRelay(site) && !isIdle(site)), colours.built, Math.max(radius * 0.5, 0.8));
  const [located, guessed] = [false, true].map((guess) => those((site) => !isRelay(site) && !site.guessed !== guess));
  const size = view.siteRadius(view.servedCount);
  if (size > 2.5) fillDots(context, located, colours.paper, size + 1);
  fillDots(context, located, colours.ink, size * 0.85);
  fillRings(context, guessed, colours.muted, colours.paper, size + 0.3, Math.min(size, 1.3));
  const marked = Math.max(size + 0.8, 2.2);
  fillRings(context, those((site) => site.cutNode), colours.failed, colours.paper, marked, marked * 0.42);
  fillRings(context, those((site) => site.unmet), colours["cut-off"], colours.paper, marked + 1, marked * 0.5);
  fillDots(context, those((site) => site.cutOff), colours["cut-off"], marked);
  const supplies = those((site) => site.supply);
  fillDiamonds(context, supplies, colours.paper, 1.5 * size + 5);
  fillDiamonds(context, supplies, colours.good, 1.5 * size + 3);
}

function paintNetwork(context, view, network, colours) {
  const { routes, withheld, failures } = network;
  if (routes) paintRoutes(context, view, routes, colours);
  else if (!withheld && failures.length === 0) paintWeakPoints(context, view, network, colours);
  paintLinks(context, view, network, colours);
  const visible = network.sites.filter((site) => view.shows(site, 10));
  paintSites(context, view, visible, colours);
  const broken = failures.flatMap((item) => item.strands ?? []);
  paintCrosses(context, broken.map((strand) => pointAlong(strand, 0.5)), 6.5, colours);
  paintCrosses(context, visible.filter((site) => site.failed), 8, colours);
  paintNames(context, view, visible, routes ? [routes.from, routes.to] : withheld?.ends ?? [], colours);
}

function paintHighlight(context, view, item, colours) {
  context.globalAlpha = 0.28;
  context.lineCap = "round";
  if (item.ends) strokeStrands(context, item.strands, colours.bought, 10);
  else fillDots(context, [item], colours.bought, view.siteRadius() + 8);
}
