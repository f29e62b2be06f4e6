import type { Emitter } from './emitter.js';
import { fail, type Line } from './error.js';
import { SINGLE, splitSuffix, STRING, type Type, type Value } from './types.js';

const MAX_VARIABLE_BYTES = 16 << 20;

/** A variable, or an array with elements of this type. */
export interface Variable extends Value {
  /** Visible in every procedure. */
  shared?: boolean;
  /** An array's number of dimensions, once a DIM or a use has shown it. */
  rank?: number;
}

/** A name as a declaration gives it. */
export interface Declared {
  word: string;
  array: boolean;
  /** From its AS clause. */
  as?: Type;
}

export interface Procedure {
  kind: 'SUB' | 'FUNCTION' | 'DEF' | 'CDECL';
  name: string;
  c: string;
  parameters: (Declared & { type: Type })[];
  result?: Type;
  /** The line of its heading, until its body has been translated. */
  pending?: Line;
}

export class Scope {
  readonly variables = new Map<string, Variable>();
  readonly constants = new Map<string, Value>();

  constructor(
    /** Whether its variables last for the whole run. */
    readonly isStatic: boolean,
    readonly procedure?: Procedure,
  ) {}
}

/** The type is part of a variable's name unless an AS clause gave it. */
function keyOf({ word, array }: Declared, type?: Type): string {
  return `${splitSuffix(word).stem}${array ? '()' : ''} ${type?.name ?? ''}`;
}

/** What each name means. A%, A$ and A() are three things, but after `DIM A AS LONG`, A is A&. */
export class Symbols {
  readonly module = new Scope(true);
  scope = this.module;
  readonly procedures = new Map<string, Procedure>();
  readonly records = new Map<string, Type>();
  /** By first letter, from DEFINT and its kin. */
  readonly defaultTypes = new Map<string, Type>();
  private variableBytes = 0;

  constructor(private readonly out: Emitter) {}

  typeOf({ word, as }: Pick<Declared, 'word' | 'as'>): Type {
    return as ?? splitSuffix(word).suffix ?? this.defaultTypes.get(word[0]) ?? SINGLE;
  }

  findIn(scope: Scope, declared: Declared): Variable | undefined {
    const { suffix } = splitSuffix(declared.word);
    const typed = scope.variables.get(keyOf(declared));
    const fits = !suffix || suffix === typed?.type || (suffix === STRING && typed?.type.kind === 'string');
    return typed && fits ? typed : scope.variables.get(keyOf(declared, this.typeOf(declared)));
  }

  find(declared: Declared): Variable | undefined {
    const global = this.findIn(this.module, declared);
    const visible = global?.shared || this.scope.procedure?.kind === 'DEF';
    return this.findIn(this.scope, declared) ?? (visible ? global : undefined);
  }

  /** Where a variable that was never declared belongs. */
  get implicitScope(): Scope {
    return this.scope.procedure?.kind === 'DEF' ? this.module : this.scope;
  }

  constant(word: string): Value | undefined {
    const { stem, suffix } = splitSuffix(word);
    const value = this.scope.constants.get(stem) ?? this.module.constants.get(stem);
    return suffix && suffix !== value?.type ? undefined : value;
  }

  procedure(word: string): Procedure | undefined {
    const { stem, suffix } = splitSuffix(word);
    const procedure = this.procedures.get(stem);
    const fits = !suffix || suffix === procedure?.result;
    return fits || (procedure?.kind === 'CDECL' && suffix.kind === 'number') ? procedure : undefined;
  }

  bind(declared: Declared, variable: Variable, scope = this.scope): Variable {
    const key = keyOf(declared, declared.as ? undefined : this.typeOf(declared));
    if (scope.variables.has(key)) fail(`duplicate definition of ${declared.word}`);
    scope.variables.set(key, variable);
    return variable;
  }

  declare(declared: Declared, scope = this.scope, isStatic = scope.isStatic): Variable {
    const variable = this.allocate(this.typeOf(declared), isStatic, declared.array);
    const { code, type } = variable;
    const zeroing = type === STRING ? `${code}.length = 0;` : `memset(&${code}, 0, sizeof ${code});`;
    if (isStatic) this.out.emit(declared.array ? `qb_erase(&${code});` : zeroing, this.out.clearing);
    return this.bind(declared, variable, scope);
  }

  /** Storage with no name in the program. It starts as zero. */
  allocate(type: Type, isStatic = false, array = false): Variable {
    const { out } = this;
    this.variableBytes += array ? 0 : type.size;
    if (this.variableBytes > MAX_VARIABLE_BYTES) fail('variables other than arrays take more than 16 MiB');
    const code = out.name('v');
    const cType = array ? 'Array' : type.c;
    // A handler runs the main module a second time, within the first.
    if (isStatic || (out.hasTraps && out.routine === out.main)) {
      out.global(`static ${cType} ${code};`);
    } else {
      out.local(cType, code);
      if (array || type === STRING)
        out.emit(`qb_${array ? 'discard' : 'release'}(&${code});`, out.routine.exit);
    }
    return { type, code, place: true };
  }
}
