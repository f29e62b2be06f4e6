"""start.py MAIN FILE CRASH_CODE LIBRARIES PRELOAD PACKAGES PACKAGE_FOLDERS [ARGUMENT...]: runs MAIN as Python would.

FILE is where the program is told that it lies. PRELOAD, unless empty, is imported from LIBRARIES first.
The last two are lists, separated by colons; PACKAGES may be *.
"""

import _thread
import os
import site
import sys
from _frozen_importlib import ModuleSpec
from _frozen_importlib_external import PathFinder

main, told_file, crash_code, libraries, preload, packages, package_folders, *arguments = sys.argv[1:]
home, main_name = os.path.split(main)
folders = [home, libraries]
package_folders = package_folders.split(":") if package_folders else []


class OfferedPackages:
    """Finds the contest's packages for anyone, and the other installed ones for them alone."""

    @staticmethod
    def find_spec(name, path=None, target=None):
        importer = sys._getframe(1)
        while importer.f_back and "importlib" in importer.f_code.co_filename:
            importer = importer.f_back
        is_dependency = importer.f_code.co_filename.startswith(tuple(package_folders))
        offered = is_dependency or packages == "*" or name in packages.split(":")
        return PathFinder.find_spec(name, package_folders) if offered and path is None else None


class ForkByDefault:
    """From 3.14 multiprocessing starts its processes from a server, which needs a socket that the sandbox refuses."""

    @staticmethod
    def find_spec(name, path=None, target=None):
        if name != "multiprocessing.context":
            return None
        spec = PathFinder.find_spec(name, path)
        load = spec.loader.exec_module

        def load_and_choose(module):
            load(module)
            module._default_context._default_context = module._concrete_contexts["fork"]

        spec.loader.exec_module = load_and_choose
        return spec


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


def end_on_crash_in_thread():
    """Python would exit with 0 after a crash in any thread but the first, and many programs do all their work in one."""
    # The threading module takes its hook from _thread where it can; importing it would slow every start.
    holder, hook = (_thread, "_excepthook") if hasattr(_thread, "_excepthook") else (__import__("threading"), "excepthook")
    report = getattr(holder, hook, None)

    def crash(failure):
        report(failure)
        if not issubclass(failure.exc_type, SystemExit):
            os._exit(int(crash_code))

    setattr(holder, hook, crash)


def lift_recursion_limits():
    """Only the memory limit bounds recursion."""
    sys.setrecursionlimit(2**30)
    if sys.implementation.name != "cpython" or sys.version_info[:2] not in ((3, 12), (3, 13)):
        return
    # These two also count the calls that pass through C, as with lru_cache or sum(), and have no setting for it.
    # Each thread's count follows its recursion limit in the thread's state.
    try:
        import ctypes
    except ImportError:
        return
    thread_state = ctypes.PYFUNCTYPE(ctypes.POINTER(ctypes.c_int))(("PyThreadState_Get", ctypes.pythonapi))
    count = thread_state()[:32].index(2**30) + 1
    thread_state()[count] = 2**30

    def lifting(start):
        def start_lifted(function, *rest, **options):
            def run(*args, **kwargs):
                thread_state()[count] = 2**30
                return function(*args, **kwargs)

            return start(run, *rest, **options)

        return start_lifted

    for name in {"start_new_thread", "start_joinable_thread"} & set(vars(_thread)):
        setattr(_thread, name, lifting(getattr(_thread, name)))


def main_module():
    program = type(sys)("__main__")
    program.__builtins__ = __builtins__
    program.__file__ = os.path.abspath(told_file)
    if os.path.exists(os.path.join(home, "__init__.py")):
        package = sys.modules["__program__"] = type(sys)("__program__")
        package.__path__ = [home]
        program.__package__ = package.__name__
    else:
        # By this name a process that multiprocessing spawns finds the program.
        program.__spec__ = ModuleSpec(main_name[: -len(".py")], None)
    return program


end_on_crash_in_thread()
lift_recursion_limits()
sys.argv = [main, *arguments]
sys.path[:1] = folders
sys.meta_path += [OfferedPackages, AnyLetterCase] if package_folders else [AnyLetterCase]
sys.meta_path.insert(0, ForkByDefault)
# A pool with a process for each core would break the limit on processes on a large machine.
os.cpu_count = os.process_cpu_count = lambda: 2
# Site packages are off, and exit() and quit() would go with them.
site.setquit()
if preload:
    __import__(preload)

starter, sys.modules["__main__"] = sys.modules["__main__"], main_module()
with open(main, "rb") as source:
    code = compile(source.read(), main, "exec")
try:
    exec(code, vars(sys.modules["__main__"]))
except Exception as error:
    own_frames = error.__traceback__.tb_next
    sys.excepthook(type(error), error.with_traceback(own_frames), own_frames)
    sys.exit(int(crash_code))
