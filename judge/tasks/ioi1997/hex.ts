import type { Board } from '../../../checkers/hex/board.js';
import { scoreGame } from '../../../checkers/hex/game.js';
import { formatBoard, HEX_FILE, parseBoard } from '../../../checkers/hex/input.js';
import { refuteProof } from '../../../checkers/hex/proof.js';
import { hexReferee, replayGame } from '../../../checkers/hex/referee.js';
import type { InteractiveTask } from '../../model/builtin.js';

const opponentSeed = { description: "varies the library's choice among equally good moves", default: 1997 };

export const hex: InteractiveTask<Board> = {
  kind: 'interactive',
  name: 'hex',
  title: 'The Game of Hex',
  aliases: ['hexgame', 'gameofhex'],
  rulesVersion: 1,
  inputFiles: [HEX_FILE],
  library: 'hexlib',
  cpuSeconds: 20,
  memoryMiB: 256,
  options: { opponentSeed },
  objective: 'games won',
  better: 'higher',
  parse: (files) => parseBoard(files[HEX_FILE]),
  format: (board) => ({ [HEX_FILE]: formatBoard(board) }),
  check: (board, play) => replayGame(board, play).check,
  score: scoreGame,
  refuteProof,
  async referee(board, options, offTheClock) {
    const { createOpponent } = await import('../../../reference-solvers/hex/opponent.js');
    const opponent = createOpponent(board.size, Number(options.opponentSeed ?? opponentSeed.default));
    return hexReferee(board, (position) => offTheClock(() => opponent(position)));
  },
  reference: async () => (await import('../../../reference-solvers/hex/index.js')).reference,
};
