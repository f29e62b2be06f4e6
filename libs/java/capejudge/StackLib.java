package capejudge;

/** Positions start at 1. An illegal call changes nothing and costs nothing. */
public class StackLib {
  private static int state(int field) { return Channel.state(6)[field]; }

  public static int GetX() { return state(0); }

  public static int GetY() { return state(1); }

  public static int GetZ() { return state(2); }

  /** 0 when all is done. */
  public static int GetNextContainer() { return state(3); }

  /** 1 store, 2 remove. */
  public static int GetNextAction() { return state(4); }

  /** The announced stay, when storing. */
  public static int GetNextStorageTime() { return state(5); }

  /** 1, or 0 if impossible. */
  public static int MoveContainer(int x1, int y1, int x2, int y2) {
    return Channel.act("MoveContainer", x1, y1, x2, y2);
  }

  public static void StoreArrivingContainer(int x, int y) { Channel.act("StoreArrivingContainer", x, y); }

  public static void RemoveContainer(int x, int y) { Channel.act("RemoveContainer", x, y); }

  public static void RefuseContainer() { Channel.act("RefuseContainer"); }
}
