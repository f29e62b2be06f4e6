import { count } from '../../../../checkers/check.js';
import {
  type Board,
  cellName,
  columnOf,
  CONTESTANT,
  EMPTY,
  LIBRARY,
  rowOf,
} from '../../../../checkers/hex/board.js';
import type { Game } from '../../../../checkers/hex/game.js';
import { HEX_FILE, parseBoard } from '../../../../checkers/hex/input.js';
import { replayGame } from '../../../../checkers/hex/referee.js';
import type { Picture, Point, Scene } from './picture.js';
import { area, circle, colour, group, label, line, MIDDLE, outline, sheet, through } from './shapes.js';

/** Neighbouring cells are 1 apart. */
const ROW_HEIGHT = Math.sqrt(3) / 2;
const CORNERS = [0, 1, 2, 3, 4, 5].map((i): Point => {
  const angle = (i * Math.PI) / 3;
  return [Math.sin(angle) / Math.sqrt(3), -Math.cos(angle) / Math.sqrt(3)];
});

const colourOf = (player: number) => (player === CONTESTANT ? colour.blue : colour.orange);
const nameOf = (player: number) => (player === CONTESTANT ? 'the program' : 'the library');

/** Each row lies half a cell left of the one above, which makes (r+1,c+1) a neighbour. */
function place(row: number, column: number): Point {
  return [column - row / 2, row * ROW_HEIGHT];
}

function centreOf({ size }: Board, cell: number): Point {
  return place(rowOf(size, cell), columnOf(size, cell));
}

/** Each player's two edges, in their colour. */
function edges(size: number): SVGElement {
  const [near, far, middle] = [0.15, size + 0.85, (size + 1) / 2];
  const corners = [place(near, near), place(near, far), place(far, far), place(far, near)];
  const wedges = corners.map((corner, i) =>
    area(
      through([place(middle, middle), corner, corners[(i + 1) % 4]]),
      colourOf(i % 2 ? CONTESTANT : LIBRARY),
    ),
  );
  return group(...wedges);
}

function emptyBoard(board: Board): SVGElement {
  const hexagons = Array.from(board.cells, (_, cell) => {
    const [x, y] = centreOf(board, cell);
    return `${through(CORNERS.map(([right, down]) => [x + right, y + down]))}z`;
  });
  const size = 0.26 + board.size / 80;
  const numbers = Array.from({ length: board.size }, (_, i) => [
    label(place(-0.25, i + 1), i + 1, size, colour.faint),
    label(place(i + 1, -0.35), i + 1, size, colour.faint),
  ]);
  return group(
    edges(board.size),
    area(hexagons.join(''), colour.ground, outline(colour.stone, 0.035)),
    ...numbers.flat(),
  );
}

function counter(at: Point, player: number): SVGElement {
  return circle(at, 0.39, colourOf(player));
}

function ring(at: Point, stroke: string): SVGElement {
  return circle(at, 0.44, 'none', outline(stroke, 0.1));
}

function position(start: Board, { moves, end }: Game, played: number): SVGElement[] {
  const at = (cell: number) => centreOf(start, cell);
  const made = moves.slice(0, played);
  const over = played === moves.length;
  const chain = over && end ? end.chain.map(at) : [];
  const latest = made.at(-1);
  return [
    line(through(chain), colour.ink, 0.3),
    group(...chain.map((point) => circle(point, 0.47, colour.ink))),
    group(...Array.from(start.cells, (player, cell) => player !== EMPTY && counter(at(cell), player))),
    group(...made.map(({ cell, player }) => counter(at(cell), player))),
    group(
      ...made.map(({ cell }, i) =>
        label(at(cell), i + 1, i < 99 ? 0.42 : 0.33, colour.paper, { 'font-weight': 700 }),
      ),
    ),
    group(latest && chain.length === 0 && ring(at(latest.cell), over ? colour.bad : colour.ink)),
  ];
}

function commentary({ size }: Board, { moves, end }: Game, played: number): string {
  const ending = end ? `${nameOf(end.winner)} has won` : 'the game was left unfinished';
  const close = played === moves.length ? `; ${ending}` : '';
  if (played === 0) return `The starting position, before ${count(moves.length, 'turn')}${close}.`;
  const { player, cell } = moves[played - 1];
  const passed = player === LIBRARY && (played === 1 || moves[played - 2].player === LIBRARY);
  const move = `${passed ? 'the program passes, and ' : ''}${nameOf(player)} plays ${cellName(size, cell)}`;
  return `Turn ${played} of ${moves.length}: ${move}${close}.`;
}

function draw(start: Board, play: string): Scene {
  const { game, check } = replayGame(start, play);
  const { size } = start;
  const counters = group();
  const [left, top] = [place(size + 1, -0.5)[0], -0.7];
  const show = (played: number) => {
    counters.replaceChildren(...position(start, game, played));
    return commentary(start, game, played);
  };
  return {
    check,
    drawing: sheet(
      [left, top, size + 1.2 - left, (size + 1.3) * ROW_HEIGHT - top],
      emptyBoard(start),
      counters,
    ),
    steps: { name: 'move', last: game.moves.length, start: game.moves.length, show },
    zoom: size > 11 ? { max: 3 } : undefined,
  };
}

export const picture: Picture<Board> = {
  pairing: 'apart',
  parse: (files) => parseBoard(files[HEX_FILE]),
  draw,
  key: () => [
    [counter(MIDDLE, CONTESTANT), 'the program, joining left and right'],
    [counter(MIDDLE, LIBRARY), 'the library, joining top and bottom'],
    [ring(MIDDLE, colour.ink), 'the latest move, or the winning chain'],
    [ring(MIDDLE, colour.bad), 'where the game was left'],
  ],
};
