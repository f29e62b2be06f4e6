// What each mode does not stop, in words for the organiser.
import type { SandboxMode } from './types.js';
import type { Greeting } from './wire.js';

export function caveatsOf(mode: SandboxMode, { traced, landlock }: Greeting): string[] {
  const caveats: [applies: boolean, text: string][] = [
    [mode === 'none', 'programs can read and change every file that you can, test answers included'],
    [
      !traced,
      'ptrace or seccomp is not available: the network is open, and only the first process is limited',
    ],
    [mode === 'landlock', 'programs can learn whether a path exists and its size, though not what it holds'],
    [
      mode !== 'namespaces',
      'the scratch folder is on disk and is measured every 10 ms, so a program can overfill it briefly',
    ],
    [landlock === 1, "this kernel's Landlock keeps programs from moving a file between their own folders"],
  ];
  return caveats.filter(([applies]) => applies).map(([, text]) => text);
}
