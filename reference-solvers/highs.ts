import type { Highs } from 'highs';

let loading: Promise<Highs> | undefined;

/** The solver for linear and integer programs, loaded once and only when it is first needed. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader lies one `default` deeper.
  loading ??= import('highs').then((module) =>
    (module.default as unknown as typeof module.default.default)(),
  );
  return loading;
}
