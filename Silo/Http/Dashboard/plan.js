// @ts-check
// A finished plan: its map, the edits made on it, and what they do to the totals.
/** @import { Experiment, Totals } from "./api.js" */
import * as api from "./api.js";
import { control, find, reporting, setText, showRows } from "./dom.js";

/** @typedef {{kind: "device" | "node", key: string | number}} Marker */

// The report's own map, which the server hands out beside these files.
const MAP_MODULE = "/assets/map.js";

/** @type {typeof import("../../../Formats/Output/Plans/Map/map.js")} */
const { createMap } = await import(MAP_MODULE);

/** @type {Record<string, (totals: Totals) => number>} */
const FIGURES = {
  "Total WSCR (bit/s)": (totals) => totals.total_wscr,
  "Total rate (bit/s)": (totals) => totals.total_rate,
  "Worst rate (bit/s)": (totals) => totals.worst_rate,
  Pairs: (totals) => totals.pairs,
  Devices: (totals) => totals.blocked + totals.direct,
};

/** @type {Experiment | undefined} */
let plan;

/** @type {ReturnType<typeof createMap> | undefined} Exported for browser tests, which ask it where a marker is. */
export let map;

/** @type {{edits: number, first: Totals, now: Totals} | undefined} */
let drawn;

/** @type {Marker | undefined} */
let selected;

/** Edits and reloads take turns, so that the map never goes back to older data. */
let turn = Promise.resolve();
let editing = false;

/** @type {(experiment: Experiment | undefined) => void} */
export function showPlan(experiment) {
  const previous = plan;
  plan = experiment?.kind === "plan" ? experiment : undefined;
  if (plan?.id !== previous?.id) {
    [map, drawn] = [undefined, undefined];
    find("#plan").hidden = true;
    find("#map").replaceChildren();
    setText("#map-error", "");
    setText("#edit-error", "");
    select(undefined);
    refreshPlan();
  }

  showBusy();
}

export const refreshPlan = () => (turn = turn.then(() => reporting("#map-error", reload)));

async function reload() {
  if (plan?.state !== "done") {
    return;
  }

  const { id } = plan;
  const { edits, totals } = await api.planTotals(id);
  const data = edits === drawn?.edits && totals.total_wscr === drawn.now.total_wscr ? null : await api.planMap(id);
  if (!data || id !== plan?.id) {
    return;
  }

  find("#plan").hidden = false;
  map?.update(data);
  map ??= createMap(find("#map"), data, { onMove: move, onSelect: (kind, key) => select({ kind, key }), onPlace: place });
  showTotals(totals, drawn?.now ?? totals, drawn?.first ?? totals);
  drawn = { edits, first: drawn?.first ?? totals, now: totals };
}

/** @type {(now: Totals, last: Totals, first: Totals) => void} */
function showTotals(now, last, first) {
  showRows("#totals", "#totals-row", new Map(Object.entries(FIGURES)), (row, figure) => {
    setText(".name", row.dataset.key ?? "", row);
    setText(".now", written(figure(now), "auto"), row);
    setText(".last", written(figure(now) - figure(last), "exceptZero"), row);
    setText(".all", written(figure(now) - figure(first), "exceptZero"), row);
  });
}

/** @type {(value: number, signDisplay: "auto" | "exceptZero") => string} */
const written = (value, signDisplay) => value.toLocaleString(
  "en", { signDisplay, ...(Math.abs(value) < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 }) });

/** @type {(before: Totals, after: Totals) => string} */
const changeBetween = (before, after) => `Total rate ${written(after.total_rate - before.total_rate, "exceptZero")} bit/s, `
  + `worst rate ${written(after.worst_rate - before.worst_rate, "exceptZero")} bit/s.`;

function showBusy() {
  const busy = editing || plan?.state !== "done";
  find("#plan").setAttribute("aria-busy", String(busy));
  control("#add").disabled = busy;
  control("#remove").disabled = busy || !selected;
}

/** @type {(marker: Marker) => string} */
const nameOf = ({ kind, key }) => (kind === "node" ? `energy node ${Number(key) + 1}` : String(key));

/** The API counts nodes from 1, and the map from 0. @type {(marker: Marker) => object} */
const fieldsOf = ({ kind, key }) => (kind === "node" ? { node: Number(key) + 1 } : { id: key });

/** @type {(marker: Marker | undefined) => void} */
function select(marker) {
  selected = marker;
  setText("#remove", marker ? `Remove ${nameOf(marker)}` : "Remove");
  showBusy();
}

/** A pointer is not exact to more than a centimetre. @type {(metres: number) => number} */
const rounded = (metres) => Math.round(metres * 100) / 100;

/** @type {(x: number, y: number) => void} */
function place(x, y) {
  select(undefined);
  control("#new-x").value = String(rounded(x));
  control("#new-y").value = String(rounded(y));
}

/** @type {(kind: Marker["kind"], key: Marker["key"], x: number, y: number) => Promise<void>} */
const move = (kind, key, x, y) =>
  edit(`move-${kind}`, { ...fieldsOf({ kind, key }), x: rounded(x), y: rounded(y) }, `Moved ${nameOf({ kind, key })}.`);

/** @type {(action: string, body: object, done: string) => Promise<void>} */
async function edit(action, body, done) {
  if (editing || !plan) {
    // The map may still show nodes under numbers that the last edit has changed.
    setText("#edit-error", "Wait until the last edit is done.");
    return;
  }

  const { id } = plan;
  editing = true;
  showBusy();
  setText("#edit-note", "Evaluating…");
  await (turn = turn.then(() => reporting("#edit-error", async () => {
    const before = drawn?.now;
    await api.edit(id, action, body).finally(() => setText("#edit-note", ""));
    plan = plan?.id === id ? { ...plan, state: "done" } : plan;
    await reload();
    setText("#edit-note", before && drawn ? `${done} ${changeBetween(before, drawn.now)}` : done);
  })));
  editing = false;
  showBusy();
}

find("#remove").addEventListener("click", () => {
  const marker = selected;
  if (marker && confirm(`Remove ${nameOf(marker)}?`)) {
    select(undefined);
    edit(`remove-${marker.kind}`, fieldsOf(marker), `Removed ${nameOf(marker)}.`);
  }
});

find("#new-kind").addEventListener("change", () => (control("#new-id").disabled = control("#new-kind").value === "node"));

find("#new-marker").addEventListener("submit", (event) => {
  event.preventDefault();
  const [x, y, z] = ["#new-x", "#new-y", "#new-z"].map((field) => Number(control(field).value));
  const [kind, id] = [control("#new-kind").value, control("#new-id").value.trim()];
  return kind === "node"
    ? edit("add-node", { x, y, z }, "Added an energy node.")
    : edit("add-device", { id, x, y, z, blocked: kind === "blocked" }, `Added ${id}.`);
});
