// SPDX-License-Identifier: MIT
// The layers from the top down, with what each holds.

import { byId, fill, make } from "./dom.js";
import { call, watch } from "./link.js";

const MOST_ITEMS = 12;

/** @param {import("./link.js").Item} item */
function makeItem({ kind, name, hidden, text, format, state, percent }) {
  const value = text === undefined ? format ?? state ?? (percent === undefined ? "" : `${percent}%`) : `“${text}”`;
  const words = [kind, name, value, hidden && "(hidden)"].filter(Boolean).join(" ");
  return make("li", { className: hidden ? "covered" : "" }, words);
}

/**
 * @param {import("./link.js").Layer} layer
 * @param {number} depth
 */
function makeLayer({ name, priority, owned, owner, items }, depth) {
  const title = make("div", { className: "layer-title" }, make("b", {}, name));
  const contents = make("ul", {}, ...items.slice(0, MOST_ITEMS).map(makeItem));
  const clear = make("button", { onclick: () => call("clear", { layer: name }) }, "Clear");

  if (depth === 0) title.append(make("mark", {}, "on top"));
  title.append(make("small", {}, [`priority ${priority}`, owner].filter(Boolean).join(" · ")));
  if (items.length > MOST_ITEMS) contents.append(make("li", {}, `${items.length - MOST_ITEMS} more`));
  clear.setAttribute("aria-label", `Clear layer ${name}`);
  // An owned layer is for its own client to drop.
  return make("li", {}, make("div", {}, title, contents), owned ? "" : clear);
}

export function startLayers() {
  watch("status", ({ layers }) => fill(byId("layer-list", HTMLElement), layers, makeLayer));
}
