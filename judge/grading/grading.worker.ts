// What would hold up the main thread: large checks, and referees, which block on the program's pipe.
export { inspect } from './inspect.js';
export { refereeRun } from './referee-run.js';
