import { totalmem } from 'node:os';
import type { ContestLimits } from '../model/job.js';
import type { Arbiter, Interaction } from '../model/rules.js';
import type { Limits } from '../sandbox/types.js';
import { MAX_FILE_BYTES } from '../support/clean-file.js';
import { JudgeError } from '../support/errors.js';
import { MIB } from '../support/text/files.js';

/** Unless a task says otherwise, or its answers are too large for that. */
export const MAX_OUTPUT_BYTES = 64 * MIB;

const JURY_CPU_MS = 10_000;
const JURY_CPU_MS_PER_MIB = 100;
const JURY_MEMORY_KIB = 1024 * 1024;
export const INTERACTOR_SLOWNESS = 5;

let machineKiB: number | undefined;

export interface AllowedLimits extends ContestLimits {
  /** CPU time beyond the limit before the program is killed. */
  graceMs?: number;
}

export function runLimits({
  cpuMs,
  memoryKiB,
  outputBytes = MAX_OUTPUT_BYTES,
  graceMs = 0,
}: AllowedLimits): Limits {
  return {
    cpuMs: cpuMs + graceMs,
    memoryKiB,
    // Only for programs that wait: one that computes meets the CPU limit first.
    wallMs: 2 * cpuMs + 1000,
    outputBytes,
    scratchBytes: outputBytes,
    // Each language says how many its runtime needs.
    processes: 1,
  };
}

export function juryLimits(own: Pick<Arbiter, 'cpuMs' | 'memoryKiB'> = {}, bytesToRead = 0): ContestLimits {
  return {
    cpuMs: own.cpuMs ?? JURY_CPU_MS + JURY_CPU_MS_PER_MIB * Math.floor(bytesToRead / MIB),
    memoryKiB: own.memoryKiB ?? JURY_MEMORY_KIB + 4 * Math.floor(bytesToRead / MIB) * 1024,
  };
}

/** A program that asks without end must run out of time before the interactor that answers it does. */
export function interactorLimits(own: Interaction, job: ContestLimits, bytesToRead: number): ContestLimits {
  const limits = juryLimits(own, bytesToRead);
  return own.cpuMs === undefined
    ? { ...limits, cpuMs: limits.cpuMs + INTERACTOR_SLOWNESS * job.cpuMs }
    : limits;
}

/** A program could fail for want of memory that it has every right to. */
export function requireMemory({ memoryKiB }: ContestLimits): void {
  machineKiB ??= Math.min(totalmem(), process.constrainedMemory() || Infinity) / 1024;
  if (memoryKiB <= machineKiB) return;
  const [limit, machine] = [memoryKiB, machineKiB].map((kib) => Math.floor(kib / 1024));
  throw new JudgeError(`the memory limit of ${limit} MiB is more than this machine's ${machine} MiB`);
}

/** Room for the largest answer twice over, since spacing may differ. */
export function outputLimitFor(largestAnswerBytes: number): number {
  return Math.min(
    MAX_FILE_BYTES,
    MAX_OUTPUT_BYTES * Math.ceil((2 * largestAnswerBytes + 1) / MAX_OUTPUT_BYTES),
  );
}
