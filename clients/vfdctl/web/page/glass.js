// SPDX-License-Identifier: MIT
// The glass, as the server has drawn it, and what is wrong if it cannot be trusted.

import { byId } from "./dom.js";
import { state, watch } from "./link.js";

const picture = byId("picture", HTMLElement);
const notice = byId("notice", HTMLElement);
const lamp = byId("link", HTMLElement);

function showTrouble() {
  const { problem, refusal, status } = state;
  const trouble = problem || refusal || status?.error || "";

  // A screen reader speaks each time it is set.
  if (notice.textContent !== trouble) notice.textContent = trouble;
  lamp.textContent = problem ? "Offline" : "Live";
  document.body.dataset.link = problem ? "lost" : "live";
}

export function startGlass() {
  watch("frame", ({ svg }) => {
    picture.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  });
  watch("description", ({ display, chip, panel, simulated }) => {
    const facts = [panel.name, chip.toUpperCase(), simulated ? "simulated" : ""];
    byId("caption", HTMLElement).textContent = facts.filter(Boolean).join(" · ");
    document.title = `${display} · vfdd`;
  });
  watch("problem", showTrouble);
  watch("refusal", showTrouble);
  watch("status", showTrouble);
}
