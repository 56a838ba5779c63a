"""Vectors, and transforms as rt writes them: a list of steps, applied first to last."""
from __future__ import annotations

import math
from typing import Any

Vector = list[float]
Matrix = list[Vector]
Step = dict[str, Any]


def scaled(v: Vector, factor: float) -> Vector:
    return [x * factor for x in v]


def plus(a: Vector, b: Vector) -> Vector:
    return [x + y for x, y in zip(a, b)]


def minus(a: Vector, b: Vector) -> Vector:
    return plus(a, scaled(b, -1))


def dot(a: Vector, b: Vector) -> float:
    return sum(x * y for x, y in zip(a, b))


def cross(a: Vector, b: Vector) -> Vector:
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]


def length(v: Vector) -> float:
    return math.sqrt(dot(v, v))


def apply(step: Step, v: Vector, w: float) -> Vector:
    """Moves a point (w = 1) or a direction (w = 0) by one step."""
    if "translate" in step:
        return plus(v, scaled(step["translate"], w))
    if "scale" in step:
        return [x * factor for x, factor in zip(v, step["scale"])]
    if "matrix" in step:
        return [dot(row, [*v, w]) for row in step["matrix"][:3]]
    axis, angle = step["rotate"]["axis"], math.radians(step["rotate"]["angle"])
    axis = scaled(axis, 1 / length(axis))
    along = scaled(axis, dot(axis, v))
    return plus(along, plus(scaled(minus(v, along), math.cos(angle)),
                            scaled(cross(axis, v), math.sin(angle))))


def moved(steps: list[Step], v: Vector, w: float = 1) -> Vector:
    for step in steps:
        v = apply(step, v, w)
    return v


def matrix_of(steps: list[Step]) -> Matrix:
    columns = [moved(steps, [i == 0, i == 1, i == 2], i == 3) for i in range(4)]
    return [*([column[k] for column in columns] for k in range(3)), [0, 0, 0, 1]]


def flattens(steps: list[Step]) -> bool:
    x, y, z = (row[:3] for row in matrix_of(steps)[:3])
    return abs(dot(x, cross(y, z))) <= 1e-13 * length(x) * length(y) * length(z)
