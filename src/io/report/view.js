// Which part of the layout is on the screen. Sites and the points of strands get their screen position as px and py.

class View {
  constructor({ sites, strands }) {
    this.sites = sites;
    this.servedCount = sites.filter((site) => !isRelay(site)).length;
    this.points = [...new Set([...sites, ...strands.flatMap(({ a, b, bends = [] }) => [a, b, ...bends])])];
    this.extent = [...sites, ...strands.flatMap(({ bends = [] }) => bends)];
    this.width = this.height = this.scale = this.fullScale = 1;
    this.x = this.y = 0; // The point of the layout in the middle of the screen.
  }

  screenX(x) {
    return this.width / 2 + (x - this.x) * this.scale;
  }

  screenY(y) {
    return this.height / 2 - (y - this.y) * this.scale;
  }

  project() {
    for (const point of this.points) {
      point.px = this.screenX(point.x);
      point.py = this.screenY(point.y);
    }
  }

  shows({ px, py }, margin = 0) {
    return px > -margin && px < this.width + margin && py > -margin && py < this.height + margin;
  }

  /** Centres on `sites`, and returns the scale at which they just fit: infinite if they share one spot. */
  centreOn(sites) {
    const range = (axis) =>
      sites.reduce(([low, high], site) => [Math.min(low, site[axis]), Math.max(high, site[axis])], [1e308, -1e308]);
    const [[left, right], [bottom, top]] = [range("x"), range("y")];
    this.x = (left + right) / 2;
    this.y = (bottom + top) / 2;
    const room = (size) => Math.max(size - 150, size / 2, 1);
    return Math.min(room(this.width) / (right - left), room(this.height) / (top - bottom));
  }

  showAll() {
    const scale = this.sites.length > 0 ? this.centreOn(this.extent) : 1;
    this.scale = this.fullScale = Number.isFinite(scale) ? scale : 1;
  }

  /** Comes close enough to make out `sites`, with some dozens of others around them. */
  focusOn(sites) {
    const neighbourhood = this.fullScale * Math.max(1, Math.sqrt(this.sites.length / 60));
    this.scale = Math.max(this.fullScale, Math.min(this.centreOn(sites) * 0.7, neighbourhood));
  }

  /** Moves only if some of `sites` are out of view. */
  reveal(sites) {
    if (!sites.every((site) => this.shows(site))) this.focusOn(sites);
  }

  pan(dx, dy) {
    this.x -= dx / this.scale;
    this.y += dy / this.scale;
  }

  /** What lies under (px, py) stays there. */
  zoom(factor, px = this.width / 2, py = this.height / 2) {
    const [dx, dy] = [px - this.width / 2, py - this.height / 2];
    this.pan(-dx, -dy);
    this.scale = Math.min(Math.max(this.scale * factor, this.fullScale / 4), this.fullScale * 1e5);
    this.pan(dx, dy);
  }

  /** A site's radius in pixels: it grows with the room that each of `count` sites has. */
  siteRadius(count = this.sites.length) {
    const room = (Math.sqrt((this.width * this.height) / (count || 1)) * this.scale) / this.fullScale;
    return Math.min(Math.max(room / 16, 1), 5);
  }
}

/** The control point of a strand's curve on the screen. Parallel links bow to alternate sides. */
function bendOf({ a, b, lane }) {
  const [dx, dy] = [b.px - a.px, b.py - a.py];
  const bow = lane && Math.sign(lane) * Math.sqrt(Math.abs(lane)) * Math.min(0.25, 14 / Math.hypot(dx, dy));
  return { px: (a.px + b.px) / 2 - dy * bow, py: (a.py + b.py) / 2 + dx * bow };
}

/** The corners of a strand with bends, on the screen. Links on one route run side by side. */
function cornersOf({ a, b, bends, lane }) {
  if (lane === 0) return [a, ...bends, b];
  const angle = Math.atan2(b.py - a.py, b.px - a.px);
  const [dx, dy] = [-4 * lane * Math.sin(angle), 4 * lane * Math.cos(angle)];
  return [a, ...bends.map(({ px, py }) => ({ px: px + dx, py: py + dy })), b];
}

function pointAlongCorners(corners, t) {
  const steps = corners.slice(1).map(({ px, py }, i) => Math.hypot(px - corners[i].px, py - corners[i].py));
  let [i, left] = [0, t * steps.reduce((sum, step) => sum + step)];
  while (i < steps.length - 1 && left > steps[i]) left -= steps[i++];
  const mix = (axis) => corners[i][axis] + (left / (steps[i] || 1)) * (corners[i + 1][axis] - corners[i][axis]);
  return { px: mix("px"), py: mix("py") };
}

/** The point a fraction `t` along a strand on the screen. */
function pointAlong(strand, t) {
  if (strand.bends) return pointAlongCorners(cornersOf(strand), t);
  const [{ a, b }, bend] = [strand, bendOf(strand)];
  const mix = (axis) => (1 - t) ** 2 * a[axis] + 2 * t * (1 - t) * bend[axis] + t ** 2 * b[axis];
  return { px: mix("px"), py: mix("py") };
}
