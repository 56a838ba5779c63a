// The material libraries of OBJ files.
#include "base/file.h"
#include "base/number.h"
#include "load/obj.h"
#include "load/words.h"

typedef struct {
    Obj *obj;
    Words words;
    Material *material;
    Texture *texture;
    bool has_color, mirrors;
} Mtl;

ObjMaterial *obj_material(Obj *obj, const char *name) {
    ObjMaterial *material = names_find_exact(&obj->materials, name);
    if (!material) {
        material = NEW(&obj->loader->scene->arena, ObjMaterial);
        names_add(&obj->materials, name, material);
    }
    return material;
}

static double read_amount(Words *words, double most) {
    return require_range(words_number(words), "this value", 0, most);
}

// One number stands for all three.
static Color read_color(Words *words) {
    Color color = splat(read_amount(words, INFINITY));
    for (int c = 1; c < 3 && (c > 1 || words_on_line(words)); c++) {
        color.at[c] = read_amount(words, INFINITY);
    }
    return color;
}

static void skip_map_options(Words *words) {
    while (words_on_line(words) && *words->next == '-') {
        const bool takes_numbers = find_choice(words_word(words), "-o|-s|-t|-mm") >= 0;
        warning("the texture option %s is ignored", words->word);
        words_word(words);
        double value = 0;
        while (takes_numbers && words_on_line(words)) {
            const char *end = scan_number(words->next, &value);
            if (!end || !ends_word(*end)) break;
            words_word(words);
        }
    }
}

static void read_map(Mtl *mtl) {
    Loader *loader = mtl->obj->loader;
    skip_map_options(&mtl->words);
    const char *path = path_resolve(mtl->obj->scratch, mtl->words.path,
                                    words_rest(&mtl->words, mtl->obj->scratch));
    if (!load_finds(loader, path)) {
        warning("the texture %s is missing; Kd is used alone", path);
        return;
    }
    mtl->texture = NEW(&loader->scene->arena, Texture);
    *mtl->texture =
        (Texture){.type = TEXTURE_IMAGE, .size = 1, .picture = load_picture(loader, path)};
}

// What depends on several statements, which may come in any order.
static void finish_material(const Mtl *mtl) {
    Material *m = mtl->material;
    if (!m) return;
    m->diffuse = 1 - m->transmit;
    if (mtl->mirrors) m->reflect = m->specular;
    if (m->shininess == 0) m->specular = 0; // exporters mean no highlight, not one everywhere
    if (mtl->texture) mtl->texture->colors[0] = mtl->has_color ? m->color : splat(1);
    m->texture = mtl->texture;
}

static void begin_material(Mtl *mtl) {
    finish_material(mtl);
    ObjMaterial *named = obj_material(mtl->obj, words_rest(&mtl->words, mtl->obj->scratch));
    named->defined = true;
    named->material = DEFAULT_MATERIAL;
    named->material.ior = 1;
    *mtl = (Mtl){mtl->obj, mtl->words, .material = &named->material};
}

// The many other statements (Ka, bump maps and so on) have no term in the shader.
#define KEYWORDS "newmtl|kd|ks|ke|ns|ni|d|tr|illum|map_kd"
enum { NEWMTL, KD, KS, KE, NS, NI, DISSOLVE, TR, ILLUM, MAP_KD };

static void read_statement(Mtl *mtl) {
    Words *words = &mtl->words;
    Material *m = mtl->material;
    const int keyword = find_choice(words_word(words), KEYWORDS);
    if (keyword == NEWMTL) begin_material(mtl);
    if (keyword <= NEWMTL) return;
    if (!m) fail("\"%s\" comes before any material; put \"newmtl NAME\" above it", words->word);
    mtl->has_color |= keyword == KD;
    switch (keyword) {
    case KD: m->color = read_color(words); break;
    case KS: m->specular = dot(read_color(words), splat(1.0 / 3)); break;
    case KE: m->emission = read_color(words); break;
    case NS: m->shininess = read_amount(words, INFINITY); break;
    case NI: m->ior = max(read_amount(words, INFINITY), 1); break; // exporters write 0 for none
    case DISSOLVE: m->transmit = 1 - read_amount(words, 1); break;
    case TR: m->transmit = read_amount(words, 1); break;
    case ILLUM: mtl->mirrors = fabs(read_amount(words, INFINITY) - 5) <= 2; break; // 3 to 7 trace
    default: read_map(mtl);
    }
}

void obj_read_library(Obj *obj, const char *path) {
    Mtl mtl = {.obj = obj};
    words_begin(&mtl.words, path, load_text(obj->loader, path));
    for (; words_advance(&mtl.words); words_skip_line(&mtl.words)) read_statement(&mtl);
    finish_material(&mtl);
    words_end(&mtl.words);
}
