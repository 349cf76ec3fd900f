// SPDX-License-Identifier: MIT
// Lines characters up in rows, and finds what only its neighbours give away: half digits, dots and colons.

import { overlap, pointIn, sideBySide, upsideDown, vectorFrom } from "./frame.js";
import { dot, heading, median, minus, norm, sortedBy, sum } from "./geometry.js";
import { solidity } from "./pieces.js";
import { MODELS, SIDES, cellOf, isInside, matchAll } from "./strokes.js";

/** @import { Frame } from "./frame.js" */
/** @import { Piece } from "./pieces.js" */
/** @import { Cell, Match } from "./strokes.js" */

/** @typedef {{ frame: Frame, matches: Match[], cell: Cell }} Character */

const MOST_SLANT = Math.PI / 6;
/** A stray piece is tried as each of these. */
const ANCHORS = MODELS.filter(({ names }) => ["b", "c", "b,c", "e", "f", "e,f", "g1,g2"].includes(`${names}`));

/** @type {(frame: Frame, pieces: Piece[]) => Character} */
function read(frame, pieces) {
  const matches = matchAll(frame, pieces);
  return { frame, matches, cell: cellOf(matches) };
}

/** @type {(character: Character) => number} */
const thickness = ({ matches }) => median(matches.map(({ piece }) => piece.width));

/** A "1" or a minus sign. @type {(character: Character) => boolean} */
const isLeading = ({ cell }) => ["b,c", "g", "b,c,g"].includes(`${Object.keys(cell).sort()}`);

/** @type {(characters: Character[], pieces: Piece[]) => Piece[]} */
function unused(characters, pieces) {
  const bits = new Set(characters.flatMap(({ cell }) => Object.values(cell).flat()));
  return pieces.filter(({ bit }) => !bits.has(bit));
}

/**
 * @param {Character} character
 * @param {Character} neighbour
 * @param {Character[]} all
 * @param {Piece[]} spare
 */
function isBelievable(character, neighbour, all, spare) {
  const { frame, matches, cell } = character;
  const own = new Set(matches.map(({ piece }) => piece));
  const bits = new Set(matches.map(({ piece }) => piece.bit));
  // Words and frames have straight pieces too, but not these alone.
  if (spare.some((piece) => !own.has(piece) && (bits.has(piece.bit) || isInside(frame, piece)))) return false;
  if (!isLeading(character)) {
    const sides = SIDES.filter((name) => cell[name]).length;
    return bits.size > 1 && sides > 1 && Object.keys(cell).length > 3;
  }
  const isFirst = !all.some((other) => sideBySide(frame, other.frame) && pointIn(frame, other.frame.center).x < 0);
  const isNear = pointIn(frame, neighbour.frame.center).x < 5.5;
  const isAlike = matches.every(({ piece, likeness }) => likeness > 0.6 && piece.width < 1.6 * thickness(neighbour));
  return isFirst && isNear && isAlike && !isLeading(neighbour);
}

/**
 * The best character of few strokes that a copy of a neighbour's frame takes in.
 * @type {(all: Character[], spare: Piece[]) => Character | undefined}
 */
function findPartial(all, spare) {
  const candidates = all.flatMap((neighbour) => {
    const near = spare.filter(({ center }) => Math.abs(pointIn(neighbour.frame, center).y) < 1);
    return near
      .flatMap((piece) => ANCHORS.map(({ center }) => minus(piece.center, vectorFrom(neighbour.frame, center))))
      .map((center) => ({ ...neighbour.frame, center }))
      .filter((frame) => sideBySide(frame, neighbour.frame) && !all.some((other) => overlap(frame, other.frame)))
      .map((frame) => read(frame, spare))
      .filter((character) => isBelievable(character, neighbour, all, spare));
  });
  return sortedBy(candidates, ({ matches }) => -sum(matches.map((m) => m.likeness * m.model.names.length)))[0];
}

/** @type {(characters: Character[]) => Character[][]} */
function lineUp(characters) {
  /** @type {Character[][]} */
  const rows = [];
  for (const character of characters) {
    const row = rows.find((others) => sideBySide(others[others.length - 1].frame, character.frame));
    if (row) row.push(character);
    else rows.push([character]);
  }
  return rows;
}

/**
 * @param {Character} character gets the dot and the colon that follow it
 * @param {Character | undefined} next
 * @param {Piece[]} spare
 */
function addMarks(character, next, spare) {
  const { frame, cell } = character;
  const largest = Math.min(2.6 * thickness(character), 0.5 * norm(frame.down));
  const isRound = (/** @type {Piece} */ piece) =>
    piece.length < largest && piece.length < 2.5 * piece.width && solidity(piece) > 0.7;
  const end = next ? pointIn(frame, next.frame.center).x - (isLeading(next) ? 0 : 1) : 3;
  const spots = spare
    .filter((piece) => isRound(piece) && spare.every((other) => other.bit !== piece.bit || isRound(other)))
    .map(({ bit, center }) => ({ bit, ...pointIn(frame, center) }))
    .filter(({ x }) => x > 1.1 && x < end);
  /** @type {(top: number, bottom: number) => typeof spots[0] | undefined} */
  const between = (top, bottom) => sortedBy(spots.filter(({ y }) => y > top && y < bottom), ({ x }) => x)[0];
  const [upper, lower, point] = [between(-0.75, -0.15), between(0.15, 0.75), between(0.75, 1.35)];
  const under = lower ?? point;
  const isColon = upper && under && Math.abs(upper.x - under.x) < 0.6;
  if (isColon) cell.colon = [...new Set([upper.bit, under.bit])].sort((a, b) => a - b);
  if (point && !(isColon && point.bit === upper.bit)) cell.dot = [point.bit];
}

/**
 * @param {Frame[]} frames
 * @param {Piece[]} pieces
 * @param {number} angle in which the text is taken to run
 * @returns {Character[][]} each from left to right
 */
export function readRows(frames, pieces, angle) {
  const ahead = heading(angle);
  const all = frames
    .flatMap((frame) => [frame, upsideDown(frame)])
    .filter(({ right }) => dot(right, ahead) > Math.cos(MOST_SLANT) * norm(right))
    .map((frame) => read(frame, pieces));
  for (let found; (found = findPartial(all, unused(all, pieces))); ) all.push(found);
  const rows = lineUp(sortedBy(all, ({ frame }) => dot(frame.center, ahead)));
  const spare = unused(all, pieces);
  for (const row of rows) row.forEach((character, i) => addMarks(character, row[i + 1], spare));
  return rows;
}

/**
 * How much speaks for rows being the right way up. A dot after the last digit counts for less:
 * upside down, that is where clocks have their lamp for PM.
 * @param {Character[][]} rows
 */
export function signsOfUpright(rows) {
  const signs = rows.flatMap((row) =>
    row.map((character, i) => Number(isLeading(character)) + (character.cell.dot ? (row[i + 1] ? 1 : 0.4) : 0)),
  );
  return sum(signs);
}
