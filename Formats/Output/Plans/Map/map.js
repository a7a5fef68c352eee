// A plan from above, on a canvas. It is one module without imports because report.html carries it inline.

/**
 * As PlanMapData writes it. Columns of numbers are little-endian arrays in base64. Lengths are in metres.
 * @typedef {object} MapData
 * @property {string[]} ids
 * @property {string} places Float64: x and y of each device.
 * @property {string} heights Float32.
 * @property {string} rates Float32, in bit/s.
 * @property {string} unpairedRates Float32, in bit/s.
 * @property {string} powers Float32: received, in dBm.
 * @property {string} partners Int32: an index into ids, or -1.
 * @property {string} blocked Uint8.
 * @property {string} effects Uint8: pairing makes the device lose (0), changes nothing (1) or makes it gain (2).
 * @property {string} servers Float64: x, y and z of each.
 * @property {string} nodes Float64: x, y and z of each.
 * @property {string} walls Float64: x1, y1, x2, y2 and the loss in dB of each.
 * @property {{uri: string, left: number, bottom: number, right: number, top: number} | null} floorPlan
 *
 * @typedef {'device' | 'node' | 'server'} Kind
 * @typedef {{kind: Kind, index: number}} Marker
 * @typedef {{x: number, y: number}} Point
 * @typedef {{left: number, bottom: number, right: number, top: number}} Box
 * @typedef {ReturnType<typeof decode>} Site
 * @typedef {{colours: string[], labels: string[], classOf: (device: number) => number}} Classes
 *
 * A device's key is its ID, and a node's its index from 0.
 * @typedef {object} MapOptions
 * @property {(kind: 'device' | 'node', key: string | number, x: number, y: number) => unknown} [onMove] Makes markers
 *   draggable. A dropped marker stays where it fell until the next update, or until a promise returned here settles.
 * @property {(kind: 'device' | 'node', key: string | number) => void} [onSelect]
 * @property {(x: number, y: number) => void} [onPlace] A click on empty ground.
 */

const INK = '#1f2328', NODE_COLOUR = '#c4001a', PAIR_COLOUR = '#6e7781', FOCUS_COLOUR = '#0969da';
const VIRIDIS = ['#440154', '#443983', '#31688e', '#21918c', '#35b779', '#90d743', '#fde725'];

/** With more devices in view, they are written as pixels and their pairs are left out. */
const MOST_SHAPES = 4000;
const RANKED_SAMPLE = 2000;

/** In CSS pixels. */
const REACH = 12, CLICK_SLACK = 4;

const LAYERS = {
  floorPlan: 'Floor plan', walls: 'Walls', pairs: 'Pairs', servers: '□ Edge servers', nodes: '☆ Energy nodes',
  devices: 'Devices: ● direct, ◆ blocked',
};
const COLOURINGS = {
  rates: 'Rate', unpairedRates: 'Rate without pairing', effects: 'Effect of pairing', powers: 'Received power',
};

const digits = new Intl.NumberFormat('en', { maximumSignificantDigits: 7, maximumFractionDigits: 0, roundingPriority: 'lessPrecision' });
const compact = new Intl.NumberFormat('en', { maximumSignificantDigits: 4 });
const metres = new Intl.NumberFormat('en', { maximumFractionDigits: 2, useGrouping: false });

/** @param {number} rate */
const rateText = rate => rate > 0 && rate < 1e-3 ? rate.toExponential(2) : (rate < 1000 ? compact : digits).format(rate);

/** @param {number} dbm */
const powerText = dbm => Number.isFinite(dbm) ? dbm.toFixed(1) : '−∞';

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean>} properties
 * @param {(Node | string)[]} children Strings become text, never markup.
 */
function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** @param {string} base64 */
function bytesOf(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes.buffer;
}

/** @param {MapData} data */
function decode(data) {
  const places = new Float64Array(bytesOf(data.places));
  return {
    ids: data.ids,
    places,
    grid: new Grid(places),
    heights: new Float32Array(bytesOf(data.heights)),
    rates: new Float32Array(bytesOf(data.rates)),
    unpairedRates: new Float32Array(bytesOf(data.unpairedRates)),
    powers: new Float32Array(bytesOf(data.powers)),
    partners: new Int32Array(bytesOf(data.partners)),
    blocked: new Uint8Array(bytesOf(data.blocked)),
    effects: new Uint8Array(bytesOf(data.effects)),
    servers: new Float64Array(bytesOf(data.servers)),
    nodes: new Float64Array(bytesOf(data.nodes)),
    walls: new Float64Array(bytesOf(data.walls)),
    floorPlan: data.floorPlan,
  };
}

/** @param {Box} box @param {number} x @param {number} y */
const holds = (box, x, y) => x >= box.left && x <= box.right && y >= box.bottom && y <= box.top;

/** @param {Box} box @param {number} x @param {number} y */
function include(box, x, y) {
  box.left = Math.min(box.left, x);
  box.right = Math.max(box.right, x);
  box.bottom = Math.min(box.bottom, y);
  box.top = Math.max(box.top, y);
}

/** @param {Box} box @param {number} by */
const widened = (box, by) => ({ left: box.left - by, bottom: box.bottom - by, right: box.right + by, top: box.top + by });

/** @param {Point} point @param {number} reach */
const around = ({ x, y }, reach) => widened({ left: x, bottom: y, right: x, top: y }, reach);

/** Devices sorted into square buckets, row by row, so that a look-up reads only those nearby. */
class Grid {
  /** @param {Float64Array} places */
  constructor(places) {
    const count = places.length / 2;
    this.places = places;
    this.box = around({ x: places[0] ?? 0, y: places[1] ?? 0 }, 0);
    for (let at = 0; at < places.length; at += 2) include(this.box, places[at], places[at + 1]);
    this.extent = Math.max(this.box.right - this.box.left, this.box.top - this.box.bottom, 1);
    this.side = Math.ceil(Math.sqrt(count / 4)) || 1;
    const buckets = Int32Array.from({ length: count }, (_, device) =>
      this.step(places[2 * device + 1] - this.box.bottom) * this.side + this.step(places[2 * device] - this.box.left));
    this.starts = new Int32Array(this.side ** 2 + 1);
    for (const bucket of buckets) this.starts[bucket + 1]++;
    for (let bucket = 1; bucket < this.starts.length; bucket++) this.starts[bucket] += this.starts[bucket - 1];
    const next = this.starts.slice();
    this.devices = new Int32Array(count);
    buckets.forEach((bucket, device) => this.devices[next[bucket]++] = device);
  }

  /** @param {number} offset */
  step(offset) {
    return Math.max(0, Math.min(this.side - 1, Math.floor(offset / this.extent * this.side)));
  }

  /** @param {Box} box */
  within(box) {
    const found = [], first = this.step(box.left - this.box.left), last = this.step(box.right - this.box.left);
    for (let row = this.step(box.bottom - this.box.bottom); row <= this.step(box.top - this.box.bottom); row++) {
      for (let at = this.starts[row * this.side + first]; at < this.starts[row * this.side + last + 1]; at++) {
        const device = this.devices[at];
        if (holds(box, this.places[2 * device], this.places[2 * device + 1])) found.push(device);
      }
    }
    return found;
  }
}

/** Which ground the canvas shows. Pixels are CSS pixels from its top left corner. */
class View {
  x = 0;
  y = 0;
  pixelsPerMetre = 1;
  width = 0;
  height = 0;

  /** @param {number} x */
  column(x) { return this.width / 2 + (x - this.x) * this.pixelsPerMetre; }

  /** @param {number} y */
  row(y) { return this.height / 2 - (y - this.y) * this.pixelsPerMetre; }

  /** @param {Point} pixel */
  ground({ x, y }) {
    return { x: this.x + (x - this.width / 2) / this.pixelsPerMetre, y: this.y - (y - this.height / 2) / this.pixelsPerMetre };
  }

  get box() {
    const low = this.ground({ x: 0, y: this.height }), high = this.ground({ x: this.width, y: 0 });
    return { left: low.x, bottom: low.y, right: high.x, top: high.y };
  }

  /** Scales by a factor, and puts the ground that was under one pixel under another.
   * @param {Point} from @param {Point} to @param {number} factor */
  move(from, to, factor) {
    const held = this.ground(from);
    this.pixelsPerMetre = Math.max(1e-5, Math.min(2000, this.pixelsPerMetre * factor));
    const now = this.ground(to);
    this.x += held.x - now.x;
    this.y += held.y - now.y;
  }

  /** Far-off servers, nodes and walls would shrink the devices to a speck, so only those within reach count.
   * @param {Site} site */
  fit({ grid, servers, nodes, walls, floorPlan }) {
    const box = { ...grid.box }, reach = widened(box, Math.max(20, grid.extent));
    const take = (/** @type {number} */ x, /** @type {number} */ y) => holds(reach, x, y) && include(box, x, y);
    for (const places of [servers, nodes]) {
      for (let at = 0; at < places.length; at += 3) take(places[at], places[at + 1]);
    }
    for (let at = 0; at < walls.length; at += 5) {
      take(walls[at], walls[at + 1]);
      take(walls[at + 2], walls[at + 3]);
    }
    if (floorPlan) {
      take(floorPlan.left, floorPlan.bottom);
      take(floorPlan.right, floorPlan.top);
    }
    this.x = (box.left + box.right) / 2;
    this.y = (box.bottom + box.top) / 2;
    this.pixelsPerMetre =
      0.9 * Math.min(this.width / Math.max(2, box.right - box.left), this.height / Math.max(2, box.top - box.bottom));
  }
}

/**
 * Classes with about equally many of the devices, each labelled with the least and greatest value that it holds.
 * @param {Float32Array} values @param {number[]} devices @param {(value: number) => string} text
 * @returns {Classes}
 */
function byRank(values, devices, text) {
  // Steps of the golden ratio do not fall in with the rows of a regular layout.
  const pick = (/** @type {number} */ at) =>
    devices.length > RANKED_SAMPLE ? Math.floor(at * 0.6180339887 % 1 * devices.length) : at;
  const sample = Float32Array.from({ length: Math.min(devices.length, RANKED_SAMPLE) }, (_, at) => values[devices[pick(at)]]);
  sample.sort();
  const least = devices.reduce((low, device) => Math.min(low, values[device]), Infinity);
  const quantiles = VIRIDIS.map((_, rank) => sample[Math.floor(rank * sample.length / VIRIDIS.length)]).slice(1);
  const floors = devices.length ? [...new Set([least, ...quantiles])] : [];
  const classOf = (/** @type {number} */ device) => {
    let rank = floors.length - 1;
    while (rank > 0 && values[device] < floors[rank]) rank--;
    return rank;
  };
  const tops = [...floors];
  for (const device of devices) {
    const rank = classOf(device);
    tops[rank] = Math.max(tops[rank], values[device]);
  }
  return {
    classOf,
    colours: floors.map((_, rank) => VIRIDIS[Math.round(rank * (VIRIDIS.length - 1) / Math.max(1, floors.length - 1))]),
    labels: floors.map((floor, rank) => [...new Set([text(floor), text(tops[rank])])].join(' to ')),
  };
}

/** @param {Site} site @param {keyof COLOURINGS} colouring @param {number[]} devices @returns {Classes} */
function classify(site, colouring, devices) {
  return colouring === 'effects'
    ? { colours: ['#d55e00', '#c4cad0', '#0072b2'], labels: ['loses', 'same', 'gains'], classOf: device => site.effects[device] }
    : byRank(site[colouring], devices, colouring === 'powers' ? powerText : rateText);
}

/** @param {Site} site @param {Marker} marker */
function placeOf(site, { kind, index }) {
  if (kind === 'device') return { x: site.places[2 * index], y: site.places[2 * index + 1], z: site.heights[index] };
  const places = kind === 'node' ? site.nodes : site.servers;
  return { x: places[3 * index], y: places[3 * index + 1], z: places[3 * index + 2] };
}

/** A marker's name and figures. @param {Site} site @param {Marker} marker */
function describe(site, marker) {
  const { kind, index } = marker, { x, y, z } = placeOf(site, marker);
  const place = ['x, y, z', [x, y, z].map(metres.format).join(', ') + ' m'];
  if (kind !== 'device') return { name: `${kind === 'node' ? 'Energy node' : 'Edge server'} ${index + 1}`, rows: [place] };
  return {
    name: site.ids[index],
    rows: [
      ['Rate', rateText(site.rates[index]) + ' bit/s'],
      ['Without pairing', rateText(site.unpairedRates[index]) + ' bit/s'],
      ['Role', site.blocked[index] ? 'blocked' : 'direct'],
      ['Partner', site.ids[site.partners[index]] ?? 'none'],
      ['Received power', powerText(site.powers[index]) + ' dBm'],
      place,
    ],
  };
}

/** Draws the layers. */
class Painter {
  pixels = document.createElement('canvas');

  /** @param {HTMLCanvasElement} canvas @param {View} view */
  constructor(canvas, view) {
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    this.view = view;
  }

  clear() {
    const { pen, view } = this;
    pen.canvas.width = Math.round(view.width * devicePixelRatio);
    pen.canvas.height = Math.round(view.height * devicePixelRatio);
    pen.scale(devicePixelRatio, devicePixelRatio);
  }

  /** @param {string} colour @param {number} width */
  stroke(colour, width) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width }).stroke();
  }

  /** @param {HTMLImageElement} image @param {Box} box */
  floorPlan(image, { left, bottom, right, top }) {
    const { pen, view } = this, scale = view.pixelsPerMetre;
    pen.globalAlpha = 0.6;
    pen.drawImage(image, view.column(left), view.row(top), (right - left) * scale, (top - bottom) * scale);
    pen.globalAlpha = 1;
  }

  /** @param {number} x1 @param {number} y1 @param {number} x2 @param {number} y2 @param {string} colour @param {number} width */
  line(x1, y1, x2, y2, colour, width) {
    const { pen, view } = this;
    pen.beginPath();
    pen.moveTo(view.column(x1), view.row(y1));
    pen.lineTo(view.column(x2), view.row(y2));
    this.stroke(colour, width);
  }

  /** The greater the loss, the thicker the line. @param {Float64Array} walls */
  walls(walls) {
    const scale = Math.max(0.3, Math.min(1, this.view.pixelsPerMetre / 8)), box = this.view.box;
    for (let at = 0; at < walls.length; at += 5) {
      const x1 = walls[at], y1 = walls[at + 1], x2 = walls[at + 2], y2 = walls[at + 3];
      if (Math.max(x1, x2) < box.left || Math.min(x1, x2) > box.right) continue;
      if (Math.max(y1, y2) < box.bottom || Math.min(y1, y2) > box.top) continue;
      this.line(x1, y1, x2, y2, '#5c4a3d', scale * Math.min(6, 1.5 + walls[at + 4] / 3));
    }
  }

  /** @param {Site} site @param {number[]} devices @param {number} width */
  pairs({ places, partners }, devices, width, colour = PAIR_COLOUR) {
    const shown = new Set(devices);
    for (const device of devices) {
      const other = partners[device];
      if (other > device || (other >= 0 && !shown.has(other))) {
        this.line(places[2 * device], places[2 * device + 1], places[2 * other], places[2 * other + 1], colour, width);
      }
    }
  }

  /** Begins the path of a regular polygon, or with a dent, of a star.
   * @param {Point} place @param {number} radius @param {number} corners */
  polygon({ x, y }, radius, corners, turn = 0, dent = 1) {
    this.pen.beginPath();
    for (let corner = 0; corner < corners; corner++) {
      const angle = 2 * Math.PI * (corner / corners + turn), reach = corner % 2 ? radius * dent : radius;
      this.pen.lineTo(this.view.column(x) + reach * Math.sin(angle), this.view.row(y) - reach * Math.cos(angle));
    }
    this.pen.closePath();
  }

  /** @param {Point} place @param {number} radius */
  circle({ x, y }, radius) {
    this.pen.beginPath();
    this.pen.arc(this.view.column(x), this.view.row(y), radius, 0, 2 * Math.PI);
  }

  /** @param {Site} site @param {number[]} devices @param {Classes} classes @param {number} radius */
  shapes(site, devices, { colours, classOf }, radius) {
    for (const index of devices.toSorted((a, b) => classOf(b) - classOf(a))) {
      const place = placeOf(site, { kind: 'device', index });
      if (site.blocked[index]) this.polygon(place, 1.3 * radius, 4);
      else this.circle(place, radius);
      Object.assign(this.pen, { fillStyle: colours[classOf(index)] }).fill();
      if (radius > 3) this.stroke(INK, 0.7);
    }
  }

  /** Where dots overlap, the lowest class shows. @param {Site} site @param {number[]} devices @param {Classes} classes */
  dots({ places }, devices, { colours, classOf }) {
    const { view } = this, width = Math.ceil(view.width), height = Math.ceil(view.height);
    const side = Math.max(1, Math.min(5, Math.round(0.6 * Math.sqrt(width * height / devices.length))));
    const image = new ImageData(width, height), words = new Uint32Array(image.data.buffer);
    const lowest = new Uint8Array(words.length).fill(colours.length);
    const palette = new Uint32Array(Uint8Array.from(
      colours.flatMap(colour => [...[1, 3, 5].map(at => parseInt(colour.slice(at, at + 2), 16)), 255])).buffer);
    for (const device of devices) {
      const left = Math.round(view.column(places[2 * device]) - side / 2);
      const top = Math.round(view.row(places[2 * device + 1]) - side / 2), rank = classOf(device);
      for (let row = Math.max(0, top); row < Math.min(height, top + side); row++) {
        for (let at = row * width + Math.max(0, left); at < row * width + Math.min(width, left + side); at++) {
          if (rank < lowest[at]) {
            lowest[at] = rank;
            words[at] = palette[rank];
          }
        }
      }
    }
    Object.assign(this.pixels, { width, height }).getContext('2d')?.putImageData(image, 0, 0);
    this.pen.drawImage(this.pixels, 0, 0);
  }

  /** They are hollow, so that a device right under one still shows. @param {Float64Array} places @param {Kind} kind */
  landmarks(places, kind) {
    const box = this.view.box, shown = [];
    for (let at = 0; at < places.length; at += 3) {
      if (holds(box, places[at], places[at + 1])) shown.push({ x: places[at], y: places[at + 1] });
    }
    const radius = Math.max(2, Math.min(13, 110 / Math.sqrt(shown.length))), colour = kind === 'node' ? NODE_COLOUR : INK;
    for (const place of shown) {
      if (radius < 4) {
        this.pen.fillStyle = colour;
        this.pen.fillRect(this.view.column(place.x) - 1, this.view.row(place.y) - 1, 2, 2);
        continue;
      }
      if (kind === 'node') this.polygon(place, radius, 10, 0, 0.45);
      else this.polygon(place, 0.9 * radius, 4, 1 / 8);
      this.stroke(colour, Math.max(1, radius / 7));
    }
  }

  /** @param {Point} place */
  ring(place) {
    this.circle(place, 15);
    this.stroke('#fff', 5);
    this.stroke(FOCUS_COLOUR, 2.5);
  }
}

/** The map's elements. @param {HTMLElement} container */
function buildControls(container) {
  const button = (/** @type {string} */ text, /** @type {string} */ title) =>
    element('button', { type: 'button', title, ariaLabel: title }, text);
  const parts = {
    search: element('input', { type: 'search', placeholder: 'Find a device by ID', ariaLabel: 'Find a device by ID' }),
    found: element('output', {}),
    colouring: element('select', {}, ...Object.entries(COLOURINGS).map(([value, text]) => element('option', { value }, text))),
    zoomIn: button('+', 'Zoom in'),
    zoomOut: button('−', 'Zoom out'),
    fit: button('Fit', 'Show the whole site'),
    canvas: element('canvas', { tabIndex: 0, role: 'img', ariaLabel: 'Map of the plan. Arrow keys pan; plus and minus zoom.' }),
    tip: element('div', { className: 'map-tip', hidden: true }),
    scale: element('div', { className: 'map-scale' }),
    legend: element('div', { className: 'map-legend' }),
    layers: Object.fromEntries(
      Object.keys(LAYERS).map(name => [name, element('input', { type: 'checkbox', name, checked: true })])),
  };
  container.classList.add('plan-map');
  container.replaceChildren(
    element('div', { className: 'map-tools' },
      parts.search, parts.found, element('label', {}, 'Colour by ', parts.colouring), parts.zoomIn, parts.zoomOut, parts.fit),
    element('div', { className: 'map-stage' }, parts.canvas, parts.scale, parts.tip),
    element('div', { className: 'map-layers' },
      ...Object.entries(LAYERS).map(([name, text]) => element('label', {}, parts.layers[name], text))),
    parts.legend);
  return parts;
}

/**
 * Turns mouse, touch and keys into what they mean. Points are pixels of the canvas.
 * @param {HTMLCanvasElement} canvas
 * @param {{move: (from: Point, to: Point, factor: number) => void, hover: (at: Point | null) => void,
 *   click: (at: Point) => void, grab: (at: Point) => boolean, drag: (to: Point) => void, drop: (keep: boolean) => void}} on
 */
function watchGestures(canvas, on) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  /** @type {'press' | 'pan' | 'drag'} */
  let gesture = 'pan';
  const pixelOf = (/** @type {MouseEvent} */ event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const distance = (/** @type {Point} */ a, /** @type {Point} */ b) => Math.hypot(a.x - b.x, a.y - b.y);

  canvas.onpointerdown = event => {
    if (event.button !== 0) return;
    if (gesture === 'drag') on.drop(false);
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    gesture = pointers.size === 1 ? 'press' : 'pan';
  };
  canvas.onpointermove = event => {
    const from = pointers.get(event.pointerId), to = pixelOf(event);
    if (!from) return on.hover(to);
    if (gesture === 'press') {
      if (distance(from, to) < CLICK_SLACK) return;
      gesture = on.grab(from) ? 'drag' : 'pan';
    }
    const other = [...pointers.values()].find(point => point !== from);
    pointers.set(event.pointerId, to);
    if (gesture === 'drag') on.drag(to);
    else if (other) on.move(other, other, Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)));
    else on.move(from, to, 1);
  };
  canvas.onpointerup = canvas.onpointercancel = event => {
    if (!pointers.delete(event.pointerId)) return;
    if (gesture === 'drag') on.drop(event.type === 'pointerup');
    else if (gesture === 'press' && event.type === 'pointerup') on.click(pixelOf(event));
    gesture = 'pan';
  };
  canvas.onpointerleave = () => on.hover(null);
  canvas.addEventListener('wheel', event => {
    event.preventDefault();
    on.move(pixelOf(event), pixelOf(event), Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)));
  }, { passive: false });
  canvas.onkeydown = event => {
    /** @type {Record<string, number[] | undefined>} */
    const keys = {
      ArrowLeft: [60, 0, 1], ArrowRight: [-60, 0, 1], ArrowUp: [0, 60, 1], ArrowDown: [0, -60, 1],
      '+': [0, 0, 2], '-': [0, 0, 0.5],
    };
    const step = keys[event.key], centre = { x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 };
    if (!step || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    on.move(centre, { x: centre.x + step[0], y: centre.y + step[1] }, step[2]);
  };
}

/**
 * Fills the container with a map.
 * @param {HTMLElement} container @param {MapData} data @param {MapOptions} [options]
 */
export function createMap(container, data, options = {}) {
  const parts = buildControls(container), { canvas } = parts;
  const view = new View(), painter = new Painter(canvas, view), image = new Image();
  let site = decode(data), frame = 0, fitted = true;
  /** @type {Marker | null} */
  let selected = null;
  /** @type {Marker | null} */
  let hovered = null;
  /** @type {(Marker & Point) | null} */
  let dragged = null;

  const shows = (/** @type {keyof LAYERS} */ layer) => parts.layers[layer].checked;
  const keyOf = (/** @type {Marker} */ { kind, index }) => kind === 'device' ? site.ids[index] : index;

  /** @param {Kind} kind @param {string | number} key @returns {Marker | null} */
  function markerOf(kind, key) {
    const index = kind === 'device' ? site.ids.indexOf(String(key)) : Number(key);
    const count = kind === 'device' ? site.ids.length : (kind === 'node' ? site.nodes : site.servers).length / 3;
    return index >= 0 && index < count ? { kind, index } : null;
  }

  /** The nearest within reach. @param {Point} pixel */
  function markerAt(pixel) {
    const ground = view.ground(pixel);
    let reach = REACH / view.pixelsPerMetre, nearest = /** @type {Marker | null} */ (null);
    const offer = (/** @type {Kind} */ kind, /** @type {number} */ index) => {
      const { x, y } = placeOf(site, { kind, index }), distance = Math.hypot(x - ground.x, y - ground.y);
      if (distance < reach) [reach, nearest] = [distance, { kind, index }];
    };
    for (let index = 0; shows('nodes') && index < site.nodes.length / 3; index++) offer('node', index);
    if (shows('devices')) site.grid.within(around(ground, reach)).forEach(index => offer('device', index));
    for (let index = 0; shows('servers') && index < site.servers.length / 3; index++) offer('server', index);
    return nearest;
  }

  /** @returns {boolean} Whether the canvas has a size, which it lacks while it is hidden. */
  function measure() {
    if (!canvas.clientWidth || !canvas.clientHeight) return false;
    Object.assign(view, { width: canvas.clientWidth, height: canvas.clientHeight });
    if (fitted && !dragged) view.fit(site);
    return true;
  }

  function redraw() {
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      if (measure()) draw();
    });
  }

  function draw() {
    const devices = site.grid.within(view.box), crowded = devices.length > MOST_SHAPES;
    const colouring = /** @type {keyof COLOURINGS} */ (parts.colouring.value), classes = classify(site, colouring, devices);
    const radius = Math.max(2, Math.min(7, 0.13 * Math.sqrt(view.width * view.height / devices.length)));
    painter.clear();
    if (shows('floorPlan') && site.floorPlan && isLoaded) painter.floorPlan(image, site.floorPlan);
    if (shows('walls')) painter.walls(site.walls);
    if (shows('pairs') && !crowded) painter.pairs(site, devices, Math.min(1, radius / 4));
    if (shows('devices') && crowded) painter.dots(site, devices, classes);
    if (shows('devices') && !crowded) painter.shapes(site, devices, classes, radius);
    if (shows('servers')) painter.landmarks(site.servers, 'server');
    if (shows('nodes')) painter.landmarks(site.nodes, 'node');
    if (selected?.kind === 'device') painter.pairs(site, [selected.index], 2, FOCUS_COLOUR);
    if (selected) painter.ring(placeOf(site, selected));
    if (dragged) {
      const from = placeOf(site, dragged);
      painter.line(from.x, from.y, dragged.x, dragged.y, FOCUS_COLOUR, 1);
      painter.ring(dragged);
    }
    showLegend(colouring, classes, devices.length);
    showScale();
    showTip();
  }

  /** @param {keyof COLOURINGS} colouring @param {Classes} classes @param {number} count */
  function showLegend(colouring, { colours, labels }, count) {
    const unit = colouring === 'effects' ? '' : colouring === 'powers' ? ' in dBm' : ' in bit/s';
    const hint = count > MOST_SHAPES ? '. Zoom in for roles and pairs' : '';
    const title = `${COLOURINGS[colouring]}${unit}, ${count.toLocaleString('en')} of ${site.ids.length.toLocaleString('en')}`;
    parts.legend.replaceChildren(element('p', {}, `${title} devices in view${hint}`), ...labels.map((label, rank) => {
      const swatch = element('span', {}, label);
      swatch.style.borderTopColor = colours[rank];
      return swatch;
    }));
  }

  function showScale() {
    const longest = 140 / view.pixelsPerMetre, decade = 10 ** Math.floor(Math.log10(longest));
    const length = decade * ([5, 2].find(step => step * decade <= longest) ?? 1);
    parts.scale.style.width = `${length * view.pixelsPerMetre}px`;
    parts.scale.textContent = length < 1000 ? `${compact.format(length)} m` : `${compact.format(length / 1000)} km`;
  }

  function showTip() {
    const marker = dragged ? null : hovered ?? selected, place = marker && placeOf(site, marker), { tip } = parts;
    tip.hidden = !place || !holds(view.box, place.x, place.y);
    if (!marker || !place) return;
    const { name, rows } = describe(site, marker), x = view.column(place.x), y = view.row(place.y);
    tip.replaceChildren(
      element('strong', {}, name), ...rows.flatMap(([label, value]) => [element('span', {}, label), element('span', {}, value)]));
    tip.style.left = `${Math.max(0, x + 20 + tip.offsetWidth > view.width ? x - 20 - tip.offsetWidth : x + 20)}px`;
    tip.style.top = `${Math.max(0, Math.min(y + 12, view.height - tip.offsetHeight))}px`;
  }

  /** @param {Point} from @param {Point} to @param {number} factor */
  function move(from, to, factor) {
    [fitted, hovered] = [false, null];
    view.move(from, to, factor);
    redraw();
  }

  /** @param {number} factor */
  function zoom(factor) {
    const centre = { x: view.width / 2, y: view.height / 2 };
    move(centre, centre, factor);
  }

  /** Centres on a device, near enough to tell it from its neighbours. @param {string} id @returns {boolean} Whether it exists. */
  function focus(id) {
    [selected, hovered] = [markerOf('device', id), null];
    if (selected && measure()) {
      const { x, y } = placeOf(site, selected);
      Object.assign(view, { x, y });
      for (let step = 0; step < 12 && site.grid.within(view.box).length > 300; step++) zoom(2);
      fitted = false;
    }
    redraw();
    return selected !== null;
  }

  /** The exact ID first, then those that contain the text. Enter steps through them. */
  let match = 0;
  function search() {
    const text = parts.search.value, part = text.trim().toLowerCase();
    const ids = part ? site.ids.filter(id => id !== text && id.toLowerCase().includes(part)) : [];
    if (site.ids.includes(text)) ids.unshift(text);
    parts.found.value = ids.length ? `${match % ids.length + 1} of ${ids.length.toLocaleString('en')}` : part && 'No such device';
    selected = null;
    if (ids.length) focus(ids[match % ids.length]);
    redraw();
  }

  let isLoaded = false, imageUri = '';
  function showSite() {
    const uri = site.floorPlan?.uri ?? '';
    if (uri !== imageUri && uri.startsWith('data:image/')) [isLoaded, imageUri, image.src] = [false, uri, uri];
    /** @type {HTMLElement} */ (parts.layers.floorPlan.parentElement).hidden = !site.floorPlan;
    /** @type {HTMLElement} */ (parts.layers.walls.parentElement).hidden = !site.walls.length;
    redraw();
  }

  watchGestures(canvas, {
    move,
    hover(pixel) {
      hovered = pixel && markerAt(pixel);
      canvas.style.cursor = hovered ? 'pointer' : '';
      showTip();
    },
    click(pixel) {
      selected = markerAt(pixel);
      redraw();
      if (!selected) options.onPlace?.(view.ground(pixel).x, view.ground(pixel).y);
      else if (selected.kind !== 'server') options.onSelect?.(selected.kind, keyOf(selected));
    },
    grab(pixel) {
      const marker = options.onMove ? markerAt(pixel) : null;
      dragged = marker && marker.kind !== 'server' ? { ...marker, ...view.ground(pixel) } : null;
      return dragged !== null;
    },
    drag(pixel) {
      if (dragged) Object.assign(dragged, view.ground(pixel));
      redraw();
    },
    async drop(keep) {
      const marker = dragged;
      if (keep && marker && marker.kind !== 'server') {
        const answer = options.onMove?.(marker.kind, keyOf(marker), marker.x, marker.y);
        if (!(answer instanceof Promise)) return;
        await Promise.allSettled([answer]);
      }
      if (dragged === marker) dragged = null;
      redraw();
    },
  });
  parts.search.oninput = () => { match = 0; search(); };
  parts.search.onkeydown = event => { if (event.key === 'Enter') { match++; search(); } };
  parts.zoomIn.onclick = () => zoom(2);
  parts.zoomOut.onclick = () => zoom(0.5);
  parts.fit.onclick = () => { fitted = true; redraw(); };
  image.onload = () => { isLoaded = true; redraw(); };
  for (const control of [parts.colouring, ...Object.values(parts.layers)]) control.onchange = redraw;
  new ResizeObserver(redraw).observe(canvas);
  showSite();

  return {
    focus,

    /** Shows other data in the same view. @param {MapData} next */
    update(next) {
      const kept = selected && { kind: selected.kind, key: keyOf(selected) };
      fitted &&= view.width === 0;
      site = decode(next);
      [selected, hovered, dragged] = [kept && markerOf(kept.kind, kept.key), null, null];
      showSite();
    },

    /** A marker's client coordinates. @param {Kind} kind @param {string | number} key @returns {Point | null} */
    pointOf(kind, key) {
      const marker = markerOf(kind, key), { left, top } = canvas.getBoundingClientRect();
      if (!marker || !measure()) return null;
      const { x, y } = placeOf(site, marker);
      return { x: left + view.column(x), y: top + view.row(y) };
    },
  };
}
