import { InputReader } from '../tokens.js';

export const TOXIC_FILE = 'TOXIC.DAT';
const MAX_SIDE = 32;

/** The sides L, W and H. */
export type Fruit = readonly [number, number, number];

/** A place along L, W and H, each counted from 1. */
export type Block = readonly [number, number, number];

export function parseFruit(text: string): Fruit {
  const reader = new InputReader(TOXIC_FILE, text);
  const side = (name: string) => reader.integer(name, 1, MAX_SIDE);
  const fruit = [side('the length L'), side('the width W'), side('the height H')] as const;
  reader.end('the three sides');
  return fruit;
}

export function formatFruit(fruit: Fruit): string {
  return `${fruit.join('\n')}\n`;
}

export function volumeOf([length, width, height]: Fruit): number {
  return length * width * height;
}
