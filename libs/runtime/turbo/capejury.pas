{ Used by the jury's programs, whose exit codes are verdicts: run-time error 2 must not pass for one. }
unit CapeJury;

interface

implementation

const
  Crashed = 217;

finalization
  if ErrorAddr <> nil then ExitCode := Crashed;
end.
