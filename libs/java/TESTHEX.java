/** Plays Hex by taking the first free cell, row by row. HexLib needs no import. */
public class TESTHEX {
  public static void main(String[] args) {
    for (int row = 1; row <= HexLib.GetMax(); row++) {
      for (int column = 1; column <= HexLib.GetMax(); column++) {
        if (HexLib.GameIsOver() == 0 && HexLib.LookAtBoard(row, column) == 0) {
          HexLib.PutHex(row, column);
          HexLib.MakeLibMove();
          System.out.printf("I took %d %d; the library's last move is %d %d%n",
              row, column, HexLib.GetRow(), HexLib.GetColumn());
        }
      }
    }
    System.out.println(HexLib.GameIsOver() == 2 ? "I won" : "I lost");
  }
}
