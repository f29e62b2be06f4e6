import { type City, MAP_SIDE, MAX_CITIES, MAX_LETTERS } from '../../checkers/maps/cities.js';
import { Random } from '../random.js';
import { type GeneratedTest, testName } from '../reference.js';
import { clustered, equalLabels, grid, type Lettering, scattered, settle } from './atlases.js';

const SAMPLE: City[] = [
  { x: 0, y: 3, letterWidth: 1, letterHeight: 1, name: 'Langa' },
  { x: 6, y: 1, letterWidth: 1, letterHeight: 1, name: 'Ceres' },
  { x: 7, y: 3, letterWidth: 1, letterHeight: 2, name: 'Paarl' },
];

const LAST = MAP_SIDE - 1;
const SMALL: Lettering = { letters: [3, 8], width: [1, 2], height: [2, 5] };
const ORDINARY: Lettering = { letters: [3, 11], width: [2, 6], height: [5, 14] };

/** One city whose label is a cell too wide for the map on either side. */
function nothingFits(random: Random): City[] {
  const point = { x: random.between(400, 599), y: random.between(100, 899) };
  const room = Math.max(point.x, LAST - point.x);
  return settle(random, [point], equalLabels(1, Math.floor(room / 2) + 1, random.between(1, 9)));
}

/** Cities on the map's corners and edges, and some whose labels fit against an edge with no cell to spare. */
function onTheEdges(random: Random): City[] {
  const [letters, width, height] = [random.between(4, 9), random.between(2, 5), random.between(4, 12)];
  const labelWidth = (letters + 1) * width;
  const corners = [0, LAST].flatMap((x) => [0, LAST].map((y) => ({ x, y })));
  const edges = [0, LAST].flatMap((edge) => [
    ...scattered(random, 3, [edge, edge], [100, 899]),
    ...scattered(random, 3, [100, 899], [edge, edge]),
  ]);
  // In each row, the inner city's neighbours leave it only the place between itself and the edge.
  const snug = [0, 1].flatMap((shortfall) => {
    const y = random.between(100, 400) + 450 * shortfall;
    return [labelWidth - shortfall, LAST - labelWidth + shortfall].flatMap((x) => {
      const inward = x < MAP_SIDE / 2 ? x + 1 : x - 1;
      return [
        { x, y },
        { x: inward, y: y + 1 },
        { x: inward, y: y - 1 },
      ];
    });
  });
  return settle(random, [...corners, ...edges, ...snug], equalLabels(letters, width, height));
}

/** Up to five cities on each of a few cells. */
function sharedCells(random: Random): City[] {
  const points = scattered(random, 14, [470, 530]).flatMap((point, index) =>
    Array.from({ length: 1 + (index % 5) }, () => point),
  );
  return settle(random, points, SMALL);
}

function longNames(random: Random): City[] {
  const [first, ...others] = scattered(random, 250, [0, LAST]);
  return [
    ...settle(random, [first], equalLabels(MAX_LETTERS, 1, 2)),
    ...settle(random, others, { letters: [1, MAX_LETTERS], width: [1, 2], height: [3, 24] }),
  ];
}

export function generateMaps(seed: number): GeneratedTest<City[]>[] {
  const random = new Random(seed);
  const everywhere = (amount: number) => scattered(random, amount, [0, LAST]);
  const secret = [
    nothingFits(random),
    onTheEdges(random),
    sharedCells(random),
    settle(random, scattered(random, 80, [0, 59]), SMALL),
    longNames(random),
    settle(random, grid(random, 12, 10, { x: 20, y: 20 }, 9), equalLabels(3, 4, 18)),
    settle(random, clustered(random, 500, 6, 130), ORDINARY),
    settle(random, everywhere(MAX_CITIES), ORDINARY),
    settle(random, clustered(random, MAX_CITIES, 14, 90), { ...ORDINARY, width: [1, 3], height: [3, 9] }),
    settle(random, everywhere(MAX_CITIES), equalLabels(5, 4, 19)),
    settle(random, grid(random, 40, 25, { x: 24, y: 12 }, 4), {
      letters: [4, 9],
      width: [3, 3],
      height: [7, 13],
    }),
  ];
  return [SAMPLE, ...secret].map((input, index) => ({ name: testName(index), input }));
}
