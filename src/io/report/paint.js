// Paints the network on a canvas, in CSS pixels.

// A canvas handles many short paths much faster than one long one.
const SHAPES_PER_PATH = 64;

function readColours() {
  const style = getComputedStyle(document.documentElement);
  const names = "ink muted paper sea coast built candidate bought failed cut-off caution".split(" ");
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

function linkStyle({ ends: [a, b], failed, role }) {
  if (failed || a.failed || b.failed) return "failed";
  return a.cutOff && b.cutOff && role !== "candidate" ? "cut-off" : role;
}

function paintLinks(context, view, strands, colours) {
  const groups = { candidate: [], built: [], bought: [], "cut-off": [], failed: [] };
  const misses = (points, axis, size) =>
    points.every((point) => point[axis] < -20) || points.every((point) => point[axis] > size + 20);
  for (const strand of strands) {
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
}

function paintNetwork(context, view, network, colours) {
  paintLinks(context, view, network.strands, colours);
  const radius = view.siteRadius();
  const visible = network.sites.filter((site) => view.shows(site, 10));
  const those = (test) => visible.filter((site) => !site.failed && test(site));
  const [located, guessed] = [those((site) => !site.guessed), those((site) => site.guessed)];
  if (radius > 2.5) fillDots(context, located, colours.paper, radius + 1);
  fillDots(context, located, colours.ink, radius * 0.85);
  fillRings(context, guessed, colours.muted, colours.paper, radius + 0.3, Math.min(radius, 1.3));
  const marked = Math.max(radius + 0.8, 2.2);
  fillRings(context, those((site) => site.cutNode), colours.failed, colours.paper, marked, marked * 0.42);
  fillDots(context, those((site) => site.cutOff), colours["cut-off"], marked);
  const broken = network.strands.filter(({ link }) => link.failed);
  paintCrosses(context, broken.map((strand) => pointAlong(strand, 0.5)), 6.5, colours);
  paintCrosses(context, visible.filter((site) => site.failed), 8, colours);
  paintNames(context, view, visible, colours);
}

function paintHighlight(context, view, network, item, colours) {
  context.globalAlpha = 0.28;
  context.lineCap = "round";
  if (item.ends) strokeStrands(context, network.strands.filter(({ link }) => link === item), colours.bought, 10);
  else fillDots(context, [item], colours.bought, view.siteRadius() + 8);
}
