// Verifying a package of 10 solutions and 100 small tests, against doing the same one by one in a shell.
import { join } from 'node:path';
import {
  capejudge,
  compare,
  folder,
  medians,
  millisecondsOf,
  printRow,
  run,
  runComparisons,
  write,
} from './workbench.js';

const [SOLUTIONS_A_LANGUAGE, TESTS] = [5, 100];
const LOOP = `cd p; for source in submissions/accepted/*; do
  case $source in *.cpp) g++ -O2 -std=gnu++17 -o ../program $source; start=../program;; *) start="$PYTHON $source";; esac
  for input in data/secret/*.in; do $start <$input >../output; cmp ../output \${input%.in}.ans || exit 1; done
done`;

let edition = 0;

/** Each time with other sources, so that no compiled program is found in the cache. */
function writeSolutions(): void {
  edition++;
  for (let i = 0; i < SOLUTIONS_A_LANGUAGE; i++) {
    const mark = `${process.pid} ${Date.now()} ${edition} ${i}`;
    const main = 'int main() { long long a, b; std::cin >> a >> b; std::cout << a + b << "\\n"; }';
    write(`p/submissions/accepted/${i}.cpp`, `// ${mark}\n#include <bits/stdc++.h>\n${main}\n`);
    write(`p/submissions/accepted/${i}.py`, `# ${mark}\nprint(sum(map(int, input().split())))\n`);
  }
}

await runComparisons({
  verify() {
    write('p/problem.yaml', 'name: Sum\n');
    for (let i = 0; i < TESTS; i++) {
      write(`p/data/secret/${i}.in`, `${i} ${i * i}\n`);
      write(`p/data/secret/${i}.ans`, `${i + i * i}\n`);
    }
    // Not through a version manager's shim, which would cost the shell more than Python itself does.
    process.env.PYTHON = run('python3', '-c', 'import sys; print(sys.executable)').trim();
    const verify = () => millisecondsOf(() => capejudge(`verify ${join(folder, 'p')}`)) / 1000;
    const inShell = () => millisecondsOf(() => run('sh', '-c', LOOP)) / 1000;
    const [first, shell, again] = medians(3, () => (writeSolutions(), verify()), inShell, verify);
    compare('verifying 10 solutions on 100 tests', [first, shell], 's', '≤ 0.6 ×');
    printRow('verifying them again, unchanged', `${again.toFixed(2)} s`, '', '', '≤ 1 s');
  },
});
