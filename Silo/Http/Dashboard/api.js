// @ts-check
// The HTTP API, as /openapi/v1.json describes it.

/**
 * @typedef {object} Experiment
 * @property {string} id
 * @property {string} kind
 * @property {string} name
 * @property {"running" | "paused" | "cancelled" | "done" | "failed"} state
 * @property {string} submitted_at
 * @property {string} unit
 * @property {number} done
 * @property {number} total
 * @property {number} progress
 * @property {number} rate
 * @property {?number} seconds_left
 * @property {?string} error
 * @property {boolean} has_preview
 * @property {boolean} has_results
 * @property {Stores} [stores]
 */

/**
 * @typedef {{simulated_seconds: number, devices: number, fill: number, empty_stores: number, starved_devices: number}} Stores
 */

/** @typedef {{name: string, address: string, status: string, cores: ?number, solves: ?number, rate: ?number}} Silo */
/** @typedef {{zip_url: string, report_url: string, files: {name: string, bytes: number, url: string}[]}} FileList */
/**
 * @typedef {{total_wscr: number, total_rate: number, worst_rate: number, pairs: number, blocked: number, direct: number}} Totals
 */

export class TokenError extends Error {}

// Unlike a cookie, session storage is not shared with the host's other ports.
export const token = {
  get: () => sessionStorage.getItem("token"),
  set: (/** @type {string} */ value) => sessionStorage.setItem("token", value),
};

/** @returns {Promise<Experiment[]>} */
export const listExperiments = () => json("experiments");

/** @returns {Promise<Silo[]>} */
export const listSilos = () => json("silos");

/** @type {(form: FormData) => Promise<Experiment & {notes: string[]}>} */
export const submit = (form) => json("experiments", { method: "POST", body: form });

/** @type {(id: string) => Promise<string>} */
export const specification = async (id) => (await request(`experiments/${id}/specification`)).text();

/** @type {(id: string, action: string) => Promise<Experiment>} */
export const steer = (id, action) => json(`experiments/${id}/${action}`, { method: "POST" });

/** @type {(id: string) => Promise<Response>} */
export const remove = (id) => request(`experiments/${id}`, { method: "DELETE" });

/** @type {(id: string) => Promise<FileList>} */
export const listFiles = (id) => json(`experiments/${id}/files`);

/** @type {(id: string) => Promise<{edits: number, totals: Totals}>} */
export const planTotals = (id) => json(`experiments/${id}/totals`);

/** @type {(id: string) => Promise<import("../../../Formats/Output/Plans/Map/map.js").MapData>} */
export const planMap = (id) => json(`experiments/${id}/map`);

/**
 * Waits until the edit is evaluated, by repeating it under one key.
 * @type {(id: string, action: string, body: object) => Promise<void>}
 */
export async function edit(id, action, body) {
  // crypto.randomUUID is missing over plain HTTP beyond loopback.
  const key = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const headers = { "Content-Type": "application/json", "Idempotency-Key": key };
  let status = 202;
  while (status === 202) {
    ({ status } = await request(`experiments/${id}/edits/${action}`, { method: "POST", headers, body: JSON.stringify(body) }));
  }
}

/** @type {(id: string) => Promise<?{svg: Blob, version: ?string}>} */
export async function preview(id) {
  const response = await request(`experiments/${id}/preview.svg`);
  return response.status === 204 ? null : { svg: await response.blob(), version: response.headers.get("ETag") };
}

/** @type {(path: string, options?: RequestInit) => Promise<any>} */
const json = async (path, options) => (await request(path, options)).json();

/**
 * Throws an error whose message is for the user.
 * @type {(path: string, options?: RequestInit) => Promise<Response>}
 */
async function request(path, options) {
  const headers = new Headers(options?.headers);
  if (token.get()) {
    headers.set("Authorization", `Bearer ${token.get()}`);
  }

  const response = await fetch(`/api/${path}`, { ...options, headers }).catch(() => {
    throw new Error("The server does not answer: its silo has stopped, or its run has ended. This page keeps trying.");
  });
  if (response.ok) {
    return response;
  }

  const problem = await response.json().catch(() => ({}));
  const message = problem.detail ?? `The server answered ${response.status} ${response.statusText}.`;
  throw response.status === 401 ? new TokenError(message) : new Error(message);
}
