// @ts-check
// The selected experiment: its buttons, its files and its plot.
/** @import { Experiment, Stores } from "./api.js" */
import * as api from "./api.js";
import { control, find, reporting, setText } from "./dom.js";
import { startFrom } from "./editor.js";
import { amount, duration } from "./format.js";

/** The states in which each button works. */
const STEERING = { pause: ["running"], resume: ["paused", "failed"], cancel: ["running", "paused", "failed"] };

const plot = /** @type {HTMLImageElement} */ (find("#plot"));

/** @type {Experiment | undefined} */
let shown;

/** @type {(changed: () => Promise<void>) => void} */
export function wireButtons(changed) {
  onClick("#download", showFiles);
  onClick("#copy", startFrom);
  onClick("#delete", async ({ id, name }) => {
    if (confirm(`Delete “${name}” (${id}) and all its results? This cannot be undone.`)) {
      await api.remove(id);
      await changed();
    }
  });
  for (const action of Object.keys(STEERING)) {
    onClick(`#${action}`, async ({ id, name }) => {
      if (action !== "cancel" || confirm(`Cancel “${name}”? It cannot be resumed.`)) {
        await api.steer(id, action);
        await changed();
      }
    });
  }
}

/** @type {(experiment: Experiment | undefined) => void} */
export function showSelected(experiment) {
  const previous = shown;
  shown = experiment;
  find("#selected").hidden = !experiment;
  if (!experiment) {
    return;
  }

  const { id, kind, name, state, done, total, unit } = experiment;
  const submitted = new Date(experiment.submitted_at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  setText("#selected-name", name);
  setText("#selected-facts", `${amount(done)} of ${amount(total)} ${unit}\n${id} · ${submitted}`);
  showStores(experiment.stores);
  setText("#failure", experiment.error ?? "");
  Object.entries(STEERING).forEach(([action, states]) => (control(`#${action}`).disabled = !states.includes(state)));
  control("#download").disabled = !experiment.has_results;
  if (id !== previous?.id) {
    setText("#action-error", "");
    clearFiles();
    hidePlot(experiment.has_preview ? "Loading…" : `A ${kind}'s map appears once it is done.`);
    refreshPlot();
  }
}

/** @type {(stores: Stores | undefined) => void} */
function showStores(stores) {
  find("#stores").hidden = !stores;
  if (stores) {
    const among = (/** @type {number} */ count) => `${count.toLocaleString("en")} of ${stores.devices.toLocaleString("en")}`;
    setText("#simulated", duration(stores.simulated_seconds));
    setText("#fill", `${Math.round(stores.fill * 100)} %`);
    find("#fill-meter").setAttribute("value", String(stores.fill));
    setText("#empty-stores", among(stores.empty_stores));
    setText("#starved", among(stores.starved_devices));
  }
}

export async function refreshPlot() {
  if (!shown?.has_preview) {
    return;
  }

  const { id } = shown;
  const preview = await api.preview(id).catch((/** @type {Error} */ error) => error);
  if (id !== shown?.id) {
    return;
  }

  if (preview === null || preview instanceof Error) {
    // A plot that is there stays, for instance after an embedded run has ended.
    setText("#no-plot", plot.hidden ? preview?.message ?? "No point is finished yet." : "");
  } else if (plot.hidden || plot.dataset.version !== preview.version) {
    URL.revokeObjectURL(plot.src);
    plot.src = URL.createObjectURL(preview.svg);
    plot.dataset.version = preview.version ?? "";
    plot.hidden = false;
    setText("#no-plot", "");
  }
}

/** @type {(selector: string, act: (experiment: Experiment) => Promise<void>) => void} */
function onClick(selector, act) {
  find(selector).addEventListener("click", () => reporting("#action-error", async () => shown && act(shown)));
}

/** @type {(reason: string) => void} */
function hidePlot(reason) {
  plot.hidden = true;
  setText("#no-plot", reason);
}

function clearFiles(note = "") {
  setText("#files-note", note);
  find("#files").replaceChildren();
}

/** @type {(experiment: Experiment) => Promise<void>} */
async function showFiles({ id, state }) {
  clearFiles("Writing the files…");
  const { zip_url, files } = await api.listFiles(id).finally(() => id === shown?.id && clearFiles());
  if (id === shown?.id) {
    clearFiles(state === "done" ? "" : "The experiment is unfinished, so these hold only its first rows.");
    const links = files.map((file) => link(file.name, file.url, amount(file.bytes, "B")));
    find("#files").append(link("All as a zip", zip_url, ""), ...links);
  }
}

/** @type {(text: string, href: string, size: string) => HTMLElement} */
function link(text, href, size) {
  const item = document.createElement("li");
  item.append(Object.assign(document.createElement("a"), { textContent: text, href, download: "" }), ` ${size}`);
  return item;
}
