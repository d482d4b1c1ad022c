// Many thousands of marks on a map, drawn on canvas tiles. Leaflet then pans and zooms them like any other tiles.
import { EARTH_METRES } from "./geometry.js";

const TILE = 512;
/** A mark this close to a tile's edge, in pixels, is drawn on both sides of it. */
const OVERLAP = 24;
/** The width of the world, in pixels, at zoom 0. */
const WORLD = 256;

/** @typedef {{x: number, y: number}} Spot a place on the world as drawn at zoom 0 */

/**
 * @typedef {object} Tile
 * @property {CanvasRenderingContext2D} pen
 * @property {number} zoom
 * @property {number} size its width and height
 * @property {(spot: Spot) => Spot} pixel where a spot falls on this tile
 * @property {<Mark extends Spot>(marks: Iterable<Mark>, draw: (x: number, y: number, mark: Mark) => void) => void} each
 *   visits the marks that touch this tile
 */

/**
 * @param {number} lat
 * @param {number} lon
 * @returns {Spot}
 */
export function spotAt(lat, lon) {
  const { x, y } = L.CRS.EPSG3857.latLngToPoint(L.latLng(lat, lon), 0);
  return { x, y };
}

/**
 * @param {number} lat
 * @param {number} zoom
 */
export function pixelsPerMetre(lat, zoom) {
  return (WORLD * 2 ** zoom) / (2 * Math.PI * EARTH_METRES * Math.cos((lat * Math.PI) / 180));
}

export class CanvasLayer extends L.GridLayer {
  /** @type {Map<HTMLElement, {coords: L.Coords, zoom: number}>} each tile, and the map's zoom when it was painted */
  #tiles = new Map();
  #paint;
  #sharpness;

  /**
   * @param {(tile: Tile) => void} paint
   * @param {L.GridLayerOptions & {sharpness?: number}} [options] sharpness is canvas pixels to one of the page
   */
  constructor(paint, options = {}) {
    super({ tileSize: TILE, keepBuffer: 1, updateWhenZooming: false, ...options });
    this.#paint = paint;
    this.#sharpness = options.sharpness ?? Math.min(2, Math.ceil(window.devicePixelRatio));
    this.on("tileunload", ({ tile }) => this.#tiles.delete(tile));
  }

  getEvents() {
    return { ...super.getEvents?.(), zoomend: () => this.#repaintStretched() };
  }

  /** @param {L.Coords} coords */
  createTile(coords) {
    const canvas = document.createElement("canvas");
    this.#draw(canvas, coords);
    return canvas;
  }

  /** Paints the tiles again in place. Leaflet's own redraw would fade them in from nothing. */
  repaint() {
    for (const [canvas, { coords }] of this.#tiles) this.#draw(canvas, coords);
  }

  /** Between whole zoom levels Leaflet stretches tiles, which would blur the marks and change their size. */
  #repaintStretched() {
    const now = this._map.getZoom();
    for (const [canvas, { coords, zoom }] of this.#tiles) {
      if (zoom !== now && coords.z === Math.round(now)) this.#draw(canvas, coords);
    }
  }

  /**
   * @param {HTMLElement} tile
   * @param {L.Coords} coords
   */
  #draw(tile, coords) {
    const zoom = Math.round(this._map.getZoom()) === coords.z ? this._map.getZoom() : coords.z;
    this.#tiles.set(tile, { coords, zoom });
    const size = TILE * 2 ** (zoom - coords.z);
    const canvas = /** @type {HTMLCanvasElement} */ (tile);
    canvas.width = Math.round(size * this.#sharpness);
    canvas.height = canvas.width;
    const pen = canvas.getContext("2d");
    if (!pen) return;
    pen.scale(canvas.width / size, canvas.width / size);
    const scale = 2 ** zoom;
    const left = coords.x * size;
    const top = coords.y * size;
    this.#paint({
      pen,
      zoom,
      size,
      pixel: (spot) => ({ x: spot.x * scale - left, y: spot.y * scale - top }),
      each(marks, draw) {
        for (const mark of marks) {
          const x = mark.x * scale - left;
          const y = mark.y * scale - top;
          if (x > -OVERLAP && x < size + OVERLAP && y > -OVERLAP && y < size + OVERLAP) draw(x, y, mark);
        }
      },
    });
  }
}

/**
 * Finds the marks under a pointer, nearest first.
 * @template {Spot} Mark
 * @param {L.Map} map
 * @param {Iterable<Mark>} marks
 * @param {L.LatLng} pointer
 */
export function marksAt(map, marks, pointer) {
  const reach = 9 / 2 ** map.getZoom();
  const { x, y } = spotAt(pointer.lat, pointer.wrap().lng);
  const distance = (/** @type {Mark} */ mark) => {
    const across = Math.abs(mark.x - x);
    return Math.hypot(Math.min(across, WORLD - across), mark.y - y);
  };
  const found = [];
  for (const mark of marks) {
    if (Math.abs(mark.y - y) <= reach && distance(mark) <= reach) found.push(mark);
  }
  return found.sort((a, b) => distance(a) - distance(b));
}

/**
 * Draws a disc, with a rim if it is given one.
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {string} colour
 * @param {string} [rim]
 */
export function disc(pen, x, y, radius, colour, rim) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
  if (!rim) return;
  pen.strokeStyle = rim;
  pen.lineWidth = 1.5;
  pen.stroke();
}
