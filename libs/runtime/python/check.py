"""check.py LIBRARY MAIN: compiles a program and the modules beside it that it imports.

Syntax errors go to standard error. The file `uses-library` is made if any of them imports LIBRARY.
"""

import ast
import os
import sys
import traceback


def imported_names(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module or ""
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant):
            if getattr(node.func, "id", getattr(node.func, "attr", "")) in ("__import__", "import_module"):
                yield str(node.args[0].value)


def parse(file):
    with open(file, "rb") as source:
        text = source.read()
    try:
        # The parser alone lets some errors pass, such as `return` outside a function.
        compile(text, file, "exec")
        return ast.parse(text, file)
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        *_, cause = lines = traceback.format_exception_only(type(error), error)
        sys.exit(f"{file}:{getattr(error, 'lineno', None) or 1}: {cause}" + "".join(lines[1:-1]))


def module_name(file):
    """The last part of the name by which a file is imported."""
    parts = file[: -len(".py")].lower().split("/")
    return parts[-2] if parts[-1] == "__init__" and len(parts) > 1 else parts[-1]


def check(library, main):
    files = [os.path.relpath(os.path.join(folder, name)) for folder, _, names in os.walk(".") for name in names]
    queue = [main]
    for file in queue:
        names = {part for name in imported_names(parse(file)) for part in name.lower().split(".") if part}
        if library in names:
            open("uses-library", "w").close()
        queue += [other for other in files if module_name(other) in names and other not in queue]


sys.setrecursionlimit(20_000)
check(*sys.argv[1:])
