#include "load/load.h"
#include "shapes/polygons/polygons.h"

// Three decimals put a vertex up to 0.0009 off the true plane, and tilt the fitted one as much.
#define TYPED_WARP 0.002
#define MOST_WARP 0.02 // of a polygon's size; more than this is a slip, not a measurement

static const char *record_input(const Loader *loader, const char *path) {
    Scene *scene = loader->scene;
    const InputFile file = {formatted(&scene->arena, "%s", path), file_stamp(path)};
    PUSH(&scene->arena, scene->files, file);
    return file.path;
}

bool load_finds(Loader *loader, const char *path) {
    return file_exists(record_input(loader, path)) && !file_is_folder(path);
}

Text load_text(Loader *loader, const char *path) {
    Text text = file_read(&loader->scene->scratch, record_input(loader, path));
    if (is_picture(&text)) fail("%s is a picture, not a scene; did you mean rt compare A B?", path);
    decode_text(&text, path);
    return text;
}

const Image *load_picture(Loader *loader, const char *path) {
    Arena *arena = &loader->scene->arena;
    Image *picture = names_find_exact(&loader->pictures, path);
    if (picture) return picture;
    path = record_input(loader, path);
    picture = NEW(arena, Image);
    *picture = image_read(arena, path);
    if (picture->note) warning("%s", picture->note);
    bool is_clear = false;
    for (size_t i = 0; picture->channels == 4 && i < image_area(picture); i++)
        is_clear |= picture->pixels[4 * i + 3] < 255;
    if (is_clear) warning("%s has clear parts, but a texture's alpha is not drawn", path);
    *picture = image_on_white(arena, picture);
    names_add(&loader->pictures, path, picture);
    return picture;
}

const double *load_light_table(Loader *loader, double gamma) {
    if (loader->light && gamma == loader->gamma) return loader->light;
    loader->light = NEW_ARRAY(&loader->scene->arena, double, 256);
    for (int i = 0; i < 256; i++) loader->light[i] = gamma_decode(i / 255.0, loader->gamma = gamma);
    return loader->light;
}

static Shape *flat_polygon(const Loader *loader, const Outline *face, const PlaneFit *plane) {
    Arena *arena = &loader->scene->arena;
    if (face->count == 3 && loader->options->method == METHOD_AUTO)
        return triangle_new(arena, face);
    const PlaneFit fit = plane ? *plane : outline_plane(face);
    return magnitude(fit.n) > 0 ? polygon_new(arena, face, &fit, loader->options->method) : NULL;
}

void load_face(const Loader *loader, const Outline *face, const Shape *like, ShapeList *out) {
    int triangles[MOST_CLIPPED][3];
    const PlaneFit plane = face->count > 3 ? outline_plane(face) : (PlaneFit){0};
    const int count = face->count > 3 ? cut_if_warped(face, &plane, triangles) : 0;
    for (int i = 0; i < count || i == 0; i++) {
        Vec3 vertices[3], normals[3];
        Vec2 uvs[3];
        for (int k = 0; k < 3 && count; k++) {
            vertices[k] = face->vertices[triangles[i][k]];
            if (face->normals) normals[k] = face->normals[triangles[i][k]];
            if (face->uvs) uvs[k] = face->uvs[triangles[i][k]];
        }
        const Outline piece = {vertices, face->normals ? normals : NULL, face->uvs ? uvs : NULL,
                               NULL, 3};
        Shape *shape = count ? flat_polygon(loader, &piece, NULL)
                             : flat_polygon(loader, face, face->count > 3 ? &plane : NULL);
        if (!shape) continue;
        *shape = (Shape){shape->type, like->material, like->name, like->order, like->line};
        PUSH(&loader->scene->arena, *out, shape);
    }
}

Shape *load_planar(const Loader *loader, const Outline *face, const Shape *like, ShapeList *out) {
    if (face->count == 3) return flat_polygon(loader, face, NULL);
    const PlaneFit plane = outline_plane(face);
    const double size = largest(box_size(outline_box(face)));
    const double typed = clamp(TYPED_WARP, size / 1000, size * MOST_WARP);
    if (plane.warp <= typed) return flat_polygon(loader, face, &plane);
    double distance = 0;
    const int stray = outline_stray(face, &plane, typed, &distance);
    const char *problem = formatted(&loader->scene->scratch,
                                    "the polygon is not planar: vertex %d, " XYZ
                                    ", is at distance %.3g from its plane",
                                    stray, PARTS(face->vertices[stray]), distance);
    if (distance > size * MOST_WARP) fail("%s; move it, or use triangles instead", problem);
    const bool can_cut = !face->next && face->count <= MOST_CLIPPED;
    warning("%s; it is drawn %s", problem, can_cut ? "as triangles" : "in its mean plane");
    if (!can_cut) return flat_polygon(loader, face, &plane);
    Vec2 uvs[MOST_CLIPPED]; // so that one image lies across all the triangles
    for (int i = 0; i < face->count; i++) uvs[i] = blend_uvs(face, plane.n, face->vertices[i]);
    load_face(loader, &(Outline){face->vertices, face->normals, uvs, NULL, face->count}, like, out);
    return NULL;
}

Group *load_group(const Loader *loader, ShapeList members, bool is_part) {
    Scene *scene = loader->scene;
    Group *group = group_new(&scene->arena, members.items, members.count, is_part);
    return *APPEND(&scene->arena, scene->groups) = group;
}
