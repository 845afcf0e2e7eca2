// A map to pan and zoom, drawn from the PNG chunks of the server that sent it.

const maxPictures = 600; // kept once they leave the screen
const maxFetches = 6;
const retryDelay = 1000; // milliseconds

const $ = (id) => document.getElementById(id);
const canvas = $("map");
const world = await (await fetch("v1/world.json")).json();

// Each view is layers, the bottom one first, with the pixels along a side of their pictures.
const views = { terrain: { layers: ["terrain", "plants"], pixels: 256 }, tiles: { layers: ["tiles"], pixels: 512 } };

// The middle of the screen in metres, and the metres to a CSS pixel.
const camera = { view: "terrain", x: 0, y: 0, scale: 32 };

const pictures = new Map(); // by path, the last drawn last
const fetches = new Map(); // an AbortController by path
let frame = 0;
let saving = 0;

const clamp = (value, lo, hi) => Math.min(Math.max(value, lo), hi);
const sizeOf = (level) => world.chunkSize * 2 ** level;
const pathOf = (layer, level, x, y, format = "png") => `v1/${layer}/${level}/${x}/${y}.${format}`;
const finestScale = () => world.chunkSize / views[camera.view].pixels;
const topLevel = () => world.maxLevel[camera.view];
const currentLevel = () => clamp(Math.round(Math.log2(camera.scale / finestScale())), 0, topLevel());
const limitScale = (scale) => clamp(scale, finestScale() / 4, finestScale() * 2 ** topLevel() * 1.4);

function move(change) {
  Object.assign(camera, change);
  camera.scale = limitScale(camera.scale);
  camera.x = clamp(camera.x, -world.reach, world.reach - 1);
  camera.y = clamp(camera.y, -world.reach, world.reach - 1);
  redraw();
  clearTimeout(saving); // browsers limit how often the address may change
  saving = setTimeout(() => {
    history.replaceState(null, "", `#${camera.view}/${Math.round(camera.x)}/${Math.round(camera.y)}/${+camera.scale.toPrecision(4)}`);
  }, 150);
}

function pan(right, down) {
  move({ x: camera.x + right * camera.scale, y: camera.y + down * camera.scale });
}

// zoom keeps the ground under a point of the screen where it is.
function zoom(factor, left = innerWidth / 2, top = innerHeight / 2) {
  const scale = limitScale(camera.scale / factor);
  const shrink = camera.scale - scale;
  move({ scale, x: camera.x + (left - innerWidth / 2) * shrink, y: camera.y + (top - innerHeight / 2) * shrink });
}

function restore() {
  const [view, ...words] = location.hash.slice(1).split("/");
  const [x, y, scale] = words.map(Number);
  move(Object.hasOwn(views, view) && [x, y, scale].every(Number.isFinite) ? { view, x, y, scale } : {});
  document.querySelector(`input[value=${camera.view}]`).checked = true;
}

function redraw() {
  frame ||= requestAnimationFrame(draw);
}

// visible lists the chunks of a level that the screen shows, from the middle outward.
function visible(level) {
  const size = sizeOf(level);
  const range = (middle, pixels) => [-1, 1].map((side) =>
    Math.floor(clamp(middle + (side * pixels * camera.scale) / 2, -world.reach, world.reach - 1) / size));
  const [west, east] = range(camera.x, innerWidth);
  const [north, south] = range(camera.y, innerHeight);
  const chunks = [];
  for (let y = north; y <= south; y++) {
    for (let x = west; x <= east; x++) {
      chunks.push({ x, y, distance: Math.hypot((x + 0.5) * size - camera.x, (y + 0.5) * size - camera.y) });
    }
  }
  return chunks.sort((a, b) => a.distance - b.distance);
}

function draw() {
  frame = 0;
  canvas.width = Math.round(innerWidth * devicePixelRatio);
  canvas.height = Math.round(innerHeight * devicePixelRatio);
  const context = canvas.getContext("2d");
  const level = currentLevel();
  const missing = [];
  let shown = 0;
  for (const layer of views[camera.view].layers.filter((layer) => level <= world.maxLevel[layer])) {
    for (const { x, y } of visible(level)) {
      shown++;
      if (!drawChunk(context, layer, level, x, y)) missing.push(pathOf(layer, level, x, y));
    }
  }
  for (const [path, picture] of pictures) {
    if (pictures.size <= maxPictures + 2 * shown) break;
    picture.close();
    pictures.delete(path);
  }
  request(missing);
  describe(level);
  canvas.setAttribute("aria-busy", missing.length > 0);
}

// drawChunk draws a chunk and returns true, or else stands in for it with what a coarser or finer level has.
function drawChunk(context, layer, level, x, y) {
  if (drawPart(context, layer, level, x, y, 0)) return true;
  for (let up = 1; level + up <= world.maxLevel[layer]; up++) {
    if (drawPart(context, layer, level, x, y, up)) return false;
  }
  for (let i = 0; i < 4 && level > 0; i++) drawPart(context, layer, level - 1, 2 * x + (i & 1), 2 * y + (i >> 1), 0);
  return false;
}

// drawPart draws a chunk from the picture of its ancestor so many levels up, if that has come.
function drawPart(context, layer, level, x, y, up) {
  const path = pathOf(layer, level + up, x >> up, y >> up);
  const picture = pictures.get(path);
  if (!picture) return false;
  pictures.delete(path);
  pictures.set(path, picture);
  // Edges fall on whole pixels, so that no seam shows.
  const edge = (index, middle, pixels) => Math.round(((index * sizeOf(level) - middle) / camera.scale) * devicePixelRatio + pixels / 2);
  const [left, right] = [x, x + 1].map((i) => edge(i, camera.x, canvas.width));
  const [top, bottom] = [y, y + 1].map((i) => edge(i, camera.y, canvas.height));
  const part = picture.width >> up;
  const within = 2 ** up - 1;
  context.drawImage(picture, (x & within) * part, (y & within) * part, part, part, left, top, right - left, bottom - top);
  return true;
}

// request fetches the first few of the paths, and abandons others, so that the server stops work on them.
function request(paths) {
  for (const [path, controller] of fetches) {
    if (!paths.includes(path)) controller.abort();
  }
  for (const path of paths) {
    if (fetches.size < maxFetches && !fetches.has(path)) load(path);
  }
}

async function load(path) {
  const controller = new AbortController();
  fetches.set(path, controller);
  try {
    // The server ignores the query. It keeps the browser from showing chunks of an earlier seed.
    const response = await fetch(`${path}?seed=${world.seed}`, { signal: controller.signal });
    if (!response.ok) throw new Error(await response.text());
    pictures.set(path, await createImageBitmap(await response.blob()));
    $("status").textContent = "";
  } catch (error) {
    if (!controller.signal.aborted) {
      $("status").textContent = `Trying again: ${error.message}`;
      await new Promise((resolve) => setTimeout(resolve, retryDelay));
    }
  }
  fetches.delete(path);
  redraw();
}

function describe(level) {
  const length = (metres) => (metres < 1000 ? `${Math.round(metres)} m` : `${+(metres / 1000).toFixed(1)} km`);
  const power = 10 ** Math.floor(Math.log10(160 * camera.scale));
  const bar = [5, 2, 1].map((n) => n * power).find((metres) => metres <= 160 * camera.scale);
  $("scale").textContent = length(bar);
  $("scale").style.width = `${bar / camera.scale}px`;
  $("where").textContent = `${length(Math.abs(camera.x))} ${camera.x < 0 ? "west" : "east"}, ${length(Math.abs(camera.y))} ${camera.y < 0 ? "north" : "south"}`;

  const [x, y] = [camera.x, camera.y].map((metres) => Math.floor(metres / sizeOf(level)));
  const name = `${camera.view}/${level}/${x}/${y}`;
  if ($("files").firstChild?.textContent === name) return;
  $("files").replaceChildren(name, ...["glb", "png", "json"].map((format) =>
    Object.assign(document.createElement("a"), { href: pathOf(camera.view, level, x, y, format), textContent: format })));
}

// One pointer drags the map, and two pinch it as well.
const pointers = new Map();
canvas.addEventListener("pointerdown", (event) => event.button === 0 && pointers.set(event.pointerId, event));
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, (event) => pointers.delete(event.pointerId));
addEventListener("pointermove", (event) => {
  const before = pointers.get(event.pointerId);
  if (!before) return;
  const other = [...pointers.values()].find((pointer) => pointer !== before);
  pointers.set(event.pointerId, event);
  pan((before.x - event.x) / pointers.size, (before.y - event.y) / pointers.size);
  if (!other) return;
  const gap = (pointer) => Math.max(Math.hypot(pointer.x - other.x, pointer.y - other.y), 1);
  zoom(gap(event) / gap(before), (event.x + other.x) / 2, (event.y + other.y) / 2);
});
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(2 ** (-event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 300 : 9)), event.x, event.y);
}, { passive: false });
canvas.addEventListener("dblclick", (event) => zoom(2, event.x, event.y));
canvas.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const step = { ArrowLeft: [-100, 0], ArrowRight: [100, 0], ArrowUp: [0, -100], ArrowDown: [0, 100] }[event.key];
  const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
  if (step) pan(...step);
  if (factor) zoom(factor);
});
$("in").addEventListener("click", () => zoom(2));
$("out").addEventListener("click", () => zoom(0.5));
document.querySelector("header").addEventListener("change", (event) => move({ view: event.target.value }));
addEventListener("resize", redraw);
addEventListener("hashchange", restore);

$("seed").textContent = `seed ${world.seed}`;
canvas.focus();
restore();
