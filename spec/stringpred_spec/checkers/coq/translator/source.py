"""What a global name stands for. The source and the running module must agree on it."""

import ast
import builtins
import dataclasses
import importlib
import inspect
import pkgutil
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, Generic, Protocol

import icontract

from stringpred import contracts

_SWITCH = "SLOW = os.environ.get('STRINGPRED_CONTRACTS') == '1'"
_HARMLESS = {"__init__", "__post_init__", "__repr__", "__str__", "__hash__"}
_FROM_DATACLASS = {"__init__", "__eq__", "__hash__", "__setattr__", "__delattr__"}
_NEVER_RUN = {"__dict__", "__weakref__", "__repr__", "__replace__", "__annotate_func__"}
_LITERAL = (ast.Constant, ast.Tuple, ast.BinOp, ast.UnaryOp, ast.operator, ast.unaryop, ast.Load)


class UnsupportedError(Exception):
    """Something outside the subset. `Source.at` adds where it stands."""


class RefusalError(Exception):
    """A function is outside the subset, at this line of this file."""

    def __init__(self, function: str, file: str, line: int, reason: str) -> None:
        super().__init__(f"{function} cannot be translated: {file}:{line}: {reason}")
        self.function, self.file, self.line, self.reason = function, file, line, reason


def require(condition: object, reason: str) -> None:
    if not condition:
        raise UnsupportedError(reason)


@dataclasses.dataclass(frozen=True)
class Global:
    """A value, and the module and name under which it was first bound."""

    module: str
    name: str
    value: Any


def _bindings(nodes: Iterable[ast.AST]) -> Iterator[tuple[str, ast.AST]]:
    """Each name that these statements bind in their own scope, with the node that binds it."""
    for node in nodes:
        match node:
            case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
                yield node.name, node
            case ast.Import() | ast.ImportFrom():
                yield from ((a.asname or a.name.split(".")[0], node) for a in node.names)
            case ast.Assign(targets=[ast.Name(name)]) | ast.AnnAssign(target=ast.Name(name)):
                yield name, node
            case ast.Name(name, ast.Store() | ast.Del()):
                yield name, node
            case _:
                yield from _bindings(ast.iter_child_nodes(node))


def _codes(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _codes(constant)


def _require_same_in_packages(module: str, name: str, value: object) -> None:
    """Users import `stringpred.mistakes`, but a theorem is of `stringpred.protocol.mistakes`."""
    while module := module.rpartition(".")[0]:
        offered = getattr(importlib.import_module(module), name, value)
        same = offered is value or isinstance(offered, ModuleType)
        require(same, f"{module}.{name} is not the {name} defined here")


class Source:
    """A module that is imported, and its text."""

    def __init__(self, name: str) -> None:
        self.name, self.module = name, importlib.import_module(name)
        self.file = str(self.module.__file__)
        self.tree = ast.parse(Path(self.file).read_bytes())
        self._codes = list(_codes(compile(self.tree, self.file, "exec", dont_inherit=True)))
        self.bound: dict[str, list[ast.AST]] = defaultdict(list)
        for variable, node in _bindings(self.tree.body):
            self.bound[variable].append(node)
        for node in ast.walk(self.tree):
            for variable in node.names if isinstance(node, ast.Global) else ():
                self.bound[variable].append(node)

    def variables(self, node: ast.FunctionDef) -> set[str]:
        """The names that Python takes as local to a function, even from code that never runs."""
        place = node.name, min([node.lineno, *(d.lineno for d in node.decorator_list)])
        (code,) = (c for c in self._codes if (c.co_name, c.co_firstlineno) == place)
        return {*code.co_varnames, *code.co_cellvars}

    @contextmanager
    def at(self, function: str, node: ast.AST) -> Iterator[None]:
        """Turn what is unsupported into a refusal that names this place."""
        try:
            yield
        except UnsupportedError as error:
            if not hasattr(node, "lineno"):
                raise
            name = f"{self.name}.{function}"
            raise RefusalError(name, self.file, node.lineno, str(error)) from None


class Sources:
    """The modules of one package."""

    def __init__(self, package: str) -> None:
        self.package = package
        path = importlib.import_module(package).__path__
        self.modules = [found.name for found in pkgutil.walk_packages(path, f"{package}.")]
        for module in self.modules:  # any of them might patch another
            importlib.import_module(module)
        self._read: dict[str, Source] = {}
        self._contracts = Source(contracts.__name__)

    def __contains__(self, module: str) -> bool:
        return module.partition(".")[0] == self.package

    def __getitem__(self, module: str) -> Source:
        require(module in self, f"{module} is outside {self.package}")
        if module not in self._read:
            self._read[module] = Source(module)
        return self._read[module]

    def resolve(self, module: str, name: str) -> Global:
        """Follow a global name through imports, to the one statement that binds it."""
        if module not in self:
            return Global(module, name, getattr(importlib.import_module(module), name, None))
        source = self[module]
        nodes, running = source.bound[name], vars(source.module)
        require(not source.bound["*"], f"{module} imports *")
        if not nodes:
            require(name not in running, f"{name} is bound at run time, but not in the source")
            require(hasattr(builtins, name), f"{name} is not defined")
            return self.resolve("builtins", name)
        with source.at(name, nodes[-1]):
            require(len(nodes) == 1, f"{name} is bound twice")
            require(nodes[0] in source.tree.body, f"{name} is not bound by a plain statement")
            found = self._bound_by(module, name, nodes[0], running.get(name))
            require(
                running.get(name) is found.value, f"at run time {name} is not what its source binds"
            )
            return found

    def _bound_by(self, module: str, name: str, node: ast.AST, value: object) -> Global:
        match node:
            case ast.ImportFrom(str(origin), names, 0):
                (first,) = (a.name for a in names if (a.asname or a.name) == name)
                if isinstance(value, ModuleType):
                    return Global(origin, first, importlib.import_module(f"{origin}.{first}"))
                return self.resolve(origin, first)
            case ast.Import(names):
                (path,) = (a.name for a in names if (a.asname or a.name.split(".")[0]) == name)
                return Global(module, name, importlib.import_module(path))
            case ast.FunctionDef() | ast.ClassDef():
                _require_same_in_packages(module, name, value)
                place = getattr(value, "__module__", None), getattr(value, "__qualname__", None)
                return Global(module, name, value if place == (module, name) else ...)
            case ast.Assign(value=ast.expr() as e) | ast.AnnAssign(value=ast.expr() as e) if all(
                isinstance(part, _LITERAL) for part in ast.walk(e)
            ):
                written = eval(compile(ast.Expression(e), module, "eval"))
                same = type(written) is type(value) and written == value
                return Global(module, name, value if same else ...)
        raise UnsupportedError(f"{name} is not a function, a class or a literal constant")

    def _is_slow_contract(self, module: str, decorator: ast.expr) -> bool:
        """Only a contract that is off unless asked for leaves the function as it is written."""
        match decorator:
            case ast.Call(ast.Name(name), [_], [ast.keyword("enabled", ast.Name("SLOW"))]):
                imports = [getattr(node, "module", None) for node in self[module].bound["SLOW"]]
                contract = self.resolve(module, name).value
                known = contract is icontract.ensure or contract is icontract.require
                switch = [ast.unparse(node) for node in self._contracts.bound["SLOW"]]
                return known and imports == [contracts.__name__] and switch == [_SWITCH]
        return False

    def function(self, module: str, qualname: str) -> tuple[ast.FunctionDef, FunctionType]:
        """The definition of a function, method or property, and the object that it made."""
        source = self[module]
        owner, _, name = qualname.rpartition(".")
        if owner:
            cls = self.resolve(module, owner).value
            node: ast.AST | None = self.methods(cls).get(name)
            value = vars(cls).get(name)
        else:
            value = self.resolve(module, name).value
            node = next(iter(source.bound[name]), None)
        if not isinstance(node, ast.FunctionDef):
            raise UnsupportedError(f"{module} defines no function {qualname}")
        with source.at(qualname, node):
            decorators = list(node.decorator_list)
            if decorators and ast.unparse(decorators[0]) == "property":
                value = value.fget if type(value) is property else None
                del decorators[0]
            for decorator in decorators:
                with source.at(qualname, decorator):
                    require(
                        self._is_slow_contract(module, decorator),
                        "the only decorators are contracts with enabled=SLOW",
                    )
            if decorators and contracts.SLOW and inspect.isfunction(value):
                checker = value.__globals__["__name__"].startswith("icontract.")
                value = getattr(value, "__wrapped__", None) if checker else value
            if not (
                inspect.isfunction(value)
                and value.__globals__ is vars(source.module)
                and value.__code__.co_qualname == qualname
                and value.__code__ in source._codes
            ):
                raise UnsupportedError(f"at run time {qualname} is not the function written here")
            return node, value

    def methods(self, cls: type) -> dict[str, ast.FunctionDef]:
        """The methods of a class, once it is clear that nothing changes how they are reached."""
        source, name = self[cls.__module__], cls.__qualname__
        require(self.resolve(cls.__module__, name).value is cls, f"{name} is not the class read")
        (node,) = source.bound[name]
        with source.at(name, node):
            if not isinstance(node, ast.ClassDef):
                raise UnsupportedError(f"{name} is not defined as a class")
            names = [member for member, _ in _bindings(node.body)]
            require(len(set(names)) == len(names), f"a member of {name} is bound twice")
            methods = {f.name: f for f in node.body if isinstance(f, ast.FunctionDef)}
            plain: set[object] = {object, Generic, Protocol}
            require(set(cls.__bases__) <= plain, f"{name} inherits from another class")
            if Protocol in cls.__bases__:
                return methods
            require(type(cls) is type, f"{name} has a metaclass")
            decorators = [ast.unparse(decorator) for decorator in node.decorator_list]
            data = dataclasses.is_dataclass(cls)
            expected = ["dataclass(frozen=True)"] if data else []
            require(decorators == expected, "the only class decorator is dataclass(frozen=True)")
            require(not (data and "__init__" in methods), "a dataclass has its own __init__")
            require(not data or vars(cls).keys() >= _FROM_DATACLASS, "the dataclass is not plain")
            for member, value in vars(cls).items():
                if member in methods:
                    allowed = member in _HARMLESS or not member.startswith("__")
                elif data and member in _FROM_DATACLASS:
                    allowed = inspect.isfunction(value) and value.__code__.co_filename == "<string>"
                else:
                    allowed = member in _NEVER_RUN or not hasattr(value, "__get__")
                    allowed &= member in _NEVER_RUN or not callable(value)
                require(allowed, f"{name}.{member} changes how the class behaves")
            return methods
