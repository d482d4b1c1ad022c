// What a revision dropped and added, on the map. Each tag has the number that the list of changes shows.
/** @import { Spot, Tile } from "../lib/canvas-layer.js" */
/** @import { Result } from "../lib/types.js" */
import { CanvasLayer, disc, spotAt } from "../lib/canvas-layer.js";
import { find, token } from "../lib/dom.js";
import { state, update, watch } from "./store.js";

const colours = { dropped: token("bad"), added: token("good") };

/** @type {(Spot & {kind: "dropped" | "added", number: number})[]} */
let tags = [];

/** @param {L.Map} map */
export function startChangesLayer(map) {
  const layer = new CanvasLayer(paint, { pane: "billboards", zIndex: 2 }).addTo(map);
  watch(
    () => [state.plan, state.interim],
    () => {
      tags = state.interim ? [] : tagsOf(state.plan?.result ?? null);
      find("#map").dataset.changes = String(tags.length);
      layer.repaint();
    },
  );
  find("#result").addEventListener("pointerover", ({ target }) => {
    const line = target instanceof Element ? target.closest("#changes [data-billboard]") : null;
    const pointed = state.billboards.get(line?.getAttribute("data-billboard") ?? "") ?? null;
    if (pointed !== state.pointed) update({ pointed });
  });
}

/** @param {Result | null} result */
function tagsOf(result) {
  if (!result?.changes) return [];
  const added = new Set(result.changes.added);
  const byKind = {
    dropped: result.changes.dropped_billboards,
    added: result.billboards.filter(({ id }) => added.has(id)),
  };
  return /** @type {const} */ (["dropped", "added"]).flatMap((kind) =>
    byKind[kind].map(({ lat, lon, number }) => ({ ...spotAt(lat, lon), kind, number })),
  );
}

/**
 * A dropped billboard's tag stands above it and an added one's below, since one often replaces another at its place.
 * @param {Tile} tile
 */
function paint({ pen, each }) {
  pen.font = "600 11px Inter, sans-serif";
  pen.textAlign = "center";
  each(tags, (x, y, { kind }) => kind === "dropped" && disc(pen, x, y, 3.5, "#fff", colours.dropped));
  each(tags, (x, y, { kind, number }) => {
    const [text, middle] = kind === "dropped" ? [`−${number}`, y - 15] : [`+${number}`, y + 15];
    const width = pen.measureText(text).width + 8;
    pen.beginPath();
    pen.roundRect(x - width / 2, middle - 8, width, 16, 4);
    pen.fillStyle = colours[kind];
    pen.fill();
    pen.strokeStyle = "#fff";
    pen.stroke();
    pen.fillStyle = "#fff";
    pen.fillText(text, x, middle + 4);
  });
}
