// SPDX-License-Identifier: MIT
// Loads mapping when it is asked for. The address says so, with "#map", which outlasts a reload.

import { onClick, setText } from "./dom.js";
import { state, watch } from "./link.js";

let isOpen = false;

async function show() {
  const { description } = state;
  if (!description || isOpen === (location.hash === "#map")) return;
  isOpen = !isOpen;
  setText("map", isOpen ? "Close" : "Map");
  const mapping = await import("./map/map.js").catch(() => null);
  if (!mapping) setText("notice", 'Mapping did not load. Check that "vfdctl web" runs, and reload this page.');
  else if (isOpen) mapping.open(description);
  else mapping.close();
}

export function startMapButton() {
  onClick("map", () => (location.hash = isOpen ? "" : "map"));
  addEventListener("hashchange", show);
  watch("description", show);
}
