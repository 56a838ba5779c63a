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
    picture = NEW(arena, Image);
    path = record_input(loader, path);
    *picture = image_read(arena, path);
    if (picture->note) warning("%s", picture->note);
    if (image_has_alpha(picture))
        warning("the texture %s has clear parts, but alpha is not drawn; they are white", path);
    *picture = image_on_white(arena, picture);
    names_add(&loader->pictures, path, picture);
    return picture;
}

const double *load_light_table(Loader *loader, double gamma) {
    const bool is_usual = gamma == GAMMA_SRGB;
    if (is_usual && loader->srgb_light) return loader->srgb_light;
    double *light = NEW_ARRAY(&loader->scene->arena, double, 256);
    for (int i = 0; i < 256; i++) light[i] = gamma_decode(i / 255.0, gamma);
    if (is_usual) loader->srgb_light = light;
    return light;
}

static Shape *flat_polygon(const Loader *loader, const Outline *outline, const PlaneFit *plane) {
    Arena *arena = &loader->scene->arena;
    if (outline->count == 3 && loader->options->method == METHOD_AUTO)
        return triangle_new(arena, outline);
    const PlaneFit fit = plane ? *plane : outline_plane(outline);
    return magnitude(fit.n) > 0 ? polygon_new(arena, outline, &fit, loader->options->method) : NULL;
}

void load_face(const Loader *loader, const Outline *outline, const Shape *model, ShapeList *out) {
    int triangles[MOST_CLIPPED][3];
    const PlaneFit plane = outline->count > 3 ? outline_plane(outline) : (PlaneFit){0};
    const int count = outline->count > 3 ? cut_if_warped(outline, &plane, triangles) : 0;
    for (int i = 0; i < count || i == 0; i++) {
        Vec3 vertices[3], normals[3];
        Vec2 uvs[3];
        for (int k = 0; k < 3 && count; k++) {
            vertices[k] = outline->vertices[triangles[i][k]];
            if (outline->normals) normals[k] = outline->normals[triangles[i][k]];
            if (outline->uvs) uvs[k] = outline->uvs[triangles[i][k]];
        }
        const Outline piece = {vertices, outline->normals ? normals : NULL,
                               outline->uvs ? uvs : NULL, NULL, 3};
        Shape *shape = count ? flat_polygon(loader, &piece, NULL)
                             : flat_polygon(loader, outline, outline->count > 3 ? &plane : NULL);
        if (!shape) continue;
        *shape = (Shape){shape->type, model->material, model->name, model->order, model->line};
        PUSH(&loader->scene->arena, *out, shape);
    }
}

Shape *load_polygon(const Loader *loader, const Outline *outline, const Shape *model,
                    ShapeList *out) {
    if (outline->count == 3) return flat_polygon(loader, outline, NULL);
    const PlaneFit plane = outline_plane(outline);
    const double size = largest(box_size(outline_box(outline)));
    const double typed = clamp(TYPED_WARP, size / 1000, size * MOST_WARP);
    if (plane.warp <= typed) return flat_polygon(loader, outline, &plane);
    double distance = 0;
    const int stray = outline_stray(outline, &plane, typed, &distance);
    const char *problem = formatted(&loader->scene->scratch,
                                    "the polygon is not planar: vertex %d, " XYZ
                                    ", is at distance %.3g from its plane",
                                    stray, PARTS(outline->vertices[stray]), distance);
    if (distance > size * MOST_WARP)
        fail("%s; move it, or split the polygon into triangles", problem);
    const bool can_cut = !outline->next && outline->count <= MOST_CLIPPED;
    warning("%s; it is drawn %s", problem, can_cut ? "as triangles" : "in its mean plane");
    if (!can_cut) return flat_polygon(loader, outline, &plane);
    Vec2 uvs[MOST_CLIPPED]; // so that one image lies across all the triangles
    for (int i = 0; i < outline->count; i++)
        uvs[i] = blend_uvs(outline, plane.n, outline->vertices[i]);
    load_face(loader, &(Outline){outline->vertices, outline->normals, uvs, NULL, outline->count},
              model, out);
    return NULL;
}

Group *load_group(const Loader *loader, ShapeList members, bool is_part) {
    Scene *scene = loader->scene;
    return scene_add_group(scene, group_new(&scene->arena, members.items, members.count, is_part));
}
