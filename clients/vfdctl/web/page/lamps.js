// SPDX-License-Identifier: MIT
// Icons, LEDs and bars: they show what is lit, and a tap changes it.

import { byId, fill, isPressed, make, moveSlider, onSlide, setPressed } from "./dom.js";
import { call, watch } from "./link.js";

/**
 * @param {string} id
 * @param {{name: string}[]} parts
 * @param {(name: string) => HTMLElement} build
 * @returns An element for each part.
 */
function listParts(id, parts, build) {
  const list = byId(id, HTMLElement);
  fill(list, parts.map(({ name }) => name), build);
  return list.children;
}

/**
 * @param {"icon" | "led"} kind
 * @param {import("./link.js").Lamp[]} lamps
 */
function showLamps(kind, lamps) {
  const buttons = listParts(`${kind}-list`, lamps, (name) => {
    const button = make("button", {}, name);
    button.onclick = () => call(kind, { name, state: isPressed(button) ? "off" : "on" });
    return button;
  });
  lamps.forEach(({ lit }, index) => setPressed(buttons[index], lit));
}

/** @param {string} name */
function makeBar(name) {
  const slider = make("input", { type: "range", min: "0" });
  const spin = make("button", { onclick: () => call("bar", { name, spin: true }) }, "Spin");

  spin.setAttribute("aria-label", `Spin ${name}`);
  onSlide(slider, (steps) =>
    call("bar", { name, percent: Math.round((100 * steps) / Number(slider.max)) }));
  const label = make("label", { className: "slider" }, name, slider);
  return make("div", { className: "row" }, label, spin);
}

/** @param {import("./link.js").Bar[]} bars */
function showBars(bars) {
  const rows = listParts("bar-list", bars, makeBar);

  bars.forEach(({ steps }, index) => {
    const [slider] = rows[index].getElementsByTagName("input");
    slider.max = String(steps.length);
    moveSlider(slider, steps.filter(Boolean).length);
  });
}

export function startLamps() {
  watch("frame", ({ icons, leds, bars }) => {
    showLamps("icon", icons);
    showLamps("led", leds);
    showBars(bars);
  });
}
