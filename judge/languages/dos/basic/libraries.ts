import type { Context } from './context.js';
import { fail } from './error.js';
import type { Procedure } from './symbols.js';
import { INTEGER } from './types.js';

/** Each routine's number of arguments. All of them, and all results, are C ints. */
const LIBRARIES: Record<'hexlib' | 'stacklib', Record<'functions' | 'subs', Record<string, number>>> = {
  hexlib: {
    functions: { GetMax: 0, LookAtBoard: 2, GameIsOver: 0, GetRow: 0, GetColumn: 0 },
    subs: { PutHex: 2, MakeLibMove: 0 },
  },
  stacklib: {
    functions: {
      GetX: 0,
      GetY: 0,
      GetZ: 0,
      GetNextContainer: 0,
      GetNextAction: 0,
      GetNextStorageTime: 0,
      MoveContainer: 4,
    },
    subs: { RefuseContainer: 0, StoreArrivingContainer: 2, RemoveContainer: 2 },
  },
};

/** Binds a DECLARE … CDECL to the task's library, the only C that a program can reach. */
export function libraryRoutine(
  { library, out }: Context,
  declared: Procedure,
  alias = declared.name,
): Procedure {
  const { functions, subs } = library ? LIBRARIES[library] : { functions: {}, subs: {} };
  const wanted = alias.replace(/^_/, '').toUpperCase();
  const found = Object.entries({ ...functions, ...subs }).find(([name]) => name.toUpperCase() === wanted);
  const [c, count] = found ?? fail(`DECLARE ${declared.name} CDECL names no routine of this task's library`);
  const { parameters, result } = declared;
  const givesResult = c in functions;
  if (result && (!givesResult || result.kind !== 'number')) fail(`${c} does not return ${result.name}`);
  if (parameters.length > 0 && parameters.length !== count) fail(`${c} takes ${count} argument(s)`);
  out.global(`${givesResult ? 'int' : 'void'} ${c}(${Array(count).fill('int').join(', ') || 'void'});`);
  const parameter = { word: '', array: false, type: INTEGER };
  return { ...declared, kind: 'CDECL', c, parameters: Array.from({ length: count }, () => parameter) };
}
