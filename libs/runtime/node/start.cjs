// Loaded by Node before a program.

// Node queues what a pipe will not take at once, and process.exit() drops the queue. The streams are made on first use.
for (const name of ['stdout', 'stderr']) {
  const { get } = Object.getOwnPropertyDescriptor(process, name);
  let stream;
  Object.defineProperty(process, name, {
    get() {
      if (stream === undefined) {
        stream = get.call(process);
        stream._handle?.setBlocking(true);
      }
      return stream;
    },
  });
}

const crashCode = Number(process.env.CAPEJUDGE_CRASH_CODE);
process.on('uncaughtExceptionMonitor', () => {
  if (process.listenerCount('uncaughtException') === 0)
    process.on('exit', () => (process.exitCode = crashCode));
});
