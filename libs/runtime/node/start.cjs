// Loaded by Node before a program: an uncaught error ends it with the exit code that the judge asks for.
const crashCode = Number(process.env.CAPEJUDGE_CRASH_CODE);
process.on('uncaughtExceptionMonitor', () => {
  if (process.listenerCount('uncaughtException') === 0)
    process.on('exit', () => (process.exitCode = crashCode));
});
