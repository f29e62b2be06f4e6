import type { ContestLimits } from '../model/job.js';
import type { Limits } from '../sandbox/types.js';

const MIB = 1024 * 1024;

export const MAX_OUTPUT_BYTES = 64 * MIB;

export function runLimits({ cpuMs, memoryKiB }: ContestLimits): Limits {
  return {
    cpuMs,
    memoryKiB,
    // Only for programs that wait: one that computes meets the CPU limit first.
    wallMs: 2 * cpuMs + 1000,
    outputBytes: MAX_OUTPUT_BYTES,
    scratchBytes: MAX_OUTPUT_BYTES,
    // Each language says how many its runtime needs.
    processes: 1,
  };
}
