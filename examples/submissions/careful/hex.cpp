// Monte Carlo tree search. It counts games, not seconds, so it plays the same on every machine.
#include <algorithm>
#include <random>
#include <vector>
#include "hexlib.h"
using namespace std;

const int EMPTY = 0, ME = 1, LIBRARY = 2, ROW = 22;
// The six neighbours, in order round a cell.
const int AROUND[] = {1, ROW + 1, ROW, -1, -ROW - 1, -ROW};
const int CELLS_TO_FILL_PER_MOVE = 600000, GAMES_BEFORE_BRANCHING = 8;

// The board has a rim in the colour of each side's goal.
using Board = vector<char>;
int n;
mt19937 dice(1997);

struct Node {
  int cell = 0;
  // Games with this move made here, and games with it made at any later time.
  float games = 0, wins = 0, laterGames = 2, laterWins = 1;
  vector<Node> children;

  float promise() const {
    float trust = games / (games + laterGames / (1 + laterGames / 500));
    return trust * wins / max(games, 1.0f) + (1 - trust) * laterWins / laterGames;
  }
};

vector<int> emptyCells(const Board &board) {
  vector<int> cells;
  for (int cell = 0; cell < ROW * ROW; cell++)
    if (board[cell] == EMPTY) cells.push_back(cell);
  return cells;
}

int winnerOfFull(Board board) {
  vector<int> reached;
  for (int row = 1; row <= n; row++) reached.push_back(row * ROW);
  while (!reached.empty()) {
    int cell = reached.back();
    reached.pop_back();
    if (cell % ROW == n) return ME;
    for (int step : AROUND) {
      int next = cell + step;
      if (next > 0 && next % ROW >= 1 && next % ROW <= n && board[next] == ME) board[next] = EMPTY, reached.push_back(next);
    }
  }
  return LIBRARY;
}

// The cell that mends a bridge into which the last move has just cut, or 0.
int mendBridge(const Board &board, int last, int player) {
  for (int turn = 0, first = dice() % 6; last != 0 && turn < 6; turn++) {
    auto at = [&](int offset) { return last + AROUND[(first + turn + offset) % 6]; };
    if (board[at(0)] == player && board[at(1)] == EMPTY && board[at(2)] == player) return at(1);
  }
  return 0;
}

void playOut(Board &board, int last, int player) {
  vector<int> cells = emptyCells(board);
  for (size_t left = cells.size(); left > 0; left--, player = 3 - player) {
    last = mendBridge(board, last, player);
    while (last == 0 || board[last] != EMPTY) {
      swap(cells[dice() % cells.size()], cells.back());
      last = cells.back();
      cells.pop_back();
    }
    board[last] = player;
  }
}

// Plays one game on from this node, with `player` to move, and gives the winner.
int explore(Node &node, Board &board, int player) {
  if (node.children.empty() && node.games >= GAMES_BEFORE_BRANCHING) {
    for (int cell : emptyCells(board)) node.children.emplace_back().cell = cell;
  }
  int winner;
  if (node.children.empty()) {
    playOut(board, node.cell, player);
    winner = winnerOfFull(board);
  } else {
    Node &next = *max_element(node.children.begin(), node.children.end(),
                              [](const Node &a, const Node &b) { return a.promise() < b.promise(); });
    board[next.cell] = player;
    winner = explore(next, board, 3 - player);
    for (Node &child : node.children)
      if (board[child.cell] == player) child.laterGames++, child.laterWins += winner == player;
  }
  node.games++;
  node.wins += winner != player;
  return winner;
}

Board readBoard() {
  Board board(ROW * ROW, LIBRARY);
  for (int row = 1; row <= n; row++) {
    board[row * ROW] = board[row * ROW + n + 1] = ME;
    for (int column = 1; column <= n; column++) board[row * ROW + column] = LookAtBoard(row, column);
  }
  return board;
}

int main() {
  n = GetMax();
  while (GameIsOver() == 0) {
    const Board board = readBoard();
    Node root;
    for (int games = CELLS_TO_FILL_PER_MOVE / (emptyCells(board).size() + 50); games > 0; games--) {
      Board scratch = board;
      explore(root, scratch, ME);
    }
    const Node &best = *max_element(root.children.begin(), root.children.end(),
                                    [](const Node &a, const Node &b) { return a.games < b.games; });
    PutHex(best.cell / ROW, best.cell % ROW);
    MakeLibMove();
  }
}
