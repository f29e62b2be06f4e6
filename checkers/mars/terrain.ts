import { InputReader } from '../tokens.js';

export const MARS_FILE = 'MARS.DAT';
export const MAX_VEHICLES = 1000;
export const MAX_SIDE = 255;

export const CLEAR = 0;
export const ROUGH = 1;
export const ROCK = 2;

export interface Terrain {
  vehicles: number;
  /** P: x runs east from 1 to here. */
  width: number;
  /** Q: y runs south from 1 to here. */
  height: number;
  /** CLEAR, ROUGH or ROCK, row by row: the pod is on the first cell and the transmitter on the last. */
  cells: Uint8Array;
}

export function parseTerrain(text: string): Terrain {
  const reader = new InputReader(MARS_FILE, text);
  const vehicles = reader.integer('the number of vehicles', 1, MAX_VEHICLES);
  const width = reader.integer('P', 1, MAX_SIDE);
  const height = reader.integer('Q', 1, MAX_SIDE);
  const cells = new Uint8Array(width * height);
  for (let y = 1, cell = 0; y <= height; y++) {
    const what = `a cell of row ${y}`;
    for (let x = 1; x <= width; x++) {
      cells[cell++] = reader.integer(what, CLEAR, ROCK);
      if (cells[0] === ROUGH) reader.fail('the vehicles cannot start on rough ground at (1,1)');
    }
  }
  reader.end(`the ${width}×${height} cells`);
  return { vehicles, width, height, cells };
}

export function formatTerrain({ vehicles, width, height, cells }: Terrain): string {
  const rows = Array.from({ length: height }, (_, y) => cells.subarray(y * width, (y + 1) * width).join(' '));
  return `${[vehicles, width, height, ...rows].join('\n')}\n`;
}
