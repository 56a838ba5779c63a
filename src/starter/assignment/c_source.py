"""Edits a C function by its name.

A function's return type must begin a line and be followed by its name on that line, and comments
must use //, as they do throughout this project."""
import re
import textwrap
from dataclasses import dataclass

COLUMNS = 100


@dataclass(frozen=True)
class Function:
    """Where a function's definition or prototype is in a source file."""

    start: int  # the offset of the comment above it, or else of its return type
    body: int  # the offset of its opening brace, or of a prototype's semicolon
    end: int  # the offset just after its last character
    parameters: list[str]


def find(source: str, name: str, terminator: str = "{") -> Function | None:
    """Finds the function's definition, or its prototype if the terminator is a semicolon."""
    heading = rf"^(?://.*\n)*\w[\w *]*[ *]{name}\(([^()]*)\)\s*(?={re.escape(terminator)})"
    match = re.search(heading, source, re.MULTILINE)
    if not match:
        return None
    parameters = re.findall(r"(\w+)(?:\[\d*\])?\s*(?:,|$)", match[1])
    depth = 0
    for token in re.compile(r'//.*|"(?:\\.|[^"\\])*"|[{};]').finditer(source, match.end()):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if depth == 0:
            return Function(match.start(), match.end(), token.end(), parameters)
    return None


def replace_body(source: str, name: str, comment: str, result: str) -> str:
    """Returns the source with the function's body replaced by a comment and `return result;`.

    Each line of the comment is a paragraph. Every parameter is cast to void, so that the compiler
    does not warn that it is unused."""
    function = find(source, name)
    if not function:
        raise LookupError(f"there is no definition of {name}()")
    lines = [line for paragraph in comment.splitlines()
             for line in textwrap.wrap(paragraph, COLUMNS, initial_indent="    // ",
                                       subsequent_indent="    // ", break_on_hyphens=False)]
    lines += [f"    (void){parameter};" for parameter in function.parameters]
    body = "\n".join(["{", *lines, f"    return {result};", "}"])
    return source[:function.body] + body + source[function.end:]


def remove(source: str, name: str) -> str:
    """Returns the source without the function's definition, its prototype and their comments."""
    for terminator in "{;":
        if function := find(source, name, terminator):
            source = source[:function.start] + source[function.end + 1:]
    return re.sub(r"\n{3,}", "\n\n", source)
