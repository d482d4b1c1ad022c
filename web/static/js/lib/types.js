// The API's JSON, as far as the pages read it.

/** @typedef {GeoJSON.Polygon | GeoJSON.MultiPolygon} Geometry */

/**
 * @typedef {object} ZoneProperties
 * @property {string} name
 * @property {number} [min_influence]
 * @property {number} [min_share]
 * @property {boolean} [exclude]
 * @property {{lat: number, lon: number, radius_m: number}} [circle]
 * @property {boolean} [rectangle] kept only in drafts: a saved plan's rectangle is edited as a polygon
 */

/** @typedef {{properties: ZoneProperties, geometry: Geometry}} ZoneShape */
/** @typedef {GeoJSON.FeatureCollection<Geometry, ZoneProperties>} ZoneCollection */
/** @typedef {{billboard_id: string, start?: string, end?: string}} SlotRef */
/** @typedef {{start: string, end: string}} TimeWindow */

/**
 * A plan request without its zones and its name.
 * @typedef {object} Inputs
 * @property {string} dataset_id
 * @property {number | null} budget
 * @property {number} radius_m
 * @property {number} slot_minutes
 * @property {number} flight_days
 * @property {string} reach_basis
 * @property {string} method
 * @property {number} theta
 * @property {number} epsilon
 * @property {number} seed
 * @property {number} time_limit_s
 * @property {SlotRef[]} include
 * @property {SlotRef[]} exclude
 * @property {boolean} only_in_zones
 * @property {TimeWindow[]} hours
 * @property {string[]} weekdays
 * @property {string | null} date_from
 * @property {string | null} date_to
 */

/** @typedef {Partial<Inputs> & {zones?: ZoneCollection | null}} PlanRequest */

/**
 * @typedef {object} Dataset
 * @property {string} id
 * @property {string} currency
 * @property {number} billboards
 * @property {number} listed_slots
 * @property {number} people
 * @property {string} audience "" when there is none
 * @property {string} unit "" when no plan can be made yet
 * @property {string | null} from
 * @property {string | null} to
 * @property {boolean} derived_slots
 * @property {boolean} sample
 */

/**
 * @typedef {object} Billboard
 * @property {string} id
 * @property {string} name
 * @property {number} lat
 * @property {number} lon
 * @property {number} price
 * @property {string} price_period
 * @property {number} probability
 * @property {boolean | null} digital
 * @property {number} fixed_cost
 */

/** @typedef {TimeWindow & {cost: number, influence: number, available: boolean}} SlotForSale */
/** @typedef {Billboard & {columns: {name: string, value: string}[], by_hour: number[] | null, slots: SlotForSale[]}} BillboardDetail */
/** @typedef {{billboards: number, available: number, max_influence: number}} ZonePreview */
/** @typedef {{phase: string, fraction: number, influence: number | null, met: boolean, gap: number | null}} Progress */

/**
 * @typedef {object} Result
 * @property {{id: string, slots: number, cost: number, influence: number}[]} billboards
 * @property {(TimeWindow & {billboard_id: string})[]} slots
 */

/**
 * @typedef {object} Plan
 * @property {string} id
 * @property {string} name
 * @property {"queued" | "running" | "done" | "failed"} status
 * @property {{code: string, message: string} | null} error
 * @property {Progress | null} progress
 * @property {PlanRequest} request
 * @property {Result | null} result
 */

/**
 * @typedef {object} Remedy
 * @property {string} label
 * @property {number} [budget]
 * @property {number} [slot_minutes]
 * @property {string} [reach_basis]
 * @property {string} [method]
 * @property {{zone: number, min_influence: number}[]} [minimums]
 */

/** @typedef {{token: string, hide_prices: boolean, created_at: string}} Link */

export {};
