// Fills a store as grading would, without running any program: for the report's tests and its benchmark.
import { outlineOf } from '../../../tasks/ioi1997/read.js';
import { dirname } from 'node:path';
import type { Run } from '../../../model/run.js';
import { sha256 } from '../../../support/hash.js';
import type { Best } from '../../../model/best.js';
import { pack } from '../../../support/blob.js';
import type { Store } from '../../../store/store.js';
import { assignJob, saveFault, saveRun, saveSubmission, saveTask } from '../../../store/writing.js';
import type { BuiltinTask, TestFiles } from '../../../model/builtin.js';

export interface Case {
  name: string;
  files: TestFiles;
  /** The best answer. */
  answer: string;
  best?: Partial<Best>;
}

/** A run, or the judge's reason for having none. */
export type Outcome = Run | { fault: string };

const RESOURCES = {
  cpuMs: 120,
  wallMs: 130,
  memoryKiB: 2048,
  sandbox: 'namespaces',
  toolchain: 'gcc 12',
  worker: 'here',
} as const;

export function runWith(facts: Partial<Run>): Run {
  return { ...RESOURCES, verdict: 'OK', objective: null, message: '', ...facts };
}

export class StoredTask {
  private readonly ids: number[];

  constructor(
    private readonly store: Store,
    readonly task: BuiltinTask,
    readonly cases: readonly Case[],
  ) {
    // It holds no best.json, so the store's bests serve.
    const testdata = dirname(store.file);
    const tests = cases.map(({ name, files, answer, best }, i) => {
      const objective = this.judge(i, answer).objective ?? 0;
      const identity = {
        name,
        path: name,
        bestPrefix: `${testdata}/${i}.`,
        hash: sha256(JSON.stringify(files)),
      };
      return {
        test: {
          ...identity,
          task,
          sample: name.startsWith('sample'),
          input: task.parse(files),
          files,
          inputs: [],
        },
        best: { objective, bound: null, proven: false, holder: null, ...best },
        answer: () => answer,
      };
    });
    this.ids = saveTask(store, { ...outlineOf(task), points: 100, path: testdata }, tests);
  }

  /** The run of a program that gives this answer to a case. */
  judge(index: number, answer: string): Run {
    const check = this.task.check(this.task.parse(this.cases[index].files), answer);
    const ruling: Partial<Run> = check.valid ? { objective: check.objective } : { verdict: 'WA' };
    return runWith({ ...ruling, message: check.message, output: pack(answer) });
  }

  /** There is an outcome for each case. A string is the program's answer. */
  submit(
    contestant: string,
    outcomes: readonly (Outcome | string)[],
    source = `/* by ${contestant} */`,
  ): void {
    const { store, task } = this;
    const name = `${task.name}.c`;
    const hash = sha256(`${contestant}/${name}/${source}`);
    const files = [{ name, content: Buffer.from(source) }];
    const submission = saveSubmission(store, {
      contestant,
      task: task.name,
      language: 'c',
      path: `${contestant}/${name}`,
      hash,
      conditions: '',
      files,
    });
    outcomes.forEach((given, i) => {
      const job = sha256(`${hash}/${i}`);
      const outcome = typeof given === 'string' ? this.judge(i, given) : given;
      assignJob(store, submission, this.ids[i], job);
      if ('verdict' in outcome) saveRun(store, job, outcome, false);
      else saveFault(store, job, outcome.fault);
    });
  }
}
