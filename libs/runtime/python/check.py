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
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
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
        sys.exit("".join(traceback.format_exception_only(type(error), error)))


def check(library, main):
    unread = {file[: -len(".py")].lower(): file for file in os.listdir() if file != main}
    queue = [main]
    for file in queue:
        for name in map(str.lower, imported_names(parse(file))):
            if name == library:
                open("uses-library", "w").close()
            elif name in unread:
                queue.append(unread.pop(name))


sys.setrecursionlimit(20_000)
check(*sys.argv[1:])
