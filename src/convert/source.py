"""Reading a course's file, as lines, XML or JSON, so that every error has its line number."""
from __future__ import annotations

import codecs
import difflib
import json
import math
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NoReturn
from xml.parsers import expat

LARGEST = 1e30  # as in rt


class Refusal(Exception):
    """A message for the user. Nothing is written after one."""


def printable(text: str) -> str:
    """A terminal obeys control characters, and a file may hold any."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", text)


@dataclass
class Place:
    path: Path
    line: int

    def fail(self, problem: str) -> NoReturn:
        raise Refusal(f"{self.path}:{self.line}: {problem}")

    def warn(self, problem: str) -> None:
        print(printable(f"warning: {self.path}:{self.line}: {problem}"), file=sys.stderr)

    def unknown(self, kind: str, word: str, choices: Iterable[str]) -> NoReturn:
        known = sorted(choices)
        close = difflib.get_close_matches(word, known, 1)
        hint = f'did you mean "{close[0]}"?' if close else "choose from: " + ", ".join(known)
        self.fail(f'unknown {kind} "{word[:60]}"; {hint if known else "define it first"}')

    def beyond(self, what: str, why: str) -> NoReturn:
        self.fail(f'"{what}" is beyond rt: {why}; remove it to convert the rest')

    def number(self, word: object) -> float:
        if isinstance(word, bool) or not re.fullmatch(
                r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?", str(word)):
            self.fail(f'expected a number, such as 0.5, but found "{str(word)[:40]}"')
        if not abs(float(str(word))) <= LARGEST:
            self.fail(f"the number {str(word)[:40]} is too large; the limit is {LARGEST:g}")
        return float(str(word))

    def numbers(self, what: str, words: list[Any], *counts: int) -> list[float]:
        if counts and len(words) not in counts:
            wanted = " or ".join(map(str, counts))
            self.fail(f"{what} takes {wanted} number{'s' * (wanted != '1')}, but has {len(words)}")
        return [self.number(word) for word in words]

    def whole(self, what: str, value: float, least: int, most: int) -> int:
        if value != math.floor(value) or not least <= value <= most:
            self.fail(f"{what} must be a whole number from {least} to {most}, not {value:g}")
        return int(value)


def read_text(path: Path) -> str:
    data = path.read_bytes()
    marks = [(codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
             (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16")]
    encoding = next((name for mark, name in marks if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and 0 in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    if "\0" in text:
        raise Refusal(f"{path} is binary, not a text file; check that it is the file you meant")
    return re.sub(r"\r\n?", "\n", text).lstrip("\ufeff").replace("\xa0", " ")


def commands(path: Path, text: str) -> Iterator[tuple[Place, str, list[str]]]:
    """A command on each line, with # comments."""
    for number, line in enumerate(text.split("\n"), 1):
        words = line.split("#")[0].split()
        if words:
            yield Place(path, number), words[0], words[1:]


@dataclass
class Node(Place):
    """An XML element, or a JSON value under its key. Items of a JSON list have the list's name."""
    name: str
    words: list[Any] = field(default_factory=list)
    children: list[Node] = field(default_factory=list)
    attributes: dict[str, str] = field(default_factory=dict)

    def only(self, names: str, beyond: dict[str, str] | None = None) -> Node:
        """Refuses any child that is not among the blank-separated names."""
        for child in self.children:
            if beyond and child.name in beyond:
                child.beyond(child.name, beyond[child.name])
            if child.name.lower() not in names.lower().split():
                child.unknown(f"part of {self.name}", child.name, names.split())
        return self

    def all(self, name: str) -> list[Node]:
        return [child for child in self.children if child.name.lower() == name.lower()]

    def find(self, name: str) -> Node | None:
        found = self.all(name)
        if len(found) > 1:
            found[1].fail(f"{self.name} has {name} twice; keep one")
        return found[0] if found else None

    def need(self, name: str) -> Node:
        return self.find(name) or self.fail(f"{self.name} has no {name}; add it")

    def values(self, name: str, count: int, default: list[float] | None = None) -> list[float]:
        if default is not None and not self.find(name):
            return default
        child = self.need(name)
        return child.numbers(name, child.words, count)

    def value(self, name: str, default: float | None = None) -> float:
        return self.values(name, 1, None if default is None else [default])[0]

    def text(self, name: str) -> str:
        return " ".join(map(str, self.need(name).words))


def parse_xml(path: Path, text: str) -> Node:
    parser = expat.ParserCreate("utf-8")
    stack, contents = [Node(path, 1, "")], [[""]]

    def start(name: str, attributes: dict[str, str]) -> None:
        stack.append(Node(path, parser.CurrentLineNumber, name, attributes=attributes))
        stack[-2].children.append(stack[-1])
        contents.append([])

    def end(_: str) -> None:
        stack.pop().words = "".join(contents.pop()).split()

    def refuse_entity(*_: object) -> None:
        Place(path, parser.CurrentLineNumber).fail("XML entities are not read; write their text")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda data: contents[-1].append(data)
    parser.EntityDeclHandler = refuse_entity
    # XML allows nothing before its declaration, but editors leave blank lines there.
    text = re.sub(r"\A(\s*)<\?xml[^>\n]*\?>", r"\1", text)
    try:
        parser.Parse(text.encode(), True)
    except expat.ExpatError as error:
        Place(path, error.lineno).fail(f"this is not valid XML: {expat.ErrorString(error.code)}")
    return stack[0].children[0]


def parse_json(path: Path, text: str) -> Node:
    try:
        document = json.loads(text, object_pairs_hook=tuple)
    except json.JSONDecodeError as error:
        Place(path, error.lineno).fail(f"this is not valid JSON: {error.msg}")

    def find_lines() -> Iterator[int]:
        """Of each { and each key, in the order in which build() meets them."""
        line = 1
        for token in re.finditer(r'"(?:[^"\\]|\\.)*"(\s*:)?|[{\n]', text):
            if token[0] == "{" or token[1]:
                yield line
            line += token[0].count("\n")

    lines = find_lines()

    def build(name: str, value: Any, line: int) -> list[Node]:
        if isinstance(value, tuple):
            node = Node(path, next(lines), name)
            for key, member in value:
                node.children += build(key, member, next(lines))
            return [node]
        if isinstance(value, list) and all(isinstance(item, tuple) for item in value):
            return [node for item in value for node in build(name, item, line)]
        items = value if isinstance(value, list) else [value]
        words = [word for item in items for word in (item if isinstance(item, list) else [item])]
        return [Node(path, line, name, words)]

    return build("the scene", document, 1)[0]
