"""Functions, classes and constants, translated on demand into one Coq file for each module."""

import ast
import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from stringpred_spec.checkers.coq.translator.expressions import Callee
from stringpred_spec.checkers.coq.translator.gallina import (
    app,
    binder,
    block,
    identifier,
    library,
    mentioned_names,
    qualified,
)
from stringpred_spec.checkers.coq.translator.source import (
    Global,
    RefusalError,
    Source,
    Sources,
    UnsupportedError,
    require,
)
from stringpred_spec.checkers.coq.translator.statements import Statements
from stringpred_spec.checkers.coq.translator.types import INT, Type, Value, annotated, fits

_EQUALITY = {"int": "Z.eqb", "symbol": "Nat.eqb", "bool": "Bool.eqb", "hashable": "hashable_eqb"}
_EQUALITY |= {"str": "(list_eqb Ascii.eqb)", "tuple": "list_eqb", "list": "list_eqb"}
_EQUALITY |= {"pair": "pair_eqb", "option": "option_eqb", "union": "sum_eqb Nat.eqb"}


@dataclass(frozen=True)
class Record:
    """A class. A protocol's fields are its methods; a `mutable` class assigns to its own."""

    cls: type
    fields: dict[str, Type]
    properties: set[str]
    mutable: bool

    @property
    def parameters(self) -> tuple[object, ...]:
        return getattr(self.cls, "__parameters__", ())

    @property
    def type(self) -> Type:
        return Type("record", *map(annotated, self.parameters), origin=self.cls)

    def member(self, name: str) -> str:
        return qualified(self.cls.__module__, f"{self.cls.__name__}.{name}")


class Program:
    """The part of a package that has been asked for, with all that it calls."""

    def __init__(self, package: str = "stringpred") -> None:
        self.sources = Sources(package)
        self.definitions: dict[str, str] = {}  # by qualified name, each after those that it uses
        self._modules = {library(module): module for module in self.sources.modules}
        self._records: dict[type, Record] = {}
        self._limited: set[str] = set()
        self._open: list[str] = []

    def translate(self, name: str) -> None:
        """Add a definition such as `Py_lzp.update`, or raise RefusalError."""
        if name in self.definitions:
            return
        module, (owner, *members) = self.module_of(name), name.partition(".")[2].split("'")
        source = self.sources[module]
        with source.at(owner, next(iter(source.bound[owner]), ast.Pass(lineno=1))):
            found = self.sources.resolve(module, owner)
            if isinstance(found.value, type):
                self._member(found.value, members)
            elif callable(found.value):
                self.function(module, owner)
            else:
                self.constant(found)
            require(name in self.definitions, f"nothing is translated as {name}")

    def _member(self, cls: type, members: list[str]) -> None:
        record = self.record(cls)
        match members:
            case ["new"]:
                self.callee(cls)
            case ["eqb"]:
                self.eqb(record.type)
            case ["as", protocol]:
                self.callee(cls)
                modules = [self.sources[module] for module in self.sources.modules]
                homes = [m for m in modules if ast.ClassDef in map(type, m.bound[protocol])]
                require(len(homes) == 1, f"there is not one class {protocol}")
                self.view(cls, self.sources.resolve(homes[0].name, protocol).value)
            case [method, *_] if method not in (*record.fields, "mk", ""):
                self.function(cls.__module__, f"{cls.__name__}.{method}")

    def module_of(self, name: str) -> str:
        """The Python module of a qualified name in Coq."""
        if (file := name.partition(".")[0]) not in self._modules:
            raise RefusalError(name, self.sources.package, 1, f"no module is translated as {file}")
        return self._modules[file]

    def files(self) -> dict[str, str]:
        """The text of each Coq file, by its name without `.v`."""
        texts: dict[str, list[str]] = {}
        for name, text in self.definitions.items():
            if text:
                texts.setdefault(name.partition(".")[0], []).append(text)
        return {file: self._file(file, "\n\n".join(parts)) for file, parts in texts.items()}

    def _file(self, file: str, body: str) -> str:
        used = sorted({name.partition(".")[0] for name in mentioned_names(body)} - {file})
        return (
            f"(* Generated from {self.module_of(file)}. *)\n"
            + "".join(f"From Stringpred Require {other}.\n" for other in used)
            + f"From Stringpred Require Import Python.\nLocal Open Scope Z_scope.\n\n{body}\n"
        )

    def _define(self, name: str, binders: list[str], result: str, body: str) -> None:
        keyword = "Definition"
        if name in mentioned_names(body):
            keyword, result = "Fixpoint", f"{{struct fuel}} {result}"
            body = body.replace(f"{name} fuel", f"{name.partition('.')[2]} fuel")
            body = f"match fuel with O => NoFuel | S fuel =>\n{body}\nend"
        if body.startswith("limit ") or self._limited.intersection(mentioned_names(body)):
            self._limited.add(name)
            binders = ["{limits : Limits}", *binders]
        header = " ".join([keyword, name.partition(".")[2], *binders, result])
        self.definitions[name] = f"{header} :={block(body)}."

    def _define_function(
        self, name: str, parameters: dict[str, Type], result: str, body: str
    ) -> None:
        variables = Type("function", *parameters.values()).variables()
        binders = [*(f"{{{v} : Type}}" for v in variables), "(fuel : nat)"]
        binders += [binder(identifier(x), t.coq()) for x, t in parameters.items()]
        self._define(name, binders, f": res {result}", body)

    def constant(self, found: Global) -> Value:
        name = qualified(found.module, found.name)
        v = Statements(self, self.sources[found.module], found.name, ()).literal(found.value, None)
        is_limit = found.name.startswith("MAX_") and v.type is INT
        self._define(name, [], f": {v.type.coq()}", f"limit {v.term}" if is_limit else v.term)
        return Value(name, v.type)

    # Functions

    def _scope(
        self, module: str, name: str, node: ast.FunctionDef, parameters: dict[str, Type]
    ) -> Statements:
        source = self.sources[module]
        scope = Statements(self, source, name, source.variables(node))
        for x, t in parameters.items():
            scope.shadow(x, t)
        return scope

    def hint(self, source: Source, annotation: ast.expr | None) -> Type:
        """The type of an annotation. Each class that it names is translated."""
        if annotation is None:
            raise UnsupportedError("an annotation is missing")
        try:
            t = annotated(eval(ast.unparse(annotation), dict(vars(source.module))))
        except (NameError, TypeError, AttributeError) as error:
            raise UnsupportedError(f"the annotation has no value: {error}") from None
        pending = [t]
        for part in pending:
            pending.extend(part.args)
            if part.kind == "record":
                arity = len(self.record(part.origin).parameters)
                require(len(part.args) == arity, f"{part} lacks its type arguments")
        return t

    def signature(
        self, source: Source, node: ast.FunctionDef, method: bool = False
    ) -> tuple[dict[str, Type], Type]:
        """The types of the parameters, without `self`, and of the result."""
        args = node.args
        special = args.posonlyargs or args.vararg or args.kwonlyargs or args.kwarg
        require(not special, "only plain parameters are in the subset")
        if method:
            stores = [
                n.id for n in ast.walk(node) if type(n) is ast.Name and type(n.ctx) is ast.Store
            ]
            bound = [n.arg for n in ast.walk(node.args) if type(n) is ast.arg][:1] + stores
            bound += [n.arg for part in node.body for n in ast.walk(part) if type(n) is ast.arg]
            require(bound[:1] == ["self"] and "self" not in bound[1:], "self must be bound once")
        parameters = {a.arg: self.hint(source, a.annotation) for a in args.args[method:]}
        return parameters, self.hint(source, node.returns)

    def _once(self, name: str, translate: Callable[[], None]) -> None:
        if name in self.definitions or self._open[-1:] == [name]:
            return
        require(name not in self._open, f"{name} is mutually recursive")
        self._open.append(name)
        try:
            translate()
        finally:
            self._open.pop()

    def function(self, module: str, qualname: str) -> Callee:
        """A function, a method or a property."""
        node, running = self.sources.function(module, qualname)
        source, name = self.sources[module], qualified(module, qualname)
        with source.at(qualname, node):
            owner = qualname.rpartition(".")[0]
            parameters, result = self.signature(source, node, method=bool(owner))
            record = self.record(self.sources.resolve(module, owner).value) if owner else None
            parameters = ({"self": record.type} if record else {}) | parameters
            values = running.__defaults__ or ()
            defaults = dict(zip(reversed(parameters), reversed(values), strict=False))
            callee = Callee(f"{name} fuel", parameters, result, defaults)

            def translate() -> None:
                scope = self._scope(module, qualname, node, parameters)
                shape, returned = "{}", result.coq()
                if record and node.name == "__post_init__":
                    shape, returned = "self", record.type.coq()
                elif record and record.mutable:
                    shape, returned = "({}, self)", f"({returned} * {record.type.coq()})"
                if shape != "{}":
                    scope.shared.remove("self")
                body = scope.function_body(node, result, shape.format)
                required = {x: t for x, t in parameters.items() if x not in defaults}
                given = {x: Value(identifier(x), t) for x, t in required.items()}
                short = scope.delayed(lambda: scope.apply(callee, given)).text
                self._define_function(name, parameters, returned, body)
                if defaults:
                    self._define_function(f"{name}'defaults", required, returned, short)

            self._once(name, translate)
        return callee

    def callee(self, value: Any) -> Callee:
        """A function or a class of the package, ready for one call."""
        module, name = getattr(value, "__module__", None) or "", getattr(value, "__qualname__", "")
        require(module in self.sources, f"{name or value} is outside the subset")
        require(self.sources.resolve(module, name).value is value, f"{name} is not the one read")
        if not isinstance(value, type):
            return self.function(module, name).instantiated()
        record = self.record(value)
        require(Protocol not in value.__bases__, f"the protocol {name} has no instances")
        head = f"{record.member('new')} fuel"
        if not dataclasses.is_dataclass(value):
            node, running = self.sources.function(module, f"{name}.__init__")
            require(not running.__defaults__, "__init__ has a default")
            return Callee(head, self.signature(self.sources[module], node, True)[0], record.type)
        values = vars(value)["__init__"].__defaults__ or ()
        defaults = dict(zip(reversed(record.fields), reversed(values), strict=False))
        if "__post_init__" not in vars(value):
            made = Callee(record.member("mk"), record.fields, record.type, defaults, can_fail=False)
            return made.instantiated()
        finish = self.function(module, f"{name}.__post_init__")
        require(len(finish.parameters) == 1, "__post_init__ has parameters")
        body = f"{finish.head} {app(record.member('mk'), *map(identifier, record.fields))}"
        self._define_function(record.member("new"), record.fields, record.type.coq(), body)
        return Callee(head, record.fields, record.type, defaults).instantiated()

    # Classes

    def record(self, cls: type) -> Record:
        if cls not in self._records:
            name = qualified(cls.__module__, cls.__name__)
            require(
                cls.__module__ in self.sources, f"the type {cls.__name__} is outside the subset"
            )
            require(name not in self._open, f"the class {cls.__name__} refers to itself")
            self._once(name, lambda: self._class(cls))
        return self._records[cls]

    def _class(self, cls: type) -> None:
        methods, source = self.sources.methods(cls), self.sources[cls.__module__]
        (node,) = source.bound[cls.__name__]
        assert isinstance(node, ast.ClassDef)
        properties = {
            name for name, f in methods.items() if "property" in map(ast.unparse, f.decorator_list)
        }
        record = Record(cls, {}, properties, mutable=False)
        with source.at(cls.__name__, node):
            if Protocol in cls.__bases__:
                for name, method in methods.items():
                    parameters, result = self.signature(source, method, method=True)
                    require(bool(parameters) != (name in properties), f"{name} has no parameter")
                    record.fields[name] = Type("function", *parameters.values(), result)
                self._define_record(record)
            elif dataclasses.is_dataclass(cls):
                for line in (n for n in node.body if isinstance(n, ast.AnnAssign)):
                    record.fields[ast.unparse(line.target)] = self.hint(source, line.annotation)
                fields = dataclasses.fields(cls)
                plain = (f.init and f.compare and f.hash is None and not f.kw_only for f in fields)
                require(all(plain), "a field is not plain")
                running = [field.name for field in fields]
                require(running == list(record.fields), "at run time the class has other fields")
                self._define_record(record)
            else:
                self._plain_class(record, methods)

    def _plain_class(self, record: Record, methods: dict[str, ast.FunctionDef]) -> None:
        """Its fields are what `__init__` assigns."""
        module, qualname = record.cls.__module__, f"{record.cls.__name__}.__init__"
        node, _ = self.sources.function(module, qualname)
        parameters, result = self.signature(self.sources[module], node, method=True)
        scope = self._scope(module, qualname, node, parameters)

        def made(_: str) -> str:
            own = {x[5:]: t for x, t in scope.types.items() if x.startswith("self.")}
            require(not record.fields and own, "__init__ must end in one place, and set a field")
            record.fields.update(own)
            return app(record.member("mk"), *(identifier(f"self.{x}") for x in own))

        body = scope.function_body(node, result, made)
        attributes = (n for n in ast.walk(node) if isinstance(n, ast.Attribute))
        for x in (n.attr for n in attributes if type(n.ctx) is ast.Store):  # on any branch
            require(x not in methods and not x.startswith("__"), f"__init__ replaces {x}")
        others = (n for name, f in methods.items() if name != "__init__" for n in ast.walk(f))
        mutable = any(isinstance(n, ast.Attribute) and type(n.ctx) is ast.Store for n in others)
        self._define_record(dataclasses.replace(record, mutable=mutable))
        self._define_function(record.member("new"), parameters, record.type.coq(), body)

    def _define_record(self, record: Record) -> None:
        Type("pair", *record.fields.values())  # refuses a field that is an iterator
        variables = record.type.variables()
        own = {x: record.member(x).partition(".")[2] for x in ("mk", *record.fields)}
        fields = ";\n".join(f"  {own[x]} : {t.coq()}" for x, t in record.fields.items())
        header = " ".join([identifier(record.cls.__name__), *(f"({v} : Type)" for v in variables)])
        text = f"Record {header} : Type := {own['mk']} {{\n{fields} }}."
        for name in own.values() if variables else ():
            text += f"\nArguments {name} {{{' '.join(variables)}}}."
        self.definitions[qualified(record.cls.__module__, record.cls.__name__)] = text
        self.definitions |= {record.member(x): "" for x in own}
        self._records[record.cls] = record

    def view(self, cls: type, protocol: type) -> str:
        """The function that shows an object as the record of a protocol's members."""
        record, wanted = self.record(cls), self.record(protocol)
        require(Protocol in protocol.__bases__, f"{cls.__name__} is no {protocol.__name__}")
        require(not record.mutable, f"the mutable {cls.__name__} stands for a protocol")
        terms = []
        for name, t in wanted.fields.items():
            if name in wanted.properties and name in record.fields:
                term = f"(Ok ({record.member(name)} self))"
                found = Type("function", record.fields[name])
            else:
                method = self.function(cls.__module__, f"{cls.__name__}.{name}")
                term = app(method.head, "self")
                found = Type("function", *list(method.parameters.values())[1:], method.result)
                require(
                    (name in record.properties) == (name in wanted.properties), f"{name} differs"
                )
            require(fits(found, t), f"{cls.__name__}.{name} does not have the protocol's type")
            terms.append(term)
        name = record.member(f"as.{protocol.__name__}")
        binders = ["(fuel : nat)", binder("self", record.type.coq())]
        self._define(
            name, binders, f": {wanted.type.coq()}", "\n".join([wanted.member("mk"), *terms])
        )
        return name

    def eqb(self, t: Type, hashed: bool = False) -> str:
        """Python's == as a function. A value that is `hashed` is a key, so it holds no list."""
        if t.kind == "record":
            return self._record_eqb(self.record(t.origin), hashed)
        known = t.kind in _EQUALITY and not (hashed and t.kind == "list")
        require(known, f"values of type {t} cannot be {'keys' if hashed else 'compared'} here")
        args = [self.eqb(arg, hashed) for arg in t.args]
        while len(args) > 2:
            args[:2] = [app("pair_eqb", *args[:2])]
        return app(_EQUALITY[t.kind], *args) if args else _EQUALITY[t.kind]

    def _record_eqb(self, record: Record, hashed: bool) -> str:
        own_hash = hashed and "__hash__" in self.sources.methods(record.cls)
        plain = dataclasses.is_dataclass(record.cls) and not own_hash
        require(plain, f"values of type {record.type} cannot be compared here")
        tests = [
            f"{self.eqb(t, hashed)} ({record.member(x)} u) ({record.member(x)} v)"
            for x, t in record.fields.items()
        ]
        binders = [binder("u v", record.type.coq())]
        self._define(record.member("eqb"), binders, ": bool", " && ".join(tests) or "true")
        return record.member("eqb")
