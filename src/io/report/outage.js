// What failures cut off: from the supplies if there are any, else from the heaviest piece that is left.

/** For each site, a number that names its piece. `supplies` count as joined, and the last entry names their piece. */
function piecesOf(sites, links, supplies) {
  const parent = Int32Array.from({ length: sites.length + 1 }, (_, index) => index);
  const root = (index) => {
    while (parent[index] !== index) index = parent[index] = parent[parent[index]];
    return index;
  };
  for (const { ends: [a, b] } of links) parent[root(a.index)] = root(b.index);
  for (const supply of supplies) parent[root(supply.index)] = root(sites.length);
  return parent.map((_, index) => root(index));
}

/** Compares two lists of numbers by the first place at which they differ. */
const exceeds = (a, b) => a.map((value, i) => value - b[i]).find((difference) => difference !== 0) > 0;

/**
 * The sites, relays included, that lose in the pieces `after` what they had in the pieces `before`. Those that are
 * served under `count` failures decide which piece is the heaviest. Between equals, `suspects` lose.
 */
function separated(sites, supplied, before, after, count, suspects) {
  if (supplied) return sites.filter(({ index }) => before[index] === before.at(-1) && after[index] !== after.at(-1));
  const loads = new Map();
  for (const { index, name, need, weight } of sites) {
    if (need === 0) continue;
    const load = loads.get(after[index]) ?? { whole: before[index], sums: [0, 0, 0, 0] };
    const parts = [need > count ? weight : 0, Number(need > count), weight, Number(!suspects.has(name))];
    parts.forEach((part, i) => (load.sums[i] += part));
    loads.set(after[index], load);
  }
  const heaviest = new Map();
  for (const [piece, { whole, sums }] of loads) {
    if (!heaviest.has(whole) || exceeds(sums, loads.get(heaviest.get(whole)).sums)) heaviest.set(whole, piece);
  }
  return sites.filter(({ index }) => loads.has(after[index]) && heaviest.get(before[index]) !== after[index]);
}
