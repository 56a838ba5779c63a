// The statements of a Wavefront OBJ file.
#include "load/obj/obj.h"
#include "load/text/words.h"

typedef struct {
    Obj obj;
    Words words;
    MeshOptions options;
    Face face; // what the next one inherits
    Names libraries;
} ObjReader;

// A positive index counts from 1, and a negative one back from the latest. Some exporters write 0
// for "none", which gives -1.
static int read_index(Words *words, size_t count, const char *kind) {
    const bool backward = *words->next == '-';
    words->next += backward || *words->next == '+';
    if (!is_digit(*words->next)) fail("expected a %s index, as in 7, 7/2, 7//3 or 7/2/3", kind);
    double index = 0;
    while (is_digit(*words->next)) index = 10 * index + (*words->next++ - '0');
    if (index == 0) return -1;
    if (index > (double)count) {
        fail("the %s index %s%.15g is out of range: %zu come before this line", kind,
             backward ? "-" : "", index, count);
    }
    return (int)(backward ? (double)count - index : index - 1);
}

// Takes a slash, and says whether an index follows it.
static bool has_next_index(Words *words) {
    if (*words->next != '/') return false;
    words->next++;
    return *words->next != '/' && !ends_word(*words->next);
}

static void read_face(ObjReader *reader) {
    Obj *obj = &reader->obj;
    Words *words = &reader->words;
    Face face = reader->face;
    face.first = (uint32_t)obj->corners.count;
    face.line = words->line;
    for (; words_on_line(words); face.count++) {
        words->word_start = words->next;
        Corner corner = {read_index(words, obj->vertices.count, "vertex"), -1, -1};
        if (corner.vertex < 0) fail("the vertex index is 0, but indices count from 1");
        if (has_next_index(words)) corner.uv = read_index(words, obj->uvs.count, "texture");
        if (has_next_index(words)) corner.normal = read_index(words, obj->normals.count, "normal");
        if (!ends_word(*words->next)) fail("a face's corner is written 7, 7/2, 7//3 or 7/2/3");
        if (corner.uv >= 0 && isnan(obj->uvs.items[corner.uv].u)) corner.uv = -1;
        if (corner.normal >= 0 && isnan(obj->normals.items[corner.normal].x)) corner.normal = -1;
        PUSH(obj->scratch, obj->corners, corner);
    }
    require_range(face.count, "the face's number of vertices", 1, MAX_POLYGON_VERTICES);
    if (face.count < 3) obj_warn_once(obj, "a face of fewer than three corners is not drawn");
    if (face.count >= 3) PUSH(obj->scratch, obj->faces, face);
}

static void read_vertex(ObjReader *reader) {
    Vec3 *vertex = APPEND(reader->obj.scratch, reader->obj.vertices);
    for (int k = 0; k < 3; k++) *coord_of(vertex, k) = words_number(&reader->words);
    int extras = 0; // one is a weight, which only curves use
    for (; words_on_line(&reader->words); extras++) words_number(&reader->words);
    if (extras > 1) obj_warn_once(&reader->obj, "vertex colours are not drawn; use a material");
}

static double number_or_nan(Words *words) {
    if (!words_on_line(words) || !is_failed_number(words->next)) return words_number(words);
    words->next += strcspn(words->next, " \t\n");
    return NAN;
}

static void read_normal(Obj *obj, Words *words) {
    Vec3 n;
    for (int k = 0; k < 3; k++) *coord_of(&n, k) = number_or_nan(words);
    const bool is_lost = isnan(n.x + n.y + n.z);
    if (is_lost) obj_warn_once(obj, "a normal is not a number (NaN); its faces use their own");
    PUSH(obj->scratch, obj->normals, is_lost ? splat(NAN) : unit_or_zero(n));
}

static void read_uv(Obj *obj, Words *words) {
    const double u = number_or_nan(words), v = words_on_line(words) ? number_or_nan(words) : 0;
    if (isnan(u + v)) obj_warn_once(obj, "a texture coordinate is not a number (NaN); skipped");
    PUSH(obj->scratch, obj->uvs, ((Vec2){isnan(v) ? NAN : u, v}));
}

static void read_smoothing(ObjReader *reader) {
    const char *word = words_word(&reader->words);
    const int named = find_choice(word, "off|on|null");
    const int n = named >= 0 ? named % 2 : parse_integer(word, "a smoothing group", 0, INT32_MAX);
    if (!reader->options.smooth) reader->face.smoothing = (uint32_t)n;
}

// The rest of the line is one name with blanks in it, or else several names.
static void read_libraries(ObjReader *reader) {
    Obj *obj = &reader->obj;
    if (reader->options.plain) return;
    char *names = unquoted(words_rest(&reader->words, obj->scratch)), *rest = NULL;
    const bool is_one = file_exists(path_resolve(obj->scratch, reader->words.path, names));
    const char *blanks = is_one ? "" : " \t";
    for (char *name = strtok_r(names, blanks, &rest); name; name = strtok_r(NULL, blanks, &rest)) {
        const char *path = path_resolve(obj->scratch, reader->words.path, unquoted(name));
        if (!names_add(&reader->libraries, path, reader)) continue; // exporters repeat it
        if (load_finds(obj->loader, path))
            obj_read_library(obj, path);
        else
            warning("the material library %s is missing; its faces get the default material", path);
    }
}

static void use_material(ObjReader *reader) {
    if (reader->options.plain) return;
    const char *name = unquoted(words_rest(&reader->words, reader->obj.scratch));
    ObjMaterial *material = obj_material(&reader->obj, name);
    if (!material->first_use) material->first_use = reader->words.line;
    reader->face.material = material;
}

#define KEYWORDS "v|f|vn|vt|s|mtllib|usemtl|l|p|curv|curv2|surf"
#define HARMLESS                                                                                   \
    "g|o|vp|mg|lod|bevel|c_interp|d_interp|maplib|usemap|shadow_obj|trace_obj|cstype|deg|bmat|"    \
    "step|parm|trim|hole|scrv|sp|end|con|ctech|stech"
enum { VERTEX, FACE, NORMAL, UV, SMOOTHING, LIBRARY, MATERIAL };

static void read_statement(ObjReader *reader) {
    Words *words = &reader->words;
    switch (find_choice(words_word(words), KEYWORDS)) {
    case VERTEX: read_vertex(reader); break;
    case FACE: read_face(reader); break;
    case NORMAL: read_normal(&reader->obj, words); break;
    case UV: read_uv(&reader->obj, words); break;
    case SMOOTHING: read_smoothing(reader); break;
    case LIBRARY: read_libraries(reader); break;
    case MATERIAL: use_material(reader); break;
    case -1:
        if (find_choice(words->word, HARMLESS) < 0)
            warning("the unknown statement \"%s\" is skipped", words->word);
        break;
    default: obj_warn_once(&reader->obj, "points, lines and curves are not drawn; only faces are");
    }
    words_skip_line(words);
}

static void warn_of_missing_materials(Words *words, const Names *all) {
    for (size_t i = 0; i < all->capacity; i++) {
        const ObjMaterial *material = all->slots[i].value;
        if (!material || material->material) continue;
        words->line = material->first_use;
        words->word_start = words->line_start;
        warning("the material \"%.60s\" is missing; its faces get the default", all->slots[i].name);
    }
}

Group *load_obj_mesh(Loader *loader, const char *path, MeshOptions options) {
    Scene *scene = loader->scene;
    Names *meshes = &loader->meshes[options.smooth][options.plain];
    Group *mesh = names_find_exact(meshes, path);
    if (mesh) return mesh;

    const Names none = {.arena = &scene->scratch};
    const Obj empty = {loader, &scene->scratch, .materials = none, .warned = none};
    ObjReader reader = {empty, .options = options, .face.smoothing = options.smooth,
                        .libraries = none};
    words_begin(&reader.words, path, load_text(loader, path));
    if (!words_advance(&reader.words)) fail("the file is empty; export the model again");
    while (words_advance(&reader.words)) read_statement(&reader);
    const ShapeList faces = obj_make_shapes(&reader.obj);
    if (faces.count == 0) fail("the file has no faces with any area, so there is nothing to draw");
    warn_of_missing_materials(&reader.words, &reader.obj.materials);
    words_end(&reader.words);

    mesh = load_group(loader, faces, false);
    mesh->shape = (Shape){&MESH, .name = path};
    names_add(meshes, path, mesh);
    return mesh;
}
