// Coastlines (see make_land.py) and the scale bar of a Mercator map, whose unit is a degree of longitude.

const LAND_UNITS_PER_DEGREE = 50;
const KM_PER_DEGREE = 111.195;

class Land {
  constructor(pathData) {
    this.path = new Path2D(pathData);
  }

  /** The outlines are good to some kilometres, so they fade out before a site could seem to lie far out at sea. */
  static opacity(view) {
    return Math.min(Math.max((500 - view.scale) / 250, 0), 1);
  }

  paint(context, view, colours) {
    if (Land.opacity(view) === 0) return;
    context.save();
    context.globalAlpha = Land.opacity(view);
    context.fillStyle = colours.sea;
    context.fillRect(0, 0, view.width, view.height);
    const unit = view.scale / LAND_UNITS_PER_DEGREE;
    for (const turn of [-360, 0, 360]) {
      if (view.screenX(turn + 180) < 0 || view.screenX(turn - 180) > view.width) continue;
      context.save();
      context.transform(unit, 0, 0, -unit, view.screenX(turn), view.screenY(0));
      context.fillStyle = colours.paper;
      context.fill(this.path, "evenodd");
      context.strokeStyle = colours.coast;
      context.lineWidth = 0.99 / devicePixelRatio / unit;
      context.stroke(this.path);
      context.restore();
    }
    context.restore();
  }
}

/** True in the middle of the screen: at height y, Mercator stretches lengths by cosh y. */
function showScaleBar(bar, view) {
  const kmPerPixel = KM_PER_DEGREE / view.scale / Math.cosh((view.y * Math.PI) / 180);
  const km = roundStep(110 * kmPerPixel);
  bar.hidden = false;
  bar.style.width = `${km / kmPerPixel}px`;
  bar.textContent = km >= 1 ? formatCost(km, "km") : formatCost(km * 1000, "m");
}
