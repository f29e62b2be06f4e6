package capejudge;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;

/** Start MAIN CRASH_CODE PRELOAD [ARGUMENT...]: initialises the class PRELOAD, unless empty, and then runs MAIN. */
public final class Start implements Thread.UncaughtExceptionHandler {
  private static int crashCode;

  /** Java would exit with 0 after a crash in any thread but the first, and many programs do all their work in one. */
  @Override
  public void uncaughtException(Thread thread, Throwable thrown) {
    try {
      System.err.print("Exception in thread \"");
      System.err.print(thread.getName());
      System.err.print("\" ");
      thrown.printStackTrace();
    } finally {
      Runtime.getRuntime().halt(crashCode);
    }
  }

  private static Method mainOf(Class<?> type) throws NoSuchMethodException {
    try {
      return type.getDeclaredMethod("main", String[].class);
    } catch (NoSuchMethodException absent) {
      return type.getDeclaredMethod("main");
    }
  }

  private static Object instanceOf(Class<?> type) throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  public static void main(String[] words) throws Throwable {
    crashCode = Integer.parseInt(words[1]);
    Thread.setDefaultUncaughtExceptionHandler(new Start());
    if (!words[2].isEmpty()) Class.forName(words[2]);
    Class<?> type = Class.forName(words[0]);
    Method main = mainOf(type);
    main.setAccessible(true);
    try {
      Object self = Modifier.isStatic(main.getModifiers()) ? null : instanceOf(type);
      if (main.getParameterCount() == 0) main.invoke(self);
      else main.invoke(self, (Object) Arrays.copyOfRange(words, 3, words.length));
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause();
    }
  }
}
