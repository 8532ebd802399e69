// Site names: as many as fit without touching a site or each other, the important ones first.

const NAME_HEIGHT = 13;
const LONGEST_NAME = 28;
const MOST_SITES_NAMED = 220; // With more in view, only failed and chosen sites keep their names.
const NAME_CELL = 4;

/** The screen as coarse cells, each free or taken. */
class Occupancy {
  constructor({ width, height }) {
    this.columns = Math.ceil(width / NAME_CELL);
    this.rows = Math.ceil(height / NAME_CELL);
    this.taken = new Uint8Array(this.columns * this.rows);
  }

  /** Takes the box if all of it is on the screen and free, or if `always`. */
  claim(left, top, width, height, always = false) {
    const [x0, y0, x1, y1] = [left, top, left + width, top + height].map((value) => Math.round(value / NAME_CELL));
    if (x0 < 0 || y0 < 0 || x1 > this.columns || y1 > this.rows) return false;
    const strips = [];
    for (let y = y0; y < y1; y++) strips.push(this.taken.subarray(y * this.columns + x0, y * this.columns + x1));
    if (!always && strips.some((strip) => strip.includes(1))) return false;
    for (const strip of strips) strip.fill(1);
    return true;
  }
}

function shortened(name) {
  const characters = [...name.slice(0, 4 * LONGEST_NAME)];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

/** How many of a site's links leave it towards (dx, dy), give or take: a name reads best away from them. */
function crowding(site, dx, dy) {
  const facing = (other) => {
    const [x, y] = [other.px - site.px, other.py - site.py];
    return Math.max(0, (x * dx + y * dy) / (Math.hypot(x, y) * Math.hypot(dx, dy) || 1)) ** 3;
  };
  return site.neighbours.reduce((sum, other) => sum + facing(other), 0);
}

/** Relays have no names, unless they have failed or are `chosen`. */
function paintNames(context, view, visible, chosen, colours) {
  const matters = (site) => site.failed || chosen.includes(site);
  const marks = (site) => [site.cutNode || site.harm > 0, site.supply, site.cutOff, matters(site)];
  const importance = (site) => marks(site).reduce((sum, mark, i) => sum + (mark ? 1e6 << i : 0), site.links.length);
  const wanted = visible.filter((site) => !isRelay(site) || matters(site));
  const sites = wanted.length > MOST_SITES_NAMED ? wanted.filter(matters) : wanted;
  sites.sort((a, b) => importance(b) - importance(a));
  const radius = view.siteRadius(view.servedCount);
  const screen = new Occupancy(view);
  for (const { px, py } of sites) screen.claim(px - radius, py - radius, 2 * radius, 2 * radius, true);

  context.font = `500 11.5px ${getComputedStyle(document.body).fontFamily}`;
  context.textBaseline = "middle";
  context.lineJoin = "round";
  context.lineWidth = 3;
  context.strokeStyle = colours.paper;
  for (const site of sites) {
    const name = shortened(site.shown);
    const width = context.measureText(name).width;
    const gap = matters(site) || site.supply ? Math.max(radius + 9, 12) : radius + 4;
    const places = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.7, -0.7], [-0.7, -0.7], [0.7, 0.7], [-0.7, 0.7]]
      .map(([dx, dy], rank) => ({
        left: site.px + dx * gap + ((Math.sign(dx) - 1) * width) / 2,
        top: site.py + dy * gap + ((Math.sign(dy) - 1) * NAME_HEIGHT) / 2,
        penalty: crowding(site, dx, dy) + rank * 0.03,
      }))
      .sort((a, b) => a.penalty - b.penalty);
    const place = places.find(({ left, top }) => screen.claim(left, top, width + 2, NAME_HEIGHT));
    if (!place) continue;
    context.fillStyle = site.failed ? colours.failed : site.cutOff ? colours.caution : colours.ink;
    context.strokeText(name, place.left, place.top + NAME_HEIGHT / 2);
    context.fillText(name, place.left, place.top + NAME_HEIGHT / 2);
  }
}
