import static capejudge.StackLib.*;

/** Gives each container a stack of its own, and refuses it when no stack is free. */
public class TESTSTK {
  static final int[][] depot = new int[33][33];

  /** The stack that holds a container, or null; 0 finds a free one. */
  static int[] find(int container) {
    for (int x = 1; x <= GetX(); x++) {
      for (int y = 1; y <= GetY(); y++) {
        if (depot[x][y] == container) return new int[] {x, y};
      }
    }
    return null;
  }

  public static void main(String[] args) {
    while (GetNextContainer() != 0) {
      int container = GetNextContainer();
      boolean removing = GetNextAction() == 2;
      int[] stack = find(removing ? container : 0);
      if (stack == null) {
        RefuseContainer();
      } else if (removing) {
        RemoveContainer(stack[0], stack[1]);
        depot[stack[0]][stack[1]] = 0;
      } else {
        System.out.printf("%d stays for about %d hours%n", container, GetNextStorageTime());
        StoreArrivingContainer(stack[0], stack[1]);
        depot[stack[0]][stack[1]] = container;
      }
    }
  }
}
