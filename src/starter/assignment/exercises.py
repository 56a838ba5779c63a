"""The functions that students write. files/README.md is the handout, which must agree with this."""
from dataclasses import dataclass


@dataclass(frozen=True)
class Stub:
    exercise: int  # the exercise's number, with which the names of its scenes begin
    file: str  # the path below src/
    function: str
    task: str  # the comment that replaces the function's body; each line is a paragraph
    result: str  # what the stub returns, which must leave earlier exercises' pictures correct
    helpers: tuple[str, ...] = ()  # functions that hold part of the answer, and so are removed


STUBS = (
    Stub(
        exercise=1,
        file="lecture/camera.h",
        function="camera_line",
        task="Return the ray from camera->eye through the image position (x, y). Start from the "
        "forward vector f, and move along the right vector r and the up vector u by the position's "
        "distance from camera->center, converted to scene units with camera->pixel.\n"
        "x grows to the right and y grows downward. The members u and v of a Vec2 are its "
        "horizontal and vertical parts. Ignore camera->orthographic, which is always false here.",
        result="(Ray){.p = camera->eye, .d = camera->f}",
    ),
    Stub(
        exercise=2,
        file="lecture/polygon_plane.c",
        function="projected_areas",
        task="Return the vector (A, B, C). Each component is a sum over all the polygon's edges, "
        "including the edge from the last vertex back to vertex 0. The result must point to the "
        "side from which the vertices run counterclockwise. The caller normalises it.",
        result="vec3(0, 0, 0)",
    ),
    Stub(
        exercise=2,
        file="lecture/polygon_plane.h",
        function="plane_t",
        task="Substitute x = p + t d into the plane's equation, and return t, even if it is "
        "negative. The ray may meet either side of the plane. For a parallel ray, either let the "
        "division by zero happen, or return INFINITY.",
        result="INFINITY",
    ),
    Stub(
        exercise=3,
        file="lecture/polygon_setup.c",
        function="edge_plane_through",
        task="Return the outward normal e, and the dot product of v and e. The polygon's vertices "
        "run counterclockwise as seen from the side to which n points. e may have any length.",
        result="(EdgePlane){.e = {0, 0, 0}, .v_dot_e = 0}",
    ),
    Stub(
        exercise=3,
        file="lecture/polygon.c",
        function="largest_edge_plane",
        task="Evaluate each of the polygon->edge_count planes in polygon->planes at x, and return "
        "the largest value. edge_plane_at() in polygon.h evaluates one plane.",
        result="1",
    ),
    Stub(
        exercise=4,
        file="lecture/polygon_plane.h",
        function="project",
        task="Return the two coordinates that remain, in the order given above. The axis is 0 for "
        "x, 1 for y and 2 for z.",
        result="(Vec2){.u = 0, .v = 0}",
    ),
    Stub(
        exercise=4,
        file="lecture/polygon_setup.c",
        function="edge_line_through",
        task="Return a, b and c such that a u + b v + c is 0 at both ends of the edge, and has the "
        "sign described above. Left and right are as seen when walking from `from` to `to`, in a "
        "drawing where u points right and v points up. (a, b) may have any length.",
        result="(EdgeLine){.a = 0, .b = 0, .c = 1}",
    ),
    Stub(
        exercise=4,
        file="lecture/polygon.c",
        function="largest_edge_line",
        task="Evaluate each of the polygon->edge_count lines in polygon->lines at x, and return "
        "the largest value. edge_line_at() in polygon.h evaluates one line.",
        result="1",
    ),
    Stub(
        exercise=5,
        file="lecture/polygon.c",
        function="count_crossings",
        task="Return how many of the polygon->edge_count edges in polygon->edges cross the "
        "half-line. An edge crosses it if exactly one of its ends is above x, and it passes the "
        "height x.v at a u greater than x.u. An end at exactly the height x.v is not above x.",
        result="0",
        helpers=("edge_crosses_half_line",),
    ),
    Stub(
        exercise=6,
        file="lecture/polygon.c",
        function="count_turns",
        task="Return how many times the polygon->edge_count edges in polygon->edges wind around x, "
        "with counterclockwise turns positive. Add up the quarter turns that the edges make from "
        "one quadrant around x to another, and divide by 4. If an edge ends in the opposite "
        "quadrant, it makes +2 quarter turns if x is to its left, and otherwise -2.",
        result="0",
        helpers=("quadrant", "edge_quarter_turns"),
    ),
    Stub(
        exercise=7,
        file="lecture/quadric.h",
        function="quadric_on_line",
        task="Return the three coefficients as the members a, b and c, and leave t0 at 0. Q is "
        "4 x 4, with the entries Q->m[row][column]. As 4-vectors, the point p is "
        "(p.x, p.y, p.z, 1) and the direction d is (d.x, d.y, d.z, 0).",
        result="(Quadratic){.a = 0, .b = 0, .c = 1}",
        helpers=("quadric_xQx",),
    ),
    Stub(
        exercise=7,
        file="math/quadratic.h",
        function="solve_quadratic",
        task="Store the roots in t[0] and t[1], and return 0, 1 or 2. Keep negative roots too, "
        "because the caller adds a number to each root before it tests the sign. Remember that a "
        "can be 0, and that b can then be 0 as well.",
        result="0",
        helpers=("discriminant",),
    ),
    Stub(
        exercise=8,
        file="lecture/shader.c",
        function="diffuse_term",
        task="Return the surface's colour at->color, multiplied by the coefficient "
        "at->material->diffuse and by the cosine between the unit vectors at->n and l. The caller "
        "has checked that the cosine is positive, and multiplies by the light's intensity.",
        result="BLACK",
    ),
    Stub(
        exercise=9,
        file="lecture/quadric.h",
        function="quadric_Qx",
        task="Multiply Q by the 4-vector (x.x, x.y, x.z, 1), and return the first three components "
        "of the product. The caller normalises them.",
        result="vec3(0, 1, 0)",
    ),
    Stub(
        exercise=10,
        file="lecture/example_world.c",
        function="visibility",
        task="Make a ray from at->x + at->offset in the direction light->l. Return BLACK if it "
        "crosses any shape at a t between 0 and light->distance, and otherwise WHITE. "
        "nearest_hit() shows how to reach the scene's shapes and intersect a ray with them.\n"
        "TODO (exercise 12): Let light pass through glass. Start with WHITE, and at each such "
        "crossing multiply by the colour `tint` and the number `transmit` of shape->material. "
        "`transmit` is 0 for an opaque material.",
        result="WHITE",
    ),
    Stub(
        exercise=11,
        file="lecture/optics.h",
        function="reflect_direction",
        task="Return the unit direction in which the ray leaves a mirror. The unit vector d points "
        "toward the surface.",
        result="d",
    ),
    Stub(
        exercise=12,
        file="lecture/optics.c",
        function="refract_direction",
        task="Find the cosine of the angle of refraction from Snell's law. If there is no such "
        "angle, return false. Otherwise store the direction in *refracted, and return true.",
        result="false",
    ),
)
