// The line to the judge, for hexlib and stacklib. Programs do not load this module.
const { readSync, writeSync } = require('node:fs');

// Node cannot move a stream to another descriptor, so the judge does that before Node starts, and says where to.
const [fromJudge, toJudge] = (process.env.CAPEJUDGE_CHANNEL ?? '0 1').split(' ').map(Number);
const NEWLINE = 10;
const reply = Buffer.alloc(1024);
let copy;

function ask(line) {
  writeSync(toJudge, `${line}\n`);
  let length = 0;
  while (reply[length - 1] !== NEWLINE) {
    const got = readSync(fromJudge, reply, length, reply.length - length, null);
    if (got === 0) throw new Error('the judge does not answer: run this program with `capejudge grade`');
    length += got;
  }
  return reply.toString('latin1', 0, length - 1);
}

/** Makes a call that may change the state. */
exports.act = (name, ...args) => {
  copy = undefined;
  return Number(ask([name, ...args.map(String)].join(' ')));
};

/** The judge's state: its words as numbers, and its last word as it came. */
exports.state = () => {
  if (copy === undefined) {
    const words = ask('GetState').split(' ');
    copy = { numbers: words.map(Number), lastWord: words.at(-1) };
  }
  return copy;
};
