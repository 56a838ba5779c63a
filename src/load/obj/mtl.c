// The material libraries of OBJ files, as modelling programs write them.
#include "load/obj/obj.h"
#include "load/text/words.h"

typedef struct {
    Obj *obj;
    Words words;
    Material *material;
    // What the material's statements have said so far; they may come in any order.
    Texture *texture, map; // the map is its texture, once the picture has been read
    const char *map_path;
    Color filter;
    double dissolve, transparency, illum;
    bool has_color, has_filter, has_dissolve, has_alpha_map;
} Mtl;

ObjMaterial *obj_material(Obj *obj, const char *name) {
    ObjMaterial *material = names_find_exact(&obj->materials, name);
    if (!material) {
        material = NEW(obj->scratch, ObjMaterial);
        names_add(&obj->materials, name, material);
    }
    return material;
}

static double read_amount(Words *words, double most) {
    const double value = words_number(words), kept = clamp(value, 0, most);
    if (kept != value) warning("%g is out of range, so it is taken as %g", value, kept);
    return kept;
}

static bool number_follows(Words *words) {
    double value = 0;
    const char *end = words_on_line(words) ? scan_number(words->next, &value) : NULL;
    return end && ends_word(*end);
}

// One number stands for all three. Returns false, and leaves the colour, for a spectrum.
static bool read_color(Words *words, Color *color) {
    const bool is_xyz = words_take(words, "xyz");
    if (words_take(words, "spectral")) {
        warning("a spectral colour is not read, so this statement is skipped; give r g b");
        return false;
    }
    Color c = splat(read_amount(words, INFINITY));
    for (int i = 1; i < 3 && (i > 1 || words_on_line(words)); i++)
        *coord_of(&c, i) = read_amount(words, INFINITY);
    // From CIE XYZ to the primaries of sRGB.
    const Color rgb =
        vec3(dot(c, vec3(3.2406, -1.5372, -0.4986)), dot(c, vec3(-0.9689, 1.8758, 0.0415)),
             dot(c, vec3(0.0557, -0.2040, 1.0570)));
    *color = is_xyz ? upper(rgb, BLACK) : c;
    return true;
}

#define MAP_OPTIONS                                                                                \
    "-s|-o|-t|-mm|-blendu|-blendv|-bm|-boost|-cc|-clamp|-imfchan|-texres|-type|-colorspace"
enum { SCALE, OFFSET, TURBULENCE, RANGE };

// Reads an option and its values, if one comes next.
static bool read_map_option(Words *words, Texture *texture) {
    if (!words_take(words, MAP_OPTIONS)) return false;
    const int option = find_choice(words->word, MAP_OPTIONS);
    const char *name = choice_name(words->text.arena, MAP_OPTIONS, option);
    Vec3 values = splat(option == SCALE);
    for (int i = 0; option <= RANGE && i < 3 && (i == 0 || number_follows(words)); i++)
        *coord_of(&values, i) = words_number(words);
    if (option == SCALE) texture->repeat = (Vec2){values.x, values.y};
    if (option == OFFSET) texture->offset = (Vec2){values.x, values.y};
    if (option > RANGE) words_word(words);
    // Most of the rest only tune filtering or bump maps.
    const bool is_neutral = values.x == 0 && values.y == (option == RANGE);
    if (((option == TURBULENCE || option == RANGE) && !is_neutral) ||
        (strcmp(name, "-clamp") == 0 && strcmp(words->word, "on") == 0))
        warning("the texture option %s is ignored", name);
    return true;
}

// The file's name may have blanks or quotes, and options on either side of it.
static const char *read_map_name(Mtl *mtl, Texture *texture) {
    Words *words = &mtl->words;
    while (read_map_option(words, texture)) continue;
    char *name = words_rest(words, mtl->obj->scratch), *end = words->next;
    char *start = end - (end - words->word_start); // of the name, in the file's own text
    for (char *blank = strpbrk(name, " \t"); blank; blank = strpbrk(blank + 1, " \t")) {
        words->next = start + (blank - name);
        if (!read_map_option(words, texture)) continue;
        while (read_map_option(words, texture)) continue;
        *blank = '\0';
        return unquoted(name);
    }
    words->next = end;
    return unquoted(name);
}

static void load_map(void *context) {
    Mtl *mtl = context;
    mtl->map.image = load_picture(mtl->obj->loader, mtl->map_path);
    mtl->texture = COPY(&mtl->obj->loader->scene->arena, &mtl->map, 1);
}

static void read_map(Mtl *mtl) {
    Loader *loader = mtl->obj->loader;
    mtl->map = (Texture){TEXTURE_IMAGE, .size = 1, .repeat = {1, 1}};
    mtl->map.light = load_light_table(loader, GAMMA_SRGB);
    mtl->map_path = path_resolve(mtl->obj->scratch, mtl->words.path, read_map_name(mtl, &mtl->map));
    Error error;
    if (!load_finds(loader, mtl->map_path))
        warning("the texture %s is missing; Kd is used alone", mtl->map_path);
    else if (!attempt(load_map, mtl, &error))
        warning("%s; Kd is used alone", error.message + error.place_length);
}

// Exporters disagree on which way Tr runs, so d wins. None means a material to be invisible.
static double transmit_of(const Mtl *mtl) {
    const bool refracts = mtl->illum == 6 || mtl->illum == 7;
    const double clear = mtl->has_dissolve ? 1 - mtl->dissolve : mtl->transparency;
    if (clear < 1) return clear == 0 && refracts && mtl->has_filter ? largest(mtl->filter) : clear;
    if (mtl->has_alpha_map) return 0;
    if (mtl->has_dissolve || refracts || mtl->material->ior > 1) return 1;
    warning("\"%.60s\" has Tr 1, which is taken as opaque; for a clear material write d 0",
            mtl->material->name);
    return 0;
}

static void finish_material(const Mtl *mtl) {
    Material *m = mtl->material;
    if (!m) return;
    m->transmit = min(transmit_of(mtl), 1);
    m->diffuse = 1 - m->transmit;
    if ((mtl->illum == 6 || mtl->illum == 7) && mtl->has_filter && !is_black(mtl->filter))
        m->tint = scale(mtl->filter, 1 / largest(mtl->filter));
    if (mtl->illum >= 3 && mtl->illum <= 7) m->reflect = m->specular;
    if (m->shininess == 0) m->specular = BLACK; // exporters mean no highlight, not one everywhere
    // Maya writes Kd 0 when a texture takes its place.
    if (mtl->texture) mtl->texture->colors[0] = mtl->has_color ? m->color : WHITE;
    m->texture = mtl->texture;
}

static void begin_material(Mtl *mtl) {
    finish_material(mtl);
    const char *name = unquoted(words_rest(&mtl->words, mtl->obj->scratch));
    Material *material = scene_add_material(mtl->obj->loader->scene, &DEFAULT_MATERIAL);
    material->ior = 1;
    material->name = formatted(&mtl->obj->loader->scene->arena, "%s", name);
    obj_material(mtl->obj, name)->material = material;
    *mtl = (Mtl){mtl->obj, mtl->words, .material = material};
}

// The many other statements (Ka, sharpness and so on) have no term in the shader.
#define KEYWORDS                                                                                   \
    "newmtl|kd|ks|ke|tf|ns|ni|d|tr|illum|map_kd|map_d|map_ks|map_ke|map_ns|map_bump|bump|disp|"    \
    "decal|refl|norm"
#define NOT_DRAWN "is not drawn; of the maps only map_Kd is, without alpha"
enum { NEWMTL, KD, KS, KE, TF, NS, NI, DISSOLVE, TR, ILLUM, MAP_KD, MAP_D };

static void read_statement(Mtl *mtl) {
    Words *words = &mtl->words;
    Material *m = mtl->material;
    const int keyword = find_choice(words_word(words), KEYWORDS);
    if (keyword == NEWMTL) begin_material(mtl);
    if (keyword <= NEWMTL) return;
    if (!m) fail("\"%s\" comes before any material; put \"newmtl NAME\" above it", words->word);
    mtl->has_alpha_map |= keyword == MAP_D;
    switch (keyword) {
    case KD: mtl->has_color = read_color(words, &m->color) && !is_black(m->color); break;
    case KS:
        if (read_color(words, &m->specular)) m->specular = splat(dot(m->specular, WHITE) / 3);
        break;
    case KE: read_color(words, &m->emission); break;
    case TF: mtl->has_filter |= read_color(words, &mtl->filter); break;
    case NS: m->shininess = read_amount(words, INFINITY); break;
    case NI: m->ior = max(read_amount(words, INFINITY), 1); break; // exporters write 0 for none
    case DISSOLVE:
        if (words_take(words, "-halo")) warning("-halo is not drawn; d is used alone");
        mtl->dissolve = read_amount(words, 1);
        mtl->has_dissolve = true;
        break;
    case TR: mtl->transparency = read_amount(words, 1); break;
    case ILLUM: mtl->illum = read_amount(words, INFINITY); break;
    case MAP_KD: read_map(mtl); break;
    default: obj_warn_once(mtl->obj, formatted(mtl->obj->scratch, "%s " NOT_DRAWN, words->word));
    }
}

void obj_read_library(Obj *obj, const char *path) {
    Mtl mtl = {.obj = obj};
    words_begin(&mtl.words, path, load_text(obj->loader, path));
    for (; words_advance(&mtl.words); words_skip_line(&mtl.words)) read_statement(&mtl);
    finish_material(&mtl);
    words_end(&mtl.words);
}
