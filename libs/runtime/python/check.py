"""check.py ENTRY MAIN [PACKAGE...]: compiles a program and the modules beside it that it imports.

ENTRY is the grader, or else MAIN. Syntax errors go to standard error, and what is imported to `.imports.json`.
"""

import ast
import importlib.util
import json
import os
import sys
import traceback


def imported_names(tree, members=True):
    """With `members`, also what `from` imports, since that may be a module."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module or ""
            yield from (alias.name for alias in node.names if members)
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


def alias_of(main, grader, known):
    """The module that a grader imports and that is nowhere to be found: the contestant's, under another name."""
    tree = parse(grader)
    if module_name(main) in (name.lower() for name in imported_names(tree)):
        return None
    tried = {name for node in ast.walk(tree) if isinstance(node, ast.Try) for name in imported_names(node, False)}
    missing = [
        name
        for name in (name.split(".")[0] for name in imported_names(tree, False))
        if name.isidentifier() and name.lower() not in known
        if name not in sys.modules and importlib.util.find_spec(name) is None
    ]
    return min(missing, key=tried.__contains__, default=None)


def check(entry, main, *packages):
    paths = [os.path.relpath(os.path.join(folder, name)) for folder, _, names in os.walk(".") for name in names]
    files = sorted(path for path in paths if path.endswith(".py"))
    queue = [main] if entry == main else [main, entry]
    imported = set()
    for file in queue:
        names = {part for name in imported_names(parse(file)) for part in name.lower().split(".") if part}
        imported |= names
        queue += [other for other in files if module_name(other) in names and other not in queue]
    known = {*map(module_name, files), *map(str.lower, packages)}
    alias = None if entry == main else alias_of(main, entry, known)
    with open(".imports.json", "w") as found:
        json.dump({"names": sorted(imported), "alias": alias}, found)


del sys.path[0]
sys.setrecursionlimit(20_000)
check(*sys.argv[1:])
