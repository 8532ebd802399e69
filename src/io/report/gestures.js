// Mouse, touch and keyboard on the map.

const CLICK_SLACK = 4; // A pointer that strays fewer pixels than this has clicked, not dragged.

/** `onHover(item, px, py)` and `onClick(item, withShift)` get a site or a link; the first gets null for neither. */
function listenToPointers(map, onHover, onClick) {
  const surface = byId("surface");
  const down = new Map();
  let strayed = 0;
  const locate = (event) => {
    const { left, top } = surface.getBoundingClientRect();
    return { px: event.clientX - left, py: event.clientY - top };
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    down.set(event.pointerId, locate(event));
    strayed = down.size > 1 ? Infinity : 0;
  });

  surface.addEventListener("pointermove", (event) => {
    const [now, before] = [locate(event), down.get(event.pointerId)];
    if (!before) return onHover(map.itemAt(now.px, now.py), now.px, now.py);
    const apart = (a, b) => Math.hypot(a.px - b.px, a.py - b.py);
    strayed = Math.max(strayed, apart(now, before));
    if (strayed < CLICK_SLACK) return;
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    if (other) map.view.zoom(apart(now, other) / apart(before, other) || 1, other.px, other.py);
    else map.view.pan(now.px - before.px, now.py - before.py);
    down.set(event.pointerId, now);
    onHover(null);
    map.moved();
  });

  surface.addEventListener("pointerup", (event) => {
    if (!down.delete(event.pointerId) || strayed >= CLICK_SLACK) return;
    const { px, py } = locate(event);
    const item = map.itemAt(px, py);
    if (item) onClick(item, event.shiftKey);
    onHover(item, px, py);
  });
  surface.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => onHover(null));

  const onWheel = (event) => {
    event.preventDefault();
    const { px, py } = locate(event);
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    map.view.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), px, py); // A touchpad's pinch sets ctrlKey.
    onHover(null);
    map.moved();
  };
  surface.addEventListener("wheel", onWheel, { passive: false });
}

function listenToKeysAndButtons(map) {
  const { view } = map;
  const [zoomIn, zoomOut, showAll] = [() => view.zoom(1.6), () => view.zoom(1 / 1.6), () => view.showAll()];
  const keys = new Map([
    ["+", zoomIn],
    ["=", zoomIn],
    ["-", zoomOut],
    ["0", showAll],
    ["ArrowLeft", () => view.pan(60, 0)],
    ["ArrowRight", () => view.pan(-60, 0)],
    ["ArrowUp", () => view.pan(0, 60)],
    ["ArrowDown", () => view.pan(0, -60)],
  ]);
  byId("surface").addEventListener("keydown", (event) => {
    if (!keys.has(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys.get(event.key)();
    map.moved();
  });
  for (const [id, action] of [["zoom-in", zoomIn], ["zoom-out", zoomOut], ["fit", showAll]]) {
    byId(id).addEventListener("click", () => {
      action();
      map.paint();
    });
  }
}
