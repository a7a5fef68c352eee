// Starts the map in report.html, where this file follows map.js in one script.
import { createMap } from './map.js';

const mapElement = /** @type {HTMLElement} */ (document.getElementById('map'));
const planMap = createMap(mapElement, JSON.parse(document.getElementById('map-data')?.textContent ?? ''));
for (const button of document.querySelectorAll('td button')) {
  button.addEventListener('click', () => {
    planMap.focus(JSON.parse(button.getAttribute('value') ?? ''));
    mapElement.scrollIntoView({ block: 'nearest' });
  });
}
