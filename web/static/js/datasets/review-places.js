// The review's map, and placing or moving its billboards by hand.
/** @import { Choices } from "./options.js" */
/** @import { Dot } from "./place-map.js" */
import { find, onClick } from "../lib/dom.js";
import { pickPlace } from "../lib/place-picker.js";
import { toast } from "../lib/toast.js";
import { placeMap } from "./place-map.js";

/**
 * Returns a function that shows a review's billboards.
 * @param {HTMLFormElement} form
 * @param {(choices: Choices) => void} choose
 */
export function handlePlaces(form, choose) {
  /** @type {Dot[]} */
  let dots = [];
  /** @type {ReturnType<typeof placeMap> | undefined} */
  let show;

  /**
   * @param {string} option
   * @param {Omit<Parameters<typeof pickPlace>[0], "others">} subject
   */
  async function place(option, subject) {
    const point = await pickPlace({ ...subject, others: dots });
    if (point) choose({ [option]: `${point.lat},${point.lon}` });
  }
  const move = (/** @type {Dot} */ dot) => place(`moves.${dot.id}`, { title: `Move ${dot.id}`, start: dot });

  onClick(form, "[data-place]", ({ dataset }) => {
    const { address, matches, place: [lon, lat] = [] } = JSON.parse(dataset.row ?? "");
    const start = lat === undefined ? undefined : { lat, lon };
    place(dataset.place ?? "", { title: `Place ${dataset.title}`, address, matches, start });
  });
  form.addEventListener("keydown", (event) => {
    const input = event.target;
    if (event.key !== "Enter" || !(input instanceof HTMLInputElement) || input.id !== "review-move") return;
    event.preventDefault();
    const dot = dots.find(({ id }) => id.toLowerCase() === input.value.trim().toLowerCase());
    if (dot) move(dot);
    else toast(`No billboard on the map has the number “${input.value}”.`, { bad: true });
  });

  return (/** @type {{places: [number, number][], place_ids: string[]}} */ { places, place_ids }) => {
    const fresh = places.map(([lon, lat], index) => ({ id: place_ids[index], lat, lon }));
    // A change of price must not undo the user's zoom.
    if (JSON.stringify(fresh) === JSON.stringify(dots)) return;
    dots = fresh;
    show ??= placeMap(find("#review-map"), move);
    show(dots);
  };
}
