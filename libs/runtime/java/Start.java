package capejudge;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Start MAIN [CLASS]: initialises CLASS before anything of MAIN, and then runs MAIN. */
public final class Start implements Thread.UncaughtExceptionHandler {
  /** Java would exit with 0 after a crash in any thread but the first, and many programs do all their work in one. */
  @Override
  public void uncaughtException(Thread thread, Throwable thrown) {
    try {
      System.err.print("Exception in thread \"");
      System.err.print(thread.getName());
      System.err.print("\" ");
      thrown.printStackTrace();
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  public static void main(String[] names) throws Throwable {
    Thread.setDefaultUncaughtExceptionHandler(new Start());
    if (names.length > 1) Class.forName(names[1]);
    Method main = Class.forName(names[0]).getDeclaredMethod("main", String[].class);
    main.setAccessible(true);
    try {
      main.invoke(null, (Object) new String[0]);
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause();
    }
  }
}
