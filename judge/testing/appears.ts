/** Resolves when the stream has shown the pattern, from now on. */
export function appears(stream: NodeJS.ReadableStream, pattern: RegExp): Promise<void> {
  let seen = '';
  return new Promise((resolve, reject) => {
    stream.on('data', (chunk) => pattern.test((seen += String(chunk))) && resolve());
    stream.on('end', () => reject(new Error(`the output ended without ${pattern}:\n${seen}`)));
  });
}
