// @ts-check
// Text only ever enters the page through textContent; the content security policy forbids parsing it as HTML.

/** @type {(selector: string, parent?: ParentNode) => HTMLElement} */
export const find = (selector, parent = document) => /** @type {HTMLElement} */ (parent.querySelector(selector));

/** @type {(selector: string) => HTMLInputElement | HTMLButtonElement} */
export const control = (selector) => /** @type {HTMLInputElement} */ (find(selector));

/**
 * Leaves equal text alone, so that it stays selected and is not read aloud again.
 * @type {(selector: string, text: string, parent?: ParentNode) => void}
 */
export function setText(selector, text, parent) {
  const element = find(selector, parent);
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** @type {(row: HTMLElement, state: string) => void} */
export function setState(row, state) {
  setText(".state", state, row);
  find(".state", row).className = `state ${state}`;
}

/**
 * Makes a table show these items. Rows are changed in place, which keeps the keyboard's focus.
 * @template Item
 * @param {string} bodySelector
 * @param {string} templateSelector
 * @param {Map<string, Item>} items By a key, which becomes the row's data-key.
 * @param {(row: HTMLElement, item: Item) => void} fill
 */
export function showRows(bodySelector, templateSelector, items, fill) {
  const body = /** @type {HTMLTableSectionElement} */ (find(bodySelector));
  const blank = find("tr", /** @type {HTMLTemplateElement} */ (find(templateSelector)).content);
  const rows = new Map([...body.rows].map((row) => [row.dataset.key ?? "", row]));
  rows.forEach((row, key) => items.has(key) || row.remove());
  [...items].forEach(([key, item], index) => {
    const row = rows.get(key) ?? /** @type {HTMLElement} */ (blank.cloneNode(true));
    row.dataset.key = key;
    fill(row, item);
    if (body.rows[index] !== row) {
      body.insertBefore(row, body.rows[index] ?? null);
    }
  });
}

/**
 * Does a piece of work, and shows in an element why it failed, if it does.
 * @type {(errorSelector: string, work: () => Promise<unknown>) => Promise<void>}
 */
export async function reporting(errorSelector, work) {
  try {
    await work();
    setText(errorSelector, "");
  } catch (error) {
    setText(errorSelector, error instanceof Error ? error.message : String(error));
  }
}
