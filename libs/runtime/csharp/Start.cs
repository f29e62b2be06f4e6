using System;
using System.Threading;

/// <summary>Start PROGRAM CRASH_CODE STACK_MIB [ARGUMENT...]: runs PROGRAM on a stack of that size.</summary>
static class Start {
  static int Main(string[] words) {
    AppDomain.CurrentDomain.UnhandledException += (sender, crash) => {
      Console.Error.WriteLine("Unhandled exception: " + crash.ExceptionObject);
      Environment.Exit(int.Parse(words[1]));
    };
    var arguments = new string[words.Length - 3];
    Array.Copy(words, 3, arguments, 0, arguments.Length);
    int exitCode = 0;
    var program = new Thread(
        () => exitCode = AppDomain.CurrentDomain.ExecuteAssembly(words[0], arguments), int.Parse(words[2]) << 20);
    program.Start();
    program.Join();
    return exitCode != 0 ? exitCode : Environment.ExitCode;
  }
}
