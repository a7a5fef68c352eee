// @ts-check
// Keeps the page up to date. The address's fragment names the selected experiment, so that a link leads to it.
import * as api from "./api.js";
import { control, find, reporting, setText } from "./dom.js";
import { submit } from "./editor.js";
import { refreshPlan, showPlan } from "./plan.js";
import { offerReport } from "./report.js";
import { refreshPlot, showSelected, wireButtons } from "./selected.js";
import { showExperiments, showSilos } from "./tables.js";

const POLL_MILLISECONDS = 1000;

/** @type {api.Experiment[]} */
let experiments = [];

/** @type {string | undefined} */
let selectedId;

function render() {
  // Until the user chooses, the newest experiment at first sight stays selected, so the buttons never change their target.
  const withId = (/** @type {string | undefined} */ id) => experiments.find((each) => each.id === id);
  const selected = withId(location.hash.slice(1)) ?? withId(selectedId) ?? experiments.at(0);
  selectedId = selected?.id;
  showExperiments(experiments, selected);
  showSelected(selected);
  showPlan(selected);
  offerReport(selected);
}

async function refresh() {
  try {
    experiments = await api.listExperiments();
    showSignIn(false);
    render();
  } catch (error) {
    if (!(error instanceof api.TokenError)) {
      throw error;
    }

    showSignIn(true);
    setText("#token-error", api.token.get() ? "That is not this server's token." : "");
  }
}

/** @type {(needed: boolean) => void} */
function showSignIn(needed) {
  find("#sign-in").hidden = !needed;
  find("#main").hidden = needed;
  if (needed) {
    find("#token").focus();
  }
}

/** @type {(work: () => Promise<unknown>) => Promise<never>} */
async function poll(work) {
  for (;;) {
    if (!document.hidden && find("#sign-in").hidden) {
      await work();
    }

    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
}

/** @type {(form: string, errorSelector: string, work: () => Promise<void>) => void} */
function onSubmit(form, errorSelector, work) {
  find(form).addEventListener("submit", async (event) => {
    event.preventDefault();
    control(`${form} .primary`).disabled = true;
    await reporting(errorSelector, work);
    control(`${form} .primary`).disabled = false;
  });
}

onSubmit("#sign-in", "#connection-error", () => {
  api.token.set(control("#token").value.trim());
  return refresh();
});

onSubmit("#new-experiment", "#submit-error", async () => {
  setText("#submit-notes", "");
  const { id, notes } = await submit();
  setText("#submit-notes", [`Submitted as ${id}.`, ...notes].join("\n"));
  location.hash = id;
  await refresh();
});

find("#experiments").addEventListener("click", ({ target }) => {
  location.hash = /** @type {HTMLElement} */ (target).closest("tr")?.dataset.key ?? location.hash;
});

addEventListener("hashchange", render);
wireButtons(refresh);
poll(() => reporting("#connection-error", refresh));
poll(() => api.listSilos().then(showSilos, () => showSilos([])));
poll(refreshPlot);
poll(refreshPlan);
