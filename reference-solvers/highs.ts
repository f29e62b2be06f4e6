import type { Highs } from 'highs';

/**
 * Options for an integer program. Our own searches do the job of these steps, which cannot be interrupted.
 * Presolve must stay off: in highs 1.15 it can call a program infeasible that is not, which gives a false bound.
 */
export const BOUND_ONLY = {
  output_flag: false,
  presolve: 'off',
  mip_rel_gap: 0,
  mip_detect_symmetry: false,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
};

let loading: Promise<Highs> | undefined;

/** The solver for linear and integer programs, loaded once and only when it is first needed. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader lies one `default` deeper.
  loading ??= import('highs').then((module) =>
    (module.default as unknown as typeof module.default.default)(),
  );
  return loading;
}
