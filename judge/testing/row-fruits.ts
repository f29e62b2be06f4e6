/** Toxic tests whose fruits are rows of blocks, named by their lengths. The best is to eat them all. */
export function rowFruits(...lengths: number[]): Record<string, string> {
  return Object.fromEntries(
    lengths.flatMap((length) => [
      [`testdata/toxic/${length}/TOXIC.DAT`, `${length} 1 1\n`],
      [
        `testdata/toxic/${length}/best.json`,
        JSON.stringify({ objective: length, bound: length, proven: true }),
      ],
    ]),
  );
}

/** A C program for `rowFruits` that runs `first`, then eats as many of the `length` blocks as `blocks` says. */
export function eater(blocks: string, first = ''): string {
  return `#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
int main(void) {
  int length;
  if (scanf("%d", &length) != 1) return 1;
  ${first}
  for (int i = 1; i <= (${blocks}); i++) printf("E %d 1 1\\nM %d 1 1\\n", i, i);
  return 0;
}
`;
}
