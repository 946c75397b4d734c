/* The page of an Orogen web map. WORLD comes from world.js. Names in it are users' text, and reach
 * the page only through textContent. Zoom 0 is a block a pixel, and zoom -n is tile level n. */
"use strict";

const ZOOM_MAX = 5 - WORLD.bottomLevel;
const MARGIN = 24; // pixels around the whole map
const SHADING_OPACITY = 0.4;
const LABEL_ROOM = 0.15; // of the ramp
const BLOCKS_LISTED = 16;
const NARROW = matchMedia("(max-width: 720px)").matches;

const {area, tileSide} = WORLD;
const byId = id => document.getElementById(id);
const toLatLng = (x, z) => L.latLng(area.z - z, x - area.x);
const toPlace = ({lat, lng}) => ({x: Math.floor(area.x + lng), z: Math.floor(area.z - lat)});
const bounds = L.latLngBounds([0, 0], [-area.depth, area.width]);

const map = L.map("map", {
  crs: L.CRS.Simple,
  minZoom: -WORLD.topLevel - 1,
  maxZoom: ZOOM_MAX,
  zoomSnap: 0.25,
  zoomControl: false,
  attributionControl: false,
});

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/* Layers and their legends */

const Tiles = L.TileLayer.extend({
  getTileUrl({x, y, z}) {
    return `tiles/${this.options.name}/${-z}/${x}_${y}.png`;
  },
});

function tiles(name, options) {
  return new Tiles("", {
    name, bounds, tileSize: tileSide, minZoom: map.getMinZoom(), maxZoom: ZOOM_MAX,
    minNativeZoom: -WORLD.topLevel, maxNativeZoom: 0 - WORLD.bottomLevel, ...options,
  });
}

function shareLegend(entries) {
  return entries.map(({name, color, share}) => element("div", {className: "entry"},
    element("i", {className: "swatch", style: `background: ${color}`}),
    element("bdi", {textContent: name}),
    element("small", {textContent: share < 0.001 ? "<0.1%" : `${(100 * share).toFixed(1)}%`})));
}

function rampLegend() {
  const top = WORLD.height - 1;
  const sea = WORLD.seaLevel / top;
  const label = (textContent, along) => element("small", {
    textContent, style: `left: ${100 * along}%; transform: translateX(${-100 * along}%)`,
  });
  const labels = [label("y 0", 0), label(`y ${top}`, 1)];
  if (sea > LABEL_ROOM && sea < 1 - LABEL_ROOM) {
    labels.push(label(`sea ${WORLD.seaLevel}`, sea));
  }
  const style = `background: linear-gradient(to right, ${WORLD.ramp})`;
  return [element("div", {className: "ramp", style}, ...labels)];
}

const shading = tiles("relief", {className: "shading", opacity: SHADING_OPACITY, zIndex: 2});
const layers = new Map([
  ["relief", {tiles: tiles("relief"), legend: rampLegend()}],
  ["biome", {tiles: L.layerGroup([tiles("biome"), shading]), legend: shareLegend(WORLD.biomes)}],
  ["top", {tiles: tiles("top"), legend: shareLegend(WORLD.blocks.slice(0, BLOCKS_LISTED))}],
]);
if (WORLD.fast) { // it has no blocks
  layers.delete("top");
  byId("layers").querySelector("[value=top]").remove();
}
let shown = "relief";

function showLayer(name) {
  if (name !== shown) {
    layers.get(shown).tiles.remove();
  }
  shown = name;
  layers.get(name).tiles.addTo(map);
  byId("legend").replaceChildren(...layers.get(name).legend);
  for (const button of byId("layers").children) {
    button.setAttribute("aria-pressed", button.value === name);
  }
}

/* Places: settlements first, and only as many as have room */

const PLACE_ROOM = {x: 150, y: 22}; // pixels
const placeLayer = L.layerGroup().addTo(map);
const isSettlement = place => WORLD.settlements.includes(place.name);
const rankedPlaces = [...WORLD.places].sort((a, b) => isSettlement(b) - isSettlement(a));

function showPlaces() {
  const view = map.getBounds().pad(0.2);
  const taken = [];
  placeLayer.clearLayers();
  for (const place of byId("places").firstChild.checked ? rankedPlaces : []) {
    const at = toLatLng(place.site.x + 0.5, place.site.z + 0.5);
    const {x, y} = map.project(at);
    const crowds = other => Math.abs(other.x - x) < PLACE_ROOM.x && Math.abs(other.y - y) < PLACE_ROOM.y;
    if (view.contains(at) && !taken.some(crowds)) {
      const icon = L.divIcon({
        className: isSettlement(place) ? "place settlement" : "place",
        iconSize: isSettlement(place) ? [9, 9] : [5, 5],
        html: element("bdi", {textContent: place.title}),
      });
      taken.push({x, y});
      L.marker(at, {icon, interactive: false, keyboard: false}).addTo(placeLayer);
    }
  }
}

/* The view in the address: #LAYER/ZOOM/X/Z */

function writeHash() {
  const {x, z} = toPlace(map.getCenter());
  history.replaceState(null, "", `#${shown}/${map.getZoom()}/${x}/${z}`);
}

function readHash() {
  const [name, ...words] = location.hash.slice(1).split("/");
  const [zoom, x, z] = words.map(parseFloat);
  if ([zoom, x, z].every(Number.isFinite)) {
    map.setView(toLatLng(x + 0.5, z + 0.5), zoom, {reset: true});
  } else {
    const left = NARROW ? 0 : byId("panel").getBoundingClientRect().right;
    map.fitBounds(bounds, {
      paddingTopLeft: [left + MARGIN, MARGIN], paddingBottomRight: [MARGIN, MARGIN], animate: false,
    });
  }
  showLayer(layers.has(name) ? name : "relief");
  writeHash();
}

/* What is under the pointer */

const biomeRuns = new Map(); // by tile; empty while its script loads
let pointed = null;

/* Each tile's script calls this, with pairs of a biome and the length of its run. */
function receiveBiomes(tile, runs) {
  biomeRuns.set(tile, runs);
  showPointer();
}

function biomeAt(east, south) {
  if (east < 0 || south < 0 || east >= area.width || south >= area.depth) {
    return undefined;
  }
  const i = east >> WORLD.bottomLevel;
  const j = south >> WORLD.bottomLevel;
  const tile = `${Math.floor(i / tileSide)}_${Math.floor(j / tileSide)}`;
  if (!biomeRuns.has(tile)) {
    biomeRuns.set(tile, []);
    document.head.append(element("script", {src: `tiles/biome/${WORLD.bottomLevel}/${tile}.js`}));
  }
  const runs = biomeRuns.get(tile);
  let ahead = j % tileSide * tileSide + i % tileSide;
  for (let k = 0; k < runs.length; k += 2) {
    ahead -= runs[k + 1];
    if (ahead < 0) {
      return WORLD.biomeNames[runs[k]];
    }
  }
  return undefined;
}

function showPointer() {
  const name = biomeAt(pointed.x - area.x, pointed.z - area.z);
  const biome = WORLD.biomes.find(entry => entry.name === name);
  byId("place").textContent = `x ${pointed.x}   z ${pointed.z}`;
  byId("biome").textContent = name ?? "";
  byId("swatch").hidden = !biome;
  byId("swatch").style.background = biome?.color ?? "";
  byId("pointer").hidden = false;
}

/* Leaflet's own scale would speak of metres. */
const Scale = L.Control.Scale.extend({
  _updateMetric(blocksMax) {
    const blocks = this._getRoundNum(blocksMax);
    const text = `${blocks.toLocaleString("en")} block${blocks === 1 ? "" : "s"}`;
    this._updateScale(this._mScale, text, blocks / blocksMax);
  },
});

byId("title").textContent = `Seed ${WORLD.seed}`;
document.title = `Seed ${WORLD.seed} · Orogen`;
byId("extent").textContent = `${area.width} × ${area.depth} blocks\nfrom x ${area.x}, z ${area.z}`;
byId("places").hidden = WORLD.places.length === 0;
byId("places").addEventListener("change", showPlaces);
byId("key").open = !NARROW;
for (const button of byId("layers").children) {
  button.addEventListener("click", () => {
    showLayer(button.value);
    writeHash();
  });
}
L.control.zoom({position: "topright"}).addTo(map);
new Scale({position: "bottomright", imperial: false, maxWidth: 160}).addTo(map);
map.on("moveend", () => {
  byId("map").classList.toggle("close", map.getZoom() >= 1 - WORLD.bottomLevel);
  showPlaces();
  writeHash();
});
map.on("mousemove click", event => {
  pointed = toPlace(event.latlng);
  showPointer();
});
addEventListener("hashchange", readHash);
readHash();
