// SPDX-License-Identifier: MIT
// Names the pieces in a character's frame, by their likeness to the strokes of a model character.

import { pointIn, vectorIn } from "./frame.js";
import { cross, distanceToEdge, norm, plus } from "./geometry.js";
import { solidity } from "./pieces.js";

/** @import { Frame } from "./frame.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Piece } from "./pieces.js" */

/** @typedef {{ names: string[], center: Point, reach: Point }} Model */
/** @typedef {{ piece: Piece, model: Model, likeness: number }} Match Likeness is from 0 to 1. */
/** @typedef {Record<string, number[]>} Cell The bits of each stroke. */

export const SIDES = ["b", "c", "e", "f"];
export const BARS = ["a", "g", "d"];
export const INNER = ["n", "ne", "se", "s", "sw", "nw"];

/** @type {(names: string, x: number, y: number, across: number, down: number) => Model} */
const model = (names, x, y, across, down) => ({
  names: names.split(" "),
  center: { x, y },
  reach: { x: across, y: down },
});

/** A whole bar is its two halves. */
export const MODELS = [
  ...BARS.flatMap((bar, row) => [
    model(`${bar}1`, -0.5, row - 1, 0.4, 0),
    model(`${bar}2`, 0.5, row - 1, 0.4, 0),
    model(`${bar}1 ${bar}2`, 0, row - 1, 0.8, 0),
  ]),
  model("b", 1, -0.5, 0, 0.42),
  model("c", 1, 0.5, 0, 0.42),
  model("e", -1, 0.5, 0, 0.42),
  model("f", -1, -0.5, 0, 0.42),
  model("n", 0, -0.5, 0, 0.35),
  model("s", 0, 0.5, 0, 0.35),
  model("ne", 0.46, -0.5, 0.2, -0.3),
  model("se", 0.46, 0.5, 0.2, 0.3),
  model("sw", -0.46, 0.5, 0.2, -0.3),
  model("nw", -0.46, -0.5, 0.2, 0.3),
  model("center", 0, 0, 0, 0),
  model("b c", 1, 0, 0, 0.95),
  model("e f", -1, 0, 0, 0.95),
  model("n s", 0, 0, 0, 0.9),
  model("ne sw", 0, 0, 0.75, -0.85),
  model("nw se", 0, 0, 0.75, 0.85),
];

/** Dots in the corners belong to both strokes that meet there. */
const CORNERS = [
  model("a1 f", -1, -1, 0, 0),
  model("a2 b", 1, -1, 0, 0),
  model("d1 e", -1, 1, 0, 0),
  model("d2 c", 1, 1, 0, 0),
];

/** In a frame's units: how far off a stroke may be, and how thick. */
const MOST_ERROR = 0.4;
const THICKEST = 0.85;

/** @type {(frame: Frame, piece: Piece) => boolean} */
export function isInside(frame, piece) {
  const { x, y } = pointIn(frame, piece.center);
  return Math.abs(x) < 1.3 && Math.abs(y) < 1.2;
}

/** @type {(frame: Frame, piece: Piece, models?: Model[]) => Match | undefined} */
export function matchStroke(frame, piece, models = MODELS) {
  if (piece.width > THICKEST * norm(frame.right)) return undefined;
  const [{ x, y }, reach] = [pointIn(frame, piece.center), vectorIn(frame, piece.reach)];
  let best;
  for (const model of models) {
    const ends = model.reach;
    const sign = reach.x * ends.x + reach.y * ends.y < 0 ? -1 : 1;
    const astray = (x - model.center.x) ** 2 + (y - model.center.y) ** 2;
    const askew = (sign * reach.x - ends.x) ** 2 + (sign * reach.y - ends.y) ** 2;
    const likeness = 1 - (astray + askew / 2) / MOST_ERROR ** 2;
    if (likeness > (best?.likeness ?? 0)) best = { piece, model, likeness };
  }
  return best;
}

/**
 * Tied strokes that meet at an angle come as one blob, which has each stroke that it runs along.
 * @type {(frame: Frame, piece: Piece) => Match[]}
 */
function matchBent(frame, piece) {
  const blobs = piece.blobs.map((corners) => corners.map((corner) => pointIn(frame, corner)));
  if (solidity(piece) > 0.75 || blobs.flat().some(({ x, y }) => Math.abs(x) > 1.6 || Math.abs(y) > 1.35)) return [];
  const found = MODELS.filter(({ names, center, reach }) => {
    const near = INNER.includes(names[0]) ? 0.2 : 0.28;
    const touches = (/** @type {number} */ along) =>
      blobs.some((corners) => distanceToEdge(plus(center, reach, along), corners) < near);
    return names.length === 1 && norm(reach) > 0 && [-0.6, 0, 0.6].every(touches);
  });
  const isThin = piece.area < 0.6 * found.length * cross(frame.right, frame.down);
  return found.length > 1 && isThin ? found.map((model) => ({ piece, model, likeness: 0.5 })) : [];
}

/**
 * @param {Frame} frame
 * @param {Piece[]} pieces
 * @returns {Match[]} for every piece that has a part in the character
 */
export function matchAll(frame, pieces) {
  return pieces
    .filter((piece) => isInside(frame, piece))
    .flatMap((piece) => {
      const bent = piece.width > 0.5 * norm(frame.right) ? matchBent(frame, piece) : [];
      return bent.length ? bent : (matchStroke(frame, piece, [...MODELS, ...CORNERS]) ?? []);
    });
}

/** @type {(cell: Cell, bar: string) => void} */
function joinHalves(cell, bar) {
  const [left, right] = [cell[`${bar}1`], cell[`${bar}2`]];
  // With no inner strokes, a lone half is a worn bar.
  const isWhole = left && right ? `${left}` === `${right}` : !INNER.some((name) => cell[name]);
  if (!isWhole || !(left ?? right)) return;
  cell[bar] = left ?? right;
  delete cell[`${bar}1`];
  delete cell[`${bar}2`];
}

/** @param {Match[]} matches */
export function cellOf(matches) {
  /** @type {Cell} */
  const cell = {};
  const corners = matches.filter(({ model }) => CORNERS.includes(model));
  for (const match of matches) {
    const { bit } = match.piece;
    // A bit that lights two corners would put a stray dot beside either side, so it goes with the bar alone.
    const isPaired = corners.includes(match) && corners.some((other) => other !== match && other.piece.bit === bit);
    const [first, side] = match.model.names;
    const names = corners.includes(match) ? cornerNames(matches, first, isPaired ? [] : [side]) : match.model.names;
    for (const name of names) cell[name] = [...new Set([...(cell[name] ?? []), bit])].sort((a, b) => a - b);
  }
  for (const bar of BARS) joinHalves(cell, bar);
  return cell;
}

/** A corner does not split a bar that is whole. @type {(matches: Match[], half: string, sides: string[]) => string[]} */
function cornerNames(matches, half, sides) {
  const whole = matches.find(({ model }) => model.names.join(" ") === `${half[0]}1 ${half[0]}2`);
  return [...(whole?.model.names ?? [half]), ...sides];
}
