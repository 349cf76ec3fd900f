// SPDX-License-Identifier: MIT
// Judges whether what was read from a film can be trusted, and if not, why.

import { movePoints } from "./align.js";
import { FilmError } from "./film-error.js";
import { quantile } from "./picture.js";

/** @typedef {import("./patches.js").Patch} Patch */
/** @typedef {import("./pixels.js").Reading} Reading */

/** In widths of the picture a second. */
const SHAKY_SPEED = 0.12;
/** In grey values. */
const DARK_PICTURE = 40;
const LEAST_LIGHT = 40 ** 2;
/** The share of the strongly blinking pixels that must belong to a bit. */
const LEAST_EXPLAINED = 0.8;
const NOTHING_EXPLAINED = 0.1;

/**
 * @param {number} speed
 * @param {import("./timing.js").Sample[]} samples
 */
export function whyNoLoop(speed, samples) {
  const brightest = samples.map(({ picture }) => picture.data.reduce((a, b) => Math.max(a, b)));
  if (quantile(brightest, 0.5) < DARK_PICTURE) return new FilmError("dark");
  return new FilmError(speed > SHAKY_SPEED ? "shaky" : "no-panel");
}

/**
 * @param {Reading} reading
 * @param {Map<number, Patch[]>} patches
 * @param {number} light of a usual bit
 */
function explainedShare({ bit, swing }, patches, light) {
  let [strong, explained] = [0, 0];
  for (let i = 0; i < swing.length; i++) {
    if (swing[i] < 0.5 * light) continue;
    strong++;
    if (patches.has(bit[i])) explained++;
  }
  return explained / strong;
}

/**
 * Whether some patch is at the picture's edge or beyond, in more frames than the code can spare.
 * @param {Reading} reading
 * @param {Patch[]} patches
 * @param {import("./align.js").Motion[]} motions
 */
function leavesPicture(reading, patches, motions) {
  const { width, height } = reading;
  const points = patches.flatMap(({ pixels }) =>
    pixels.map((i) => ({ x: i % width, y: Math.floor(i / width) })),
  );
  const outside = motions.filter((motion) =>
    movePoints(points, motion, reading).some(({ x, y }) => Math.min(x, y, width - x, height - y) < 2),
  );
  return outside.length > 2;
}

/**
 * Throws a FilmError unless the patches account for what blinks.
 * @param {Reading} reading
 * @param {Map<number, Patch[]>} patches
 * @param {import("./align.js").Motion[]} motions
 * @param {number} speed
 */
export function checkResult(reading, patches, motions, speed) {
  const brightest = [...patches.values()].map(([patch]) => patch);
  const light = quantile(brightest.map(({ peak }) => peak), 0.5) || quantile(reading.swing, 0.999);
  const explained = explainedShare(reading, patches, light);
  if (light < LEAST_LIGHT) throw new FilmError("dark");
  if (explained < LEAST_EXPLAINED) {
    if (speed > SHAKY_SPEED) throw new FilmError("shaky");
    throw new FilmError(explained < NOTHING_EXPLAINED ? "no-panel" : "blurred");
  }
  if (leavesPicture(reading, brightest, motions)) throw new FilmError("cropped");
}
