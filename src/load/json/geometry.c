// The keys that take more than a number or a vector: polygons, quadrics, clips and transforms.
#include "load/json/reader.h"
#include "load/text/expression.h"
#include "shapes/quadrics/quadrics.h"

static int count_loop(Json *json, const cJSON *loop) {
    json_items(json, loop);
    const int count = cJSON_GetArraySize(loop);
    if (count < 3) fail("a polygon needs 3 or more vertices, but this has %d", count);
    return count;
}

// Reads a loop into its place, which begins at `first`. Returns where the next one begins.
static int read_loop(Json *json, const cJSON *loop, Vec3 *vertices, int *next, int first) {
    int i = first;
    for (const cJSON *vertex = loop->child; vertex; vertex = vertex->next, i++) {
        read_vector(json, vertex, &vertices[i]);
        if (next) next[i] = vertex->next ? i + 1 : first;
    }
    return i;
}

static const Vec3 *read_normals(Json *json, Arena *arena, const cJSON *node, int count) {
    const cJSON *item = json_items(json, node);
    const int given = cJSON_GetArraySize(node);
    if (given != count) fail("expected %d normals, one for each vertex, not %d", count, given);
    Vec3 *normals = NEW_ARRAY(arena, Vec3, count);
    for (int i = 0; item; item = item->next, i++) {
        read_direction(json, item, &normals[i]);
        normals[i] = unit(normals[i]);
    }
    return normals;
}

Shape *make_polygon(SceneReader *reader, const ObjectKeys *keys) {
    Json *json = &reader->json;
    Arena *scratch = &reader->loader->scene->scratch;
    const cJSON *holes = json_items(json, keys->holes);
    int count = count_loop(json, keys->vertices);
    for (const cJSON *hole = holes; hole; hole = hole->next) count += count_loop(json, hole);
    check_limit("the polygon's number of vertices", count, MAX_POLYGON_VERTICES);

    Vec3 *vertices = NEW_ARRAY(scratch, Vec3, count);
    int *next = holes ? NEW_ARRAY(scratch, int, count) : NULL;
    int first = read_loop(json, keys->vertices, vertices, next, 0);
    FOR_EACH_CHILD (hole, holes) first = read_loop(json, hole, vertices, next, first);
    const Vec3 *normals = keys->normals ? read_normals(json, scratch, keys->normals, count) : NULL;
    json->at = keys->vertices;
    ShapeList pieces = {0};
    const Shape own = {NULL, keys->for_parts.material, keys->name, (uint32_t)reader->order - 1, 0};
    const Outline outline = {vertices, normals, NULL, next, count};
    Shape *polygon = load_planar(reader->loader, &outline, &own, &pieces);
    if (pieces.count) return &load_group(reader->loader, pieces, false)->shape;
    if (!polygon) fail("the vertices are collinear, so it has no area; move one off the line");
    return polygon;
}

static Mat4 read_coefficients(Json *json, const cJSON *node) {
    static const char NAMES[10][2] = {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j"};
    Field fields[COUNT(NAMES) + 1] = {{0}};
    for (size_t i = 0, n = 0; i < 4; i++)
        for (size_t j = i; j < 4; j++, n++)
            fields[n] = (Field){NAMES[n], read_number, (4 * i + j) * sizeof(double), false};
    Mat4 Q = {0};
    json_fields(json, node, fields, NULL, &Q);
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < i; j++) Q.m[i][j] = Q.m[j][i];
    return Q;
}

static Mat4 read_symmetric(Json *json, const cJSON *node) {
    Mat4 Q;
    read_matrix(json, node, &Q);
    double size = 0;
    for (int i = 0; i < 3; i++) size = max(size, magnitude(mat_row(&Q, i)));
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < i; j++) {
            if (fabs(Q.m[i][j] - Q.m[j][i]) > ROUNDING * max(size, fabs(Q.m[i][j]))) {
                fail("the matrix must be symmetric, but [%d][%d] is %g and [%d][%d] is %g; give "
                     "each half of the term",
                     j, i, Q.m[j][i], i, j, Q.m[i][j]);
            }
            Q.m[i][j] = Q.m[j][i];
        }
    }
    return Q;
}

static QuadricForm form_about(const Equation *e, Vec3 at) {
    if (magnitude(at) == 0) return (QuadricForm){e->Q, at};
    return (QuadricForm){e->steps ? equation_about(e, at) : quadric_about(&e->Q, at), at};
}

Shape *make_quadric(SceneReader *reader, const ObjectKeys *keys) {
    Json *json = &reader->json;
    if (!!keys->equation + !!keys->matrix + !!keys->coefficients != 1)
        fail("a quadric needs exactly one of \"equation\", \"matrix\" and \"coefficients\"");
    Equation written = {0};
    const char *text = keys->equation ? json_string(json, keys->equation) : NULL;
    if (text) written = parse_equation(reader->arena, text, &json->parameters);
    if (keys->matrix) written.Q = read_symmetric(json, keys->matrix);
    if (keys->coefficients) written.Q = read_coefficients(json, keys->coefficients);
    const QuadricForm centered = form_about(&written, quadric_center(&written.Q));
    const QuadricClass *class = quadric_classify(&centered);
    if (class->points >= QUADRIC_POINT_OR_LINE) {
        warning("this quadric (%s) has no real %s, so it cannot be seen", class->name,
                class->points == QUADRIC_IMAGINARY ? "points" : "surface");
    }
    QuadricForm form = form_about(&written, quadric_anchor(&written.Q));
    const Box kept = quadric_bounds(&form.Q, box_moved(keys->clip, negate(form.origin)), false);
    const Vec3 into_clip = lower(upper(splat(0), kept.min), kept.max);
    if (!box_is_empty(kept)) form = form_about(&written, add(form.origin, into_clip));
    arena_release(reader->arena, written.steps);
    return quadric_new(reader->arena, &written.Q, form, class);
}

// `out` is one coordinate of a Box's min.
static void read_range(Json *json, const cJSON *node, void *out) {
    double range[2];
    json_numbers(json, node, range, 2);
    if (range[0] > range[1]) fail("a range runs low to high; write [%g, %g]", range[1], range[0]);
    *(double *)out = range[0];
    *(double *)((char *)out + offsetof(Box, max)) = range[1];
}

#define KEYS Vec3
void read_clip(Json *json, const cJSON *node, void *out) {
    json_fields(json, node, FIELDS(TAKES(x, range), TAKES(y, range), TAKES(z, range)), NULL, out);
}

// Each step of a transform is read into a Mat4.
static void read_step(Json *json, const cJSON *node, void *out) {
    enum { SCALE = 3, TRANSLATE, ROTATE, MATRIX }; // after the three axes
    const int kind =
        choose(node->string, "rotate_x|rotate_y|rotate_z|scale|translate|rotate|matrix");
    Mat4 *step = out;
    const cJSON *turn[2] = {NULL, node}; // the axis and the angle
    Vec3 v = axis_vector(kind);
    if (kind == MATRIX) {
        read_matrix(json, node, step);
        if (magnitude(mat_row(step, 3)) != 0 || step->m[3][3] != 1)
            fail("the last row must be [0, 0, 0, 1]; a translation goes in the last column");
    } else if (kind == SCALE || kind == TRANSLATE) {
        if (kind == SCALE && !cJSON_IsArray(node)) v = splat(json_number(json, node));
        if (kind != SCALE || cJSON_IsArray(node)) read_vector(json, node, &v);
        if (kind == SCALE && smallest(absolute(v)) == 0)
            fail("a zero scale flattens the object; use a small number instead");
        *step = kind == SCALE ? mat_scaling(v) : mat_translation(v);
    } else {
        const Field keys[] = {
            {"axis", read_node, 0, true}, {"angle", read_node, sizeof(cJSON *), true}, {0}};
        if (kind == ROTATE) json_fields(json, node, keys, NULL, turn);
        if (kind == ROTATE) read_direction(json, turn[0], &v);
        *step = mat_rotation(unit(v), json_number(json, turn[1]));
    }
}

#define STEP(name)                                                                                 \
    { #name, read_step, 0, false }
static const Field *const STEP_FIELDS =
    FIELDS(STEP(scale), STEP(translate), STEP(rotate_x), STEP(rotate_y), STEP(rotate_z),
           STEP(rotate), STEP(matrix));

Mat4 read_transform(Json *json, const cJSON *node) {
    Mat4 whole = mat_scaling(splat(1));
    FOR_EACH_CHILD (item, json_items(json, node)) {
        Mat4 step;
        json_fields(json, item, STEP_FIELDS, NULL, &step);
        if (!item->child || item->child->next) {
            fail("each step has exactly one key, so that their order is clear: [{\"scale\": 2}, "
                 "{\"rotate_y\": 30}]");
        }
        whole = mat_product(&step, &whole);
        for (int i = 0; i < 3; i++) {
            const double size = max(magnitude(mat_row(&whole, i)), fabs(whole.m[i][3]));
            check_limit("the transform's size", size, MAX_MAGNITUDE);
        }
        json->at = node;
    }
    return whole;
}
