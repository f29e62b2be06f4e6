package capejudge;

/** You move first and join column 1 to column N; the library joins row 1 to row N. */
public class HexLib {
  private static int state(int field) { return Channel.state(4)[field]; }

  /** N. */
  public static int GetMax() { return state(0); }

  /** -1 off the board, 0 empty, 1 yours, 2 the library's. */
  public static int LookAtBoard(int row, int column) {
    int size = GetMax();
    if (row < 1 || row > size || column < 1 || column > size) return -1;
    return Channel.lastWord.charAt((row - 1) * size + column - 1) - '0';
  }

  /** 0 no, 2 you won, 3 the library won. */
  public static int GameIsOver() { return state(1); }

  /** Of the library's last move; -1 before it. */
  public static int GetRow() { return state(2); }

  public static int GetColumn() { return state(3); }

  public static void PutHex(int row, int column) { Channel.act("PutHex", row, column); }

  public static void MakeLibMove() { Channel.act("MakeLibMove"); }
}
