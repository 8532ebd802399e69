// The canvas: when to paint it, and what lies under the pointer.

// Where painting takes longer than this, a moving map shifts its last picture, and is painted afresh once it rests.
const FRAME_BUDGET_MS = 10;
const REST_MS = 120;

function distanceToSegment(px, py, a, b) {
  const [dx, dy] = [b.px - a.px, b.py - a.py];
  const t = Math.min(Math.max(((px - a.px) * dx + (py - a.py) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.sqrt((a.px + t * dx - px) ** 2 + (a.py + t * dy - py) ** 2);
}

function distanceToStrand(px, py, strand) {
  if (strand.lane === 0 && !strand.bends) return distanceToSegment(px, py, strand.a, strand.b);
  const corners = strand.bends ? cornersOf(strand) : [0, 0.25, 0.5, 0.75, 1].map((t) => pointAlong(strand, t));
  const nearer = (least, corner, i) => Math.min(least, distanceToSegment(px, py, corners[i], corner));
  return corners.slice(1).reduce(nearer, Infinity);
}

function nearest(items, distanceTo, limit) {
  let found = null;
  for (const item of items) {
    const distance = distanceTo(item);
    if (distance < limit) [found, limit] = [item, distance];
  }
  return found;
}

class NetworkMap {
  constructor(network, land) {
    this.network = network;
    this.land = land;
    this.view = new View(network);
    this.canvas = byId("map");
    this.overlay = byId("highlight");
    this.highlighted = null;
    this.resize();
    new ResizeObserver(() => this.resize()).observe(this.canvas.parentElement);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.paint());
  }

  resize() {
    const { view } = this;
    const { clientWidth, clientHeight } = this.canvas.parentElement;
    if (clientWidth === view.width && clientHeight === view.height) return;
    const zoomed = view.scale !== view.fullScale && { x: view.x, y: view.y, scale: view.scale };
    Object.assign(view, { width: clientWidth, height: clientHeight });
    view.showAll();
    Object.assign(view, zoomed);
    this.paint();
  }

  /** Clears `canvas`, and returns its context in CSS pixels. */
  blank(canvas) {
    canvas.width = Math.round(this.view.width * devicePixelRatio);
    canvas.height = Math.round(this.view.height * devicePixelRatio);
    const context = canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    return context;
  }

  paint() {
    const { view } = this;
    const start = performance.now();
    clearTimeout(this.rest);
    view.project();
    this.colours = readColours();
    const context = this.blank(this.canvas);
    this.land?.paint(context, view, this.colours);
    paintNetwork(context, view, this.network, this.colours);
    if (this.land) showScaleBar(byId("scale"), view);
    this.canvas.style.transform = "";
    this.painted = { x: view.x, y: view.y, scale: view.scale };
    this.highlight(this.highlighted);
    // The browser makes the pixels only after this call returns, so the clock runs until the frame is out.
    this.slow = true;
    setTimeout(() => (this.slow = performance.now() - start > FRAME_BUDGET_MS));
  }

  /** Call after each change of the view. */
  moved() {
    if (this.highlighted) this.highlight(null);
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      if (!this.slow) return this.paint();
      const { view, painted } = this;
      const [dx, dy] = [view.screenX(painted.x) - view.width / 2, view.screenY(painted.y) - view.height / 2];
      this.canvas.style.transform = `translate(${dx}px, ${dy}px) scale(${view.scale / painted.scale})`;
      clearTimeout(this.rest);
      this.rest = setTimeout(() => this.paint(), REST_MS);
    });
  }

  highlight(item) {
    this.highlighted = item;
    this.overlay.hidden = !item;
    if (item) paintHighlight(this.blank(this.overlay), this.view, item, this.colours);
  }

  /** The site or else the link at this point, or null. */
  itemAt(px, py) {
    if (this.frame || this.canvas.style.transform) this.paint();
    const toSite = (site) => Math.sqrt((site.px - px) ** 2 + (site.py - py) ** 2);
    const isShown = (link) => link.role !== "unused" && !link.absent;
    const toStrand = (strand) => (isShown(strand.link) ? distanceToStrand(px, py, strand) : Infinity);
    const { sites, strands } = this.network;
    return (
      nearest(sites.filter((site) => !isIdle(site)), toSite, this.view.siteRadius() + 4) ??
      nearest(strands, toStrand, 6)?.link ??
      null
    );
  }
}
