// The sites and links, which of them have failed, and what that cuts off.

/**
 * The lines that draw a link: one, or on a world map two, if its short way is out by one edge and in by the other.
 * One that follows a route has `bends`, the points between a and b.
 */
function strandsOf(link, onGlobe) {
  const { ends: [a, b], lane, route } = link;
  if (route.length > 0) return [{ link, lane, a, b, bends: route.map(([x, y]) => ({ x, y })) }];
  if (!onGlobe || Math.abs(b.x - a.x) <= 180) return [{ link, lane, a, b }];
  const turn = 360 * Math.sign(b.x - a.x);
  return [
    { link, lane, a, b: { x: b.x - turn, y: b.y } },
    { link, lane, a: { x: a.x + turn, y: a.y }, b },
  ];
}

class Network {
  /** `result` is the JSON output; `picture` comes from html.cpp. */
  constructor(result, picture) {
    this.sites = result.sites.map(({ name }, index) => {
      const [[x, y], shown] = [picture.spots[index], picture.captions[index]];
      return { index, name, shown, x, y, neighbours: [], cutNode: false, failed: false };
    });
    this.links = picture.links.map(([source, target, cost, role, lane, weakest, route]) => {
      return { ends: [this.sites[source], this.sites[target]], cost, role, lane, weakest, route, failed: false };
    });
    this.strands = this.links.flatMap((link) => strandsOf(link, picture.kind === "mercator"));
    this.byName = new Map(this.sites.map((site) => [site.name, site]));
    for (const { ends: [a, b] } of this.links) {
      a.neighbours.push(b);
      b.neighbours.push(a);
    }
    for (const index of picture.guessed) this.sites[index].guessed = true;
    for (const site of this.named(result.cut_nodes)) site.cutNode = true;
    // A result without a design has nothing that could fail: its picture only explains the witness.
    this.canFail = result.cost !== null;
    this.witness = result.witness;
    this.fail([]);
  }

  named(names) {
    return names.map((name) => this.byName.get(name));
  }

  weakestSet() {
    return [...this.named(this.witness.failed_nodes), ...this.links.filter((link) => link.weakest)];
  }

  toggle(item) {
    this.fail(item.failed ? this.failures.filter((other) => other !== item) : [...this.failures, item]);
  }

  /** Exactly these sites and links are down from now on. */
  fail(items) {
    for (const item of this.failures ?? []) item.failed = false;
    for (const item of items) item.failed = true;
    this.failures = items;
    this.cutOff = this.canFail ? this.outsideLargestPart() : this.named(this.witness?.cut_off ?? []);
    for (const site of this.sites) site.cutOff = false;
    for (const site of this.cutOff) site.cutOff = true;
  }

  outsideLargestPart() {
    const parent = Int32Array.from(this.sites.keys());
    const root = (index) => {
      while (parent[index] !== index) index = parent[index] = parent[parent[index]];
      return index;
    };
    for (const { ends: [a, b], failed } of this.links) {
      if (!failed && !a.failed && !b.failed) parent[root(a.index)] = root(b.index);
    }
    const working = this.sites.filter((site) => !site.failed);
    // Between parts of one size, the witness decides, so that the map agrees with the text beside it.
    const suspects = new Set(this.witness?.cut_off);
    const size = new Float64Array(this.sites.length);
    for (const site of working) size[root(site.index)] += suspects.has(site.name) ? 1 - 1e-9 : 1;
    const largest = size.reduce((best, count, index) => (count > size[best] ? index : best), 0);
    return working.filter((site) => root(site.index) !== largest);
  }

  /** Sites whose name or label holds `query`, exact matches first. */
  find(query) {
    const wanted = query.trim().toLowerCase();
    const words = (site) => [site.name.toLowerCase(), site.shown.toLowerCase()];
    const matches = this.sites.filter((site) => words(site).some((word) => word.includes(wanted)));
    return matches.sort((a, b) => words(b).includes(wanted) - words(a).includes(wanted));
  }
}

const sitesOf = (item) => item.ends ?? [item];
const describe = (item) => sitesOf(item).map((site) => site.shown).join(" – ");
