// @ts-check
// The form for a new experiment: the specification's text, and the data files that go with it.
/** @import { Experiment } from "./api.js" */
import * as api from "./api.js";
import { control, find, reporting, setText, showRows } from "./dom.js";
import { amount } from "./format.js";

/** The server's limit. Beyond it, a browser sees only a broken connection. */
const MAX_BYTES = 32e6;

/** A setting that only a specification has. Data and hardware may be YAML or JSON too. */
const SETTING = /(^|[{,])\s*["']?(sweep|cases|devices|cells|parameters|schemes|hardware|harvester|fading)["']?\s*:/im;

const editor = /** @type {HTMLTextAreaElement} */ (find("#specification"));
const chooser = /** @type {HTMLInputElement} */ (find("#chooser"));

/** @type {Map<string, File>} */
const dataFiles = new Map();

/** @type {string | undefined} The file that the text came from, which names an experiment that has no name. */
let source;

/** The text as last loaded or submitted, which can be replaced without asking. */
let saved = editor.value;

export async function submit() {
  const text = editor.value;
  const specification = new Blob([text]);
  const bytes = [...dataFiles.values()].reduce((sum, file) => sum + file.size, specification.size);
  if (bytes > MAX_BYTES) {
    throw new Error(`This is ${amount(bytes, "B")}, and the limit is ${amount(MAX_BYTES, "B")}. Use wpmec with --cluster.`);
  }

  const form = new FormData();
  source ? form.append("specification", specification, source) : form.append("specification", text);
  for (const [name, file] of dataFiles) {
    form.append("file", new Blob([await bytesOf(file)]), name);
  }

  const submitted = await api.submit(form);
  saved = text;
  return submitted;
}

/** @type {(experiment: Experiment) => Promise<void>} */
export async function startFrom({ id, name }) {
  if (load(await api.specification(id), undefined)) {
    dataFiles.clear();
    showDataFiles();
    setText("#submit-notes", `This is “${name}” as it was submitted, in SI units, with its defaults and data written out.`);
    editor.focus();
  }
}

/** @type {(text: string, fileName: string | undefined) => boolean} */
function load(text, fileName) {
  if (editor.value !== saved && editor.value.trim() && !confirm("Replace the specification that you have typed?")) {
    return false;
  }

  editor.value = text;
  editor.setSelectionRange(0, 0);
  editor.scrollTo(0, 0);
  [saved, source] = [editor.value, fileName];
  setText("#submit-error", "");
  setText("#submit-notes", "");
  return true;
}

/** A specification goes into the editor, and the rest into the list. @type {(files: File[]) => Promise<void>} */
async function add(files) {
  const documents = await Promise.all(files
    .filter((file) => /\.(ya?ml|jsonc?)$/i.test(file.name) && file.size <= MAX_BYTES)
    .map(async (file) => ({ file, text: decode(await bytesOf(file)) })));
  const texts = [editor.value, ...documents.map(({ text }) => text)].map((text) => text.replace(/(^|\s)(#|\/\/).*/g, ""));
  const isNamed = (/** @type {File} */ file) => texts.some((text) => text.split(/[\s"'/\\,{}]/).includes(file.name));
  const found = documents.filter(({ file, text }) => SETTING.test(text) && !isNamed(file));
  if (found.length > 1) {
    throw new Error(`Choose one specification at a time, not ${found.map(({ file }) => file.name).join(" and ")}.`);
  }

  const previous = source;
  if (found.every(({ file, text }) => load(text, file.name))) {
    if (previous && previous !== source) {
      // Another specification's devices.csv must not stand in for this one's.
      dataFiles.clear();
    }

    files.filter((file) => file !== found.at(0)?.file).forEach((file) => dataFiles.set(file.name, file));
    showDataFiles();
  }
}

/** @type {(file: File) => Promise<Uint8Array<ArrayBuffer>>} */
const bytesOf = async (file) => new Uint8Array(await file.arrayBuffer().catch(() => {
  throw new Error(`${file.name} cannot be read. If it has changed, add it again. If it is a folder, add the files in it.`);
}));

/** As the command reads a file: by its byte-order mark, or as UTF-8, or as Windows-1252. @type {(bytes: Uint8Array) => string} */
function decode(bytes) {
  const encoding = bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function showDataFiles() {
  showRows("#data-files", "#data-file-row", dataFiles, (row, file) => {
    setText(".name", file.name, row);
    find(".name", row).title = file.name;
    setText(".size", amount(file.size, "B"), row);
    find("button", row).ariaLabel = `Remove ${file.name}`;
  });
  find("#data-table").hidden = dataFiles.size === 0;
}

find("#data-files").addEventListener("click", ({ target }) => {
  dataFiles.delete(/** @type {HTMLElement} */ (target).closest("button")?.closest("tr")?.dataset.key ?? "");
  showDataFiles();
});

control("#choose").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", async () => {
  await reporting("#submit-error", () => add([...chooser.files ?? []]));
  // So that choosing the same file again counts as a change.
  chooser.value = "";
});

// The whole page takes a drop, as a near miss would make the browser leave it for the file.
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  addEventListener(type, (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      find("#new-experiment").classList.toggle("dropping", type === "dragover");
      if (type === "drop") {
        const files = [...event.dataTransfer.files];
        find("#new-experiment").scrollIntoView({ block: "nearest" });
        reporting("#submit-error", () => add(files));
      }
    }
  });
}
