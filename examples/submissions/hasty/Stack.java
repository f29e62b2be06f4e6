/** Gives each container a place of its own on the floor, and refuses it if there is none. */
public class Stack {
  public static void main(String[] args) {
    int width = StackLib.GetX();
    int[] floor = new int[width * StackLib.GetY()];
    for (int container; (container = StackLib.GetNextContainer()) != 0; ) {
      boolean arriving = StackLib.GetNextAction() == 1;
      int place = 0;
      while (place < floor.length && floor[place] != (arriving ? 0 : container)) place++;
      if (place == floor.length) {
        StackLib.RefuseContainer();
      } else if (arriving) {
        StackLib.StoreArrivingContainer(place % width + 1, place / width + 1);
        floor[place] = container;
      } else {
        StackLib.RemoveContainer(place % width + 1, place / width + 1);
        floor[place] = 0;
      }
    }
  }
}
