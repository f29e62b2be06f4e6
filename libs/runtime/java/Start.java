package capejudge;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Start MAIN [CLASS]: initialises CLASS before anything of MAIN, and then runs MAIN. */
public final class Start {
  public static void main(String[] names) throws Throwable {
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
