// @ts-check
// A finished experiment's report, in place of its plot or map. It opens on request, as it makes the silo write all the files.
/** @import { Experiment } from "./api.js" */
import * as api from "./api.js";
import { control, find, reporting, setText } from "./dom.js";

/** @type {Experiment | undefined} */
let shown;

/** Counts the changes of view, so that a late answer to an earlier one is dropped. */
let changes = 0;

/** @type {(experiment: Experiment | undefined) => void} */
export function offerReport(experiment) {
  if (experiment?.id !== shown?.id || experiment?.state !== "done") {
    switchView(false);
  }

  shown = experiment;
  setText("#show-live", experiment?.has_preview ? "Plot" : "Map");
  control("#show-report").disabled = experiment?.state !== "done";
}

/** @type {(toReport: boolean) => void} */
function switchView(toReport) {
  changes++;
  find("#show-report").ariaPressed = String(toReport);
  find("#show-live").ariaPressed = String(!toReport);
  find("#report").hidden = !toReport;
  find("#live").hidden = toReport;
  find("#report iframe")?.remove();
}

/** @type {(experiment: Experiment) => Promise<void>} */
async function openReport({ id, name }) {
  switchView(true);
  const change = changes;
  setText("#report-note", "Writing the report…");
  const { report_url } = await api.listFiles(id).finally(() => change === changes && setText("#report-note", ""));
  if (change === changes) {
    // Without allow-same-origin, its scripts can reach neither the token nor the API.
    const frame = Object.assign(document.createElement("iframe"), { title: `The report of ${name}`, src: report_url });
    frame.sandbox.add("allow-scripts");
    find("#report").append(frame);
  }
}

find("#show-live").addEventListener("click", () => switchView(false));
find("#show-report").addEventListener("click", () => reporting("#action-error", async () => shown && openReport(shown)));
