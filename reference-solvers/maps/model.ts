// The 0/1 program of a graph, in HiGHS's terms: use the most vertices, but no more of each row than it allows.
import type { Highs, Model, ModelData } from 'highs';
import { BOUND_ONLY } from '../highs.js';

/** No independent set holds more than `most` of the members. */
export interface Row {
  members: number[];
  most: number;
}

function filled(length: number, value: number): Float64Array {
  return new Float64Array(length).fill(value);
}

export function addRows(model: Model, rows: readonly Row[]): void {
  const numRows = rows.length;
  const { numCols } = model.getDimensions();
  const indices = Int32Array.from(rows.flatMap(({ members }) => members));
  const starts = new Int32Array(numRows + 1);
  for (const [row, { members }] of rows.entries()) starts[row + 1] = starts[row] + members.length;
  model.addRows({
    lower: filled(numRows, -Infinity),
    upper: Float64Array.from(rows, ({ most }) => most),
    matrix: { format: 'csr', numRows, numCols, starts, indices, values: filled(indices.length, 1) },
  });
}

export function withModel<Result>(
  highs: Highs,
  { numCols, rows, ...extra }: Pick<ModelData, 'numCols' | 'integrality'> & { rows: readonly Row[] },
  use: (model: Model) => Result,
): Result {
  const model = highs.createModel({
    numCols,
    numRows: 0,
    sense: highs.constants.objectiveSense.maximize,
    colCost: filled(numCols, 1),
    colLower: filled(numCols, 0),
    colUpper: filled(numCols, 1),
    rowLower: [],
    rowUpper: [],
    matrix: { format: 'csr', numRows: 0, numCols, starts: [0], indices: [], values: [] },
    ...extra,
  });
  try {
    model.options.set(BOUND_ONLY);
    addRows(model, rows);
    return use(model);
  } finally {
    model.dispose();
  }
}
