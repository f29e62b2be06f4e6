// What would hold up the main thread: large checks, and referees, which block on the program's pipe.
export { checkOutput } from './check-output.js';
export { refereeRun } from './referee-run.js';
