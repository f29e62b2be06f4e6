import { quote } from '../../../checkers/check.js';
import type { Comparison } from '../../model/rules.js';
import { FileError } from '../../support/text/files.js';

/** What the default validator does under these flags. `path` names where they were given. */
export function comparisonOf(flags: readonly string[], path: string): Comparison {
  const how: Comparison = { by: 'tokens', ignoreCase: true };
  for (let i = 0; i < flags.length; i++) {
    const flag = flags[i];
    const [isTolerance, kind] = /^float_(absolute_|relative_|)tolerance$/.exec(flag) ?? [];
    if (flag === 'case_sensitive') how.ignoreCase = false;
    else if (flag === 'space_change_sensitive') how.by = 'spaces';
    else if (!isTolerance) throw new FileError(path, `the default validator has no flag ${quote(flag)}`);
    else {
      const tolerance = Number(flags[++i]);
      if (!(tolerance >= 0 && Number.isFinite(tolerance)))
        throw new FileError(path, `${flag} needs a number after it`);
      if (kind !== 'relative_') how.absolute = tolerance;
      if (kind !== 'absolute_') how.relative = tolerance;
    }
  }
  return how;
}
