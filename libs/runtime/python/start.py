"""start.py LIBRARIES MAIN [MODULE]: runs MAIN as Python would, after importing MODULE from LIBRARIES."""

import _thread
import os
import site
import sys

libraries, main, *preloaded = sys.argv[1:]
folders = [os.path.dirname(main), libraries]


class AnyLetterCase:
    """The last resort of `import`: a module whose file is spelt in another case."""

    @staticmethod
    def find_spec(name, path=None, target=None):
        from importlib.util import spec_from_file_location

        for folder in folders:
            for file in os.listdir(folder):
                if file.lower() == name.lower() + ".py":
                    return spec_from_file_location(name, os.path.join(folder, file))
        return None


def crash(failure):
    """Python would exit with 0 after a crash in any thread but the first, and many programs do all their work in one."""
    report_crash(failure)
    if not issubclass(failure.exc_type, SystemExit):
        os._exit(1)


# The threading module takes its hook from here; importing it would slow every start.
if hasattr(_thread, "_excepthook"):
    report_crash, _thread._excepthook = _thread._excepthook, crash
sys.argv = [main]
sys.path[:1] = folders
sys.meta_path.append(AnyLetterCase)
# Only the memory limit bounds recursion.
sys.setrecursionlimit(2**30)
# Site packages are off, and exit() and quit() would go with them.
site.setquit()
for module in preloaded:
    __import__(module)

program = type(sys)("__main__")
# A program may look for its input beside itself.
program.__file__ = os.path.abspath(os.path.basename(main))
program.__builtins__ = __builtins__
starter, sys.modules["__main__"] = sys.modules["__main__"], program
with open(main, "rb") as source:
    code = compile(source.read(), main, "exec")
exec(code, vars(program))
