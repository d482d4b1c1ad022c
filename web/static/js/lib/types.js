// The API's JSON, under the names that the pages use. `make generate` writes openapi.d.ts from openapi.yaml.

/** @typedef {import("./openapi.d.ts").components["schemas"]} Schemas */

/**
 * An answer in which every field is there, at any depth.
 * @template T
 * @typedef {T extends object ? {[Name in keyof T]-?: Full<T[Name]>} : T} Full
 */

/**
 * An answer in which only the named fields may be left out, or be partly filled in.
 * @template T
 * @template {keyof T} Optional
 * @typedef {Full<Omit<T, Optional>> & Pick<T, Optional>} FullBut
 */

/** @typedef {GeoJSON.Polygon | GeoJSON.MultiPolygon} Geometry */
/** @typedef {NonNullable<NonNullable<Schemas["Zones"]["features"]>[number]["properties"]>} SentZoneProperties */

/**
 * A draft also notes the unit that min_influence was typed in, which the server ignores.
 * @typedef {Omit<SentZoneProperties, "circle"> &
 *   {name: string, circle?: Full<SentZoneProperties>["circle"], min_unit?: string}} ZoneProperties
 */

/** @typedef {{properties: ZoneProperties, geometry: Geometry}} ZoneShape */
/** @typedef {GeoJSON.FeatureCollection<Geometry, ZoneProperties>} ZoneCollection */
/** @typedef {Schemas["SlotRefs"][number]} SlotRef */
/** @typedef {Full<Schemas["Request"]>["hours"][number]} TimeWindow */
/** @typedef {Schemas["Place"]} Place */
/** @typedef {Schemas["Selector"]} Selector */
/** @typedef {Schemas["Rule"]} Rule */
/** @typedef {Schemas["Terms"][number]} VendorTerms */
/** @typedef {Full<Schemas["Units"]>} Units */
/** @typedef {Schemas["Remedy"]} Remedy */
/** @typedef {Full<Schemas["Campaign"]>} Campaign */

/** @typedef {Omit<Schemas["Request"], "zones" | "budget"> & {budget?: number | null}} Settings */
/** @typedef {Settings & {zones?: ZoneCollection | null}} PlanRequest */

/**
 * A plan request without its zones, with the fields that have a default filled in.
 * @typedef {Settings & Required<Pick<Settings, "dataset_id" | "radius_m" | "slot_minutes" | "flight_days" | "include" |
 *   "exclude" | "hours" | "weekdays" | "places" | "only" | "rules" | "buy" | "terms">>} Inputs
 */

/** @typedef {Full<NonNullable<Schemas["Dataset"]>>} Dataset */
/** @typedef {Dataset & {choices: {defaults: Settings, objectives: NonNullable<Settings["objective"]>[]}}} PlannedDataset */

/**
 * @typedef {FullBut<Schemas["Billboard"],
 *   "available_from" | "available_to" | "impressions" | "impressions_period" | "cpm" | "facing" | "view_m" | "cells" |
 *   "numbers">} Billboard
 */

/** @typedef {Billboard & Pick<Full<Schemas["BillboardDetail"]>, "columns" | "by_hour" | "slots" | "unit">} BillboardDetail */
/** @typedef {BillboardDetail["slots"][number]} SlotForSale */
/** @typedef {Full<Schemas["Preview"]>} Preview */
/** @typedef {Preview["zones"][number]} ZonePreview */
/** @typedef {Omit<Full<Schemas["Plan"]>, "request"> & {request: PlanRequest}} Plan */
/** @typedef {NonNullable<Plan["progress"]>} Progress */
/** @typedef {NonNullable<Plan["result"]>} Result */
/** @typedef {Full<Schemas["WhatIf"]>} WhatIf */
/** @typedef {Full<Schemas["Link"]>} Link */

export {};
