// A site's disjoint routes of least total length, by the method of routes.cpp. The page finds them when it is asked,
// since those of all sites would not fit in it.

/** A binary heap of [key, value], the least key first. */
class Heap {
  entries = [];

  push(entry) {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[(at - 1) >> 1][0] > entry[0]; at = (at - 1) >> 1) entries[at] = entries[(at - 1) >> 1];
    entries[at] = entry;
  }

  pop() {
    const { entries } = this;
    const [least, last] = [entries[0], entries.pop()];
    let at = 0;
    for (let child = 1; child < entries.length; at = child, child = 2 * at + 1) {
      if (entries[child + 1]?.[0] < entries[child][0]) child++;
      if (entries[child][0] >= last[0]) break;
      entries[at] = entries[child];
    }
    if (entries.length > 0) entries[at] = last;
    return least;
  }
}

/** Site v is an arc from node 2v to node 2v + 1. Each arc has a `twin` that undoes it. */
class RouteFlow {
  constructor(network, from, to) {
    [this.source, this.sink] = [2 * from.index + 1, 2 * network.sites.length];
    this.arcs = Array.from({ length: this.sink + 1 }, () => []);
    this.potential = new Float64Array(this.sink + 1);
    for (const site of network.sites) {
      const room = network.sitesFail && !site.reliable && site !== to ? 1 : Infinity;
      this.addArc(2 * site.index, 2 * site.index + 1, room, 0, site);
      if (to ? site === to : site.supply) this.addArc(2 * site.index + 1, this.sink, Infinity, 0, null);
    }
    const links = network.workingLinks().sort((a, b) => a.length - b.length);
    const trifle = 1e-6 * (links.find((link) => link.length > 0)?.length ?? 1);
    const joined = new Set();
    for (const link of links) {
      const [u, v] = link.ends.map((site) => 2 * site.index);
      if (network.sitesFail && joined.has(u * this.sink + v)) continue;
      joined.add(u * this.sink + v);
      this.addArc(u + 1, v, 1, Math.max(link.length, trifle), link);
      this.addArc(v + 1, u, 1, Math.max(link.length, trifle), link);
    }
  }

  addArc(tail, head, room, length, item) {
    const arc = { head, room, length, item, forward: true, twin: null };
    arc.twin = { head: tail, room: 0, length: -length, item, forward: false, twin: arc };
    this.arcs[tail].push(arc);
    this.arcs[head].push(arc.twin);
  }

  send(arc) {
    arc.room--;
    arc.twin.room++;
  }

  augment() {
    const { potential, sink } = this;
    const [via, heap] = [[], new Heap()];
    const distance = (this.distance = new Float64Array(sink + 1).fill(Infinity));
    heap.push([(distance[this.source] = 0), this.source]);
    while (heap.entries.length > 0 && heap.entries[0][1] !== sink) {
      const [reached, node] = heap.pop();
      if (reached > distance[node]) continue;
      for (const arc of this.arcs[node]) {
        const further = reached + Math.max(arc.length + potential[node] - potential[arc.head], 0);
        if (arc.room === 0 || further >= distance[arc.head]) continue;
        via[arc.head] = arc;
        heap.push([(distance[arc.head] = further), arc.head]);
      }
    }
    if (distance[sink] === Infinity) return false;
    distance.forEach((value, node) => (potential[node] += Math.min(value, distance[sink])));
    for (let node = sink; node !== this.source; node = via[node].twin.head) this.send(via[node]);
    return true;
  }

  /** The sites and links at which the last search, which failed, came to an end. */
  cut() {
    const reached = (node) => this.distance[node] < Infinity;
    const leadsOut = ({ forward, head }) => forward && !reached(head) && !reached(head | 1);
    return this.arcs.flatMap((arcs, node) => (reached(node) ? arcs.filter(leadsOut).map((arc) => arc.item) : []));
  }

  /** Takes the links of one path out of the flow. */
  takePath() {
    const links = [];
    for (let node = this.source; node !== this.sink; ) {
      const arc = this.arcs[node].find(({ forward, twin }) => forward && twin.room > 0);
      this.send(arc.twin);
      if (arc.item?.ends) links.push(arc.item);
      node = arc.head;
    }
    return { links, length: links.reduce((sum, link) => sum + link.length, 0) };
  }
}

/** Along the working links, to the site `to`, or to the supplies if that is null. */
function findRoutes(network, from, to) {
  if (!to && (from.supply || network.supplies.length === 0)) return { from, to, paths: [], cut: [] };
  const flow = new RouteFlow(network, from, to);
  let count = 0;
  while (flow.augment()) count++;
  const cut = flow.cut();
  const paths = Array.from({ length: count }, () => flow.takePath()).sort((a, b) => a.length - b.length);
  return { from, to, paths, cut };
}

/** Where routes lead if there is no supply: a site of great need and many links that `from` reaches, if any. */
function hubFor(network, from) {
  const piece = piecesOf(network.sites, network.workingLinks(), []);
  const rank = (site) => [piece[site.index] === piece[from.index], site.need, !site.unmet, site.links.length];
  const others = network.sites.filter((site) => site !== from && !site.failed && site.need > 0);
  return others.reduce((best, site) => (exceeds(rank(site), rank(best)) ? site : best), others[0]) ?? null;
}
