// @ts-check
/** @import { Experiment, Silo } from "./api.js" */
import { find, setState, setText, showRows } from "./dom.js";
import { amount, duration, percent } from "./format.js";

/** @type {(experiments: Experiment[], selected: Experiment | undefined) => void} */
export function showExperiments(experiments, selected) {
  find("#no-experiments").hidden = experiments.length > 0;
  showRows("#experiments", "#experiment-row", new Map(experiments.map((each) => [each.id, each])), (row, experiment) => {
    setText(".name", experiment.name, row);
    find(".name", row).title = experiment.name;
    find(".name", row).ariaCurrent = String(experiment === selected);
    setState(row, experiment.state);
    find("progress", row).setAttribute("value", String(experiment.progress));
    setText(".percent", percent(experiment.progress), row);
    setText(".rate", experiment.state === "running" ? amount(experiment.rate, ` ${experiment.unit}/s`) : "–", row);
    setText(".left", duration(experiment.seconds_left), row);
  });
}

/** @type {(silos: Silo[]) => void} */
export function showSilos(silos) {
  setText("#total-rate", amount(silos.reduce((sum, silo) => sum + (silo.rate ?? 0), 0), " solves/s in all"));
  showRows("#silos", "#silo-row", new Map(silos.map((each) => [each.address, each])), (row, silo) => {
    setText(".name", silo.name, row);
    find(".name", row).title = silo.address;
    setState(row, silo.status);
    setText(".cores", amount(silo.cores), row);
    setText(".solves", amount(silo.solves), row);
    setText(".rate", amount(silo.rate, "/s"), row);
  });
}
