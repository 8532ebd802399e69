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

/** As it is drawn: in kilometres on a world map, where at height y Mercator stretches lengths by cosh y. */
function drawnLength({ strands: [{ a, b, bends = [] }] }, onGlobe) {
  const corners = [a, ...bends, b];
  const scale = (p, q) => (onGlobe ? KM_PER_DEGREE / Math.cosh(((p.y + q.y) * Math.PI) / 360) : 1);
  const step = (p, q) => Math.hypot(p.x - q.x, p.y - q.y) * scale(p, q);
  return corners.slice(1).reduce((sum, corner, i) => sum + step(corners[i], corner), 0);
}

class Network {
  /** `result` is the JSON output; `picture` and `requirement` come from html.cpp. */
  constructor(result, picture, requirement) {
    this.sites = result.sites.map(({ name }, index) => {
      const [[x, y], shown] = [picture.spots[index], picture.captions[index]];
      const [need, weight, supply, reliable] = requirement.sites[index];
      return { index, name, shown, x, y, need, weight, supply, reliable, links: [], neighbours: [], failed: false };
    });
    const drawn = picture.links.map(([source, target, cost, role, lane, weakest, route]) => {
      return { ends: [this.sites[source], this.sites[target]], cost, role, lane, weakest, route, failed: false };
    });
    const onGlobe = picture.kind === "mercator";
    this.links = drawn.filter((link) => link.role !== "unused");
    this.strands = drawn.flatMap((link) => (link.strands = strandsOf(link, onGlobe)));
    this.byName = new Map(this.sites.map((site) => [site.name, site]));
    for (const link of this.links) {
      link.ends.forEach((site, end) => {
        site.links.push(link);
        site.neighbours.push(link.ends[1 - end]);
      });
    }
    for (const index of picture.guessed) this.sites[index].guessed = true;
    // A plan does not charge for built links, so their costs may be missing or in another unit.
    const measured = requirement.weak_before && picture.kind !== "schematic";
    for (const link of this.links) link.length = measured ? drawnLength(link, onGlobe) : Math.max(link.cost, 0);
    this.lengthUnit = measured ? (onGlobe ? "km" : "") : result.unit;
    this.supplies = this.sites.filter((site) => site.supply);
    this.weighted = this.sites.some((site) => site.weight !== 1);
    this.sitesFail = result.failures === "node";
    // A result without a design has nothing that could fail: its picture only explains the witness.
    this.canFail = result.cost !== null;
    this.witness = result.witness;
    this.takeExplanation(result, requirement);
    this.showPhase("after");
  }

  takeExplanation(result, { weak_points: after = result.weak_points ?? [], weak_before: before, guards = [] }) {
    // Against node failures, the weak points say more of these sites.
    this.cutNodes = this.sitesFail && result.k !== 1 ? [] : this.named(result.cut_nodes);
    for (const site of this.cutNodes) site.cutNode = true;
    for (const { site, witness } of result.unmet ?? []) this.byName.get(site).unmet = witness;
    guards.forEach((guard, i) => this.links[i].role === "bought" && (this.links[i].guard = guard));
    this.phases = { before, after };
    const total = this.sites.reduce((sum, site) => sum + (site.need > 1 ? site.weight : 0), 0);
    this.harmScale = Math.max(total / 2, before?.[0]?.harm ?? 0, after[0]?.harm ?? 0) || 1;
  }

  /** "before" is the network without its new links. */
  showPhase(phase) {
    this.phase = phase;
    for (const link of this.links) link.absent = phase === "before" && link.role === "bought";
    for (const { items } of this.weakPoints ?? []) items[0].harm = undefined;
    this.weakPoints = this.phases[phase].map((point) => ({ items: this.itemsOf(point), harm: point.harm }));
    for (const { items, harm } of this.weakPoints) items[0].harm = harm;
    this.fail([]);
  }

  named(names) {
    return names.map((name) => this.byName.get(name));
  }

  /** The sites and links of a named failure, other than `spared`. Where sites fail, parallel links fail as one. */
  itemsOf({ failed_nodes, failed_links }, spared = null) {
    const items = this.named(failed_nodes);
    for (const names of failed_links) {
      const [a, b] = this.named(names).sort((x, y) => x.links.length - y.links.length);
      const between = a.links.filter((link) => link.ends.includes(b) && !link.absent && link !== spared);
      items.push(...between.filter((link) => !items.includes(link)).slice(0, this.sitesFail ? undefined : 1));
    }
    return items;
  }

  weakestSet() {
    return [...this.named(this.witness.failed_nodes), ...this.links.filter((link) => link.weakest)];
  }

  toggle(item) {
    this.fail(item.failed ? this.failures.filter((other) => other !== item) : [...this.failures, item]);
  }

  /** Exactly these sites and links are down from now on. A `withheld` link is shown as if it had not been bought. */
  fail(items, withheld = null) {
    for (const item of this.failures ?? []) item.failed = false;
    for (const item of items) item.failed = true;
    Object.assign(this, { failures: items, withheld, routes: null });
    const unit = (item) => (item.ends && this.sitesFail ? String(item.ends.map((site) => site.index)) : item);
    this.failureCount = new Set(items.map(unit)).size;
    const dark = this.canFail ? this.newlySeparated() : this.named(this.witness?.cut_off ?? []);
    for (const site of this.sites) site.dark = site.cutOff = false;
    for (const site of dark) [site.dark, site.cutOff] = [true, site.need > 0];
    this.cutOff = dark.filter((site) => site.cutOff);
  }

  workingLinks() {
    return this.links.filter(({ absent, failed, ends: [a, b] }) => !absent && !failed && !a.failed && !b.failed);
  }

  /** By withholding the link, else by the failures. With neither, all that lacks a connection. */
  newlySeparated() {
    const { sites, supplies, withheld } = this;
    const works = (site) => !site.failed;
    const [working, fed] = [this.workingLinks(), supplies.filter(works)];
    const after = piecesOf(sites, working.filter((link) => link !== withheld), fed);
    let before = new Int32Array(after.length);
    if (withheld) before = piecesOf(sites, working, fed);
    else if (this.failures.length > 0) before = piecesOf(sites, this.links.filter((link) => !link.absent), supplies);
    // The witness settles ties, so that the map agrees with the text beside it.
    const suspects = new Set(this.witness?.cut_off);
    return separated(sites.filter(works), supplies.length > 0, before, after, this.failureCount, suspects);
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
const isRelay = (site) => site.need === 0 && !site.supply;
const isIdle = (site) => isRelay(site) && site.links.length === 0;
const describe = (item) => sitesOf(item).map((site) => site.shown).join(" – ");
