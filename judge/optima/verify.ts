import { UserError } from '../support/errors.js';
import type { BuiltinTest } from '../model/builtin.js';
import { findMismatch, readCertificate } from './certificate.js';
import type { OptimumRow } from './table.js';

const ABSENT = { missing: 'there is no best.json', stale: 'best.json is stale: the input has changed' };

/** Replays a test's stored answer and proof through the checkers. No solver runs. */
export function verify(test: BuiltinTest): OptimumRow {
  const failed = (cause: string) => ({ test, remark: `MISMATCH: ${cause}`, mismatch: true });
  try {
    const best = readCertificate(test);
    if (typeof best === 'string') return failed(ABSENT[best]);
    const mismatch = findMismatch(test, best);
    return mismatch === undefined ? { test, best, remark: 'verified' } : { ...failed(mismatch), best };
  } catch (error) {
    if (error instanceof UserError) return failed(error.message);
    throw error;
  }
}
