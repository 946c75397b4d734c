/* Added to a web map's page by test_web.py. Uses the page as a visitor would, and leaves what it
 * saw as JSON in the page's last element. */
"use strict";

(async () => {
  const seen = {errors: [], layers: {}};
  const text = selector => document.querySelector(selector).textContent;
  const all = selector => [...document.querySelectorAll(selector)];
  const settle = () => new Promise(resolve => setTimeout(resolve, 1000));
  const point = async offset => {
    document.querySelector("#map").dispatchEvent(new MouseEvent("mousemove", {
      clientX: innerWidth / 2 + offset, clientY: innerHeight / 2, bubbles: true,
    }));
    await settle();
    return [...text("#place").split(/ +/), text("#biome")];
  };

  addEventListener("error", event => seen.errors.push(event.message ?? event.target.src), true);
  await settle();
  seen.opened = location.hash;
  seen.pointer = [await point(0), await point(40), await point(-400)];
  seen.scale = [text(".leaflet-control-scale-line"), all(".leaflet-control-scale-line")[0].offsetWidth];
  location.hash = "#top/-1/100/50";
  await settle();
  for (const button of all("#layers button")) {
    button.click();
    await settle();
    seen.layers[button.value] = {
      hash: location.hash,
      legend: all("#legend bdi").map(name => name.textContent),
      tiles: all("img.leaflet-tile").filter(tile => tile.naturalWidth).map(tile => tile.getAttribute("src")),
      bold: all("b").length,
    };
  }
  seen.addresses = all("[src], link[href]").map(item => item.src ?? item.href);
  document.body.append(Object.assign(document.createElement("output"), {textContent: JSON.stringify(seen)}));
})();
