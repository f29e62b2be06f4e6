package capejudge;

import java.io.*;
import java.lang.reflect.Field;
import java.util.Arrays;

/** The line to the judge, for HexLib and StackLib. Programs do not use this class. */
final class Channel {
  private static final int ENTER_PRESSES = 4096;

  private static final BufferedReader fromJudge;
  private static final OutputStream toJudge;
  /** Held, since its descriptor would be closed once it is collected. */
  private static final FileInputStream nothing;

  private static int[] numbers;
  /** The state's last word, as of the latest call of state(). */
  static String lastWord;

  // From here on prints go to standard error, and reads get Enter presses and then the end.
  static {
    try {
      nothing = new FileInputStream("/dev/null");
      fromJudge = new BufferedReader(new FileReader(divert(FileDescriptor.in, nothing.getFD())));
      toJudge = new FileOutputStream(divert(FileDescriptor.out, FileDescriptor.err));
    } catch (IOException | ReflectiveOperationException error) {
      throw new IllegalStateException(error);
    }
    byte[] presses = new byte[ENTER_PRESSES];
    Arrays.fill(presses, (byte) '\n');
    System.setIn(new ByteArrayInputStream(presses));
  }

  private Channel() {}

  /**
   * Points a standard stream elsewhere and returns what it was. System.setOut would miss the programs that open
   * FileDescriptor.out themselves. It needs java.base/java.io to be open.
   */
  private static FileDescriptor divert(FileDescriptor stream, FileDescriptor target)
      throws ReflectiveOperationException {
    Field number = FileDescriptor.class.getDeclaredField("fd");
    number.setAccessible(true);
    FileDescriptor original = new FileDescriptor();
    number.setInt(original, number.getInt(stream));
    number.setInt(stream, number.getInt(target));
    return original;
  }

  private static String ask(String line) {
    try {
      toJudge.write(line.concat("\n").getBytes());
      String reply = fromJudge.readLine();
      if (reply == null) throw new EOFException();
      return reply;
    } catch (IOException error) {
      throw new UncheckedIOException("the judge does not answer: run this program with `capejudge grade`", error);
    }
  }

  /** Makes a call that may change the state. */
  static int act(String name, int... arguments) {
    StringBuilder line = new StringBuilder(name);
    for (int argument : arguments) line.append(' ').append(argument);
    numbers = null;
    return Integer.parseInt(ask(line.toString()));
  }

  /** The first `count` words of the judge's state, as numbers. */
  static int[] state(int count) {
    if (numbers == null) {
      String[] words = ask("GetState").split(" ");
      numbers = new int[count];
      for (int i = 0; i < count; i++) numbers[i] = Integer.parseInt(words[i]);
      lastWord = words[words.length - 1];
    }
    return numbers;
  }
}
