// Making a theory's mistakes, with rt's own tracer, at one pixel after another.
#include "diagnose/lab.h"

enum { EDGE_CONTRAST = 6, MOST_SCANNED_SAMPLES = 60000 };

typedef struct Memo {
    size_t size; // a power of 2. A newer pixel takes an older one's place.
    struct Remembered {
        uint32_t check;
        Bytes bytes;
    } * pixels;
} Memo;

Memo *memo_new(Arena *arena, bool for_a_class) {
    const size_t size = for_a_class ? 1 << 23 : 1 << 16;
    return COPY(arena, (&(Memo){size, NEW_ARRAY(arena, struct Remembered, size)}), 1);
}

static bool turned(const Lab *lab, int knob) { return lab->knobs[knob].row != NULL; }
static double factor(const Lab *lab, int knob) {
    return turned(lab, knob) ? lab->knobs[knob].value : 1;
}

static void edit_surface(void *context, Surface *at, int depth) {
    Lab *lab = context;
    Material *k = &lab->materials[depth];
    *k = *at->material;
    at->material = k;
    if (!k->has_ambient) k->ambient = scale(at->color, k->diffuse);
    k->ambient = scale(k->ambient, factor(lab, AMBIENT));
    k->has_ambient = true;
    k->diffuse *= factor(lab, DIFFUSE);
    k->specular = scale(k->specular, factor(lab, SPECULAR));
    k->shininess *= factor(lab, SHININESS);
    k->reflect = scale(k->reflect, factor(lab, REFLECT));
    at->tint = scale(at->tint, factor(lab, TRANSMIT));
    if (turned(lab, INDEX))
        at->eta = lab->knobs[INDEX].value > 0 ? 1 / k->ior : pow(at->eta, lab->knobs[INDEX].value);
    lab->lit = at;
    if (turned(lab, VIEWER)) lab->unviewed = *k;
    if (!turned(lab, NORMALS)) return;
    // Either as bytes, or as light that is then encoded.
    *k = (Material){.emission = scale(add(at->n, WHITE), 0.5)};
    for (int c = 0; c < 3 && (int)lab->knobs[NORMALS].value % 2; c++)
        *coord_of(&k->emission, c) = gamma_decode(coord(k->emission, c), lab->scene.settings.gamma);
}

static void edit_light(void *context, Illumination *light) {
    Lab *lab = context;
    const double number = (double)(light->source - lab->scene.lights.items) + 1;
    const Mistake reversed = lab->knobs[LIGHT_REVERSED], falloff = lab->knobs[FALLOFF];
    if (turned(lab, FALLOFF) && light->distance < INFINITY) {
        const int n = falloff.row->variant ? falloff.row->variant + 4 : (int)falloff.value - 1;
        const double c = falloff.value;
        Light other = *light->source;
        other.capped = n == 3;
        other.falloff =
            (Vec3[]){BLACK,         vec3(0, 1, 0), vec3(0, 0, 1), other.falloff, other.falloff,
                     vec3(1, c, 0), vec3(1, 0, c), vec3(0, c, 0), vec3(0, 0, c)}[n];
        light->I = scale(light->I, light_falloff(&other, light->distance) /
                                       light_falloff(light->source, light->distance));
    }
    light->I = scale(light->I, lab->knobs[LIGHT_OFF].value == number ? 0 : factor(lab, STRENGTH));
    if (reversed.row && (reversed.value == 0 || reversed.value == number))
        light->l = negate(light->l);
    if (turned(lab, ENDLESS)) light->distance = INFINITY;
    if (!turned(lab, VIEWER)) return;
    // The highlight is worked out here from other vectors, and given to the shader as a constant.
    const bool is_unit = lab->knobs[VIEWER].row->variant;
    Surface at = *lab->lit;
    at.material = &lab->unviewed;
    at.d = is_unit ? unit(sub(at.x, lab->scene.camera.eye)) : sub(at.x, lab->scene.camera.eye);
    const Vec3 l = scale(light->l, is_unit || light->distance == INFINITY ? 1 : light->distance);
    Material *k = &lab->materials[lab->tracer->depth];
    k->specular = specular_term(lab->scene.settings.highlight, &at, l);
    k->shininess = 0;
}

static void edit_scene(Lab *lab) {
    Scene *scene = &lab->scene;
    Settings *settings = &scene->settings;
    const Mistake *knobs = lab->knobs;
    *scene = *lab->question->scene;
    scene->camera.pixel.u *= factor(lab, ZOOM) * factor(lab, STRETCH);
    scene->camera.pixel.v *= factor(lab, ZOOM);
    scene->camera.center.u += 0.5 * step_x(knobs[HALF_PIXEL].value);
    scene->camera.center.v += 0.5 * step_y(knobs[HALF_PIXEL].value);
    if (knobs[ONE_RAY].row || lab->hasty) settings->aa = AA_OFF;
    if (knobs[TRANSMIT].row && knobs[TRANSMIT].row->variant && settings->shadows != SHADOWS_NONE)
        settings->shadows = SHADOWS_OPAQUE;
    if (knobs[SHADOWS].row) settings->shadows = (Shadows)knobs[SHADOWS].value;
    if (knobs[HIGHLIGHT].row) settings->highlight = (Highlight)(knobs[HIGHLIGHT].value - 1);
    if (knobs[DEPTH].row) settings->depth = (int)knobs[DEPTH].value;
    if (knobs[NORMALS].value > 2) scene->background[0] = scene->background[1] = BLACK;
    // Rays that cannot show are not worth tracing, and would multiply at a greater depth.
    settings->cutoff = max(settings->cutoff, 1e-3);
    if (!lab->tracer) {
        lab->tracer = tracer_new(lab->arena, scene);
        film_init(&lab->film, lab->arena, scene);
    }
    lab->tracer->editor = (Editor){edit_surface, edit_light, lab};
    lab->tracer->search.absent =
        knobs[ABSENT].row ? lab->suspects[(int)knobs[ABSENT].value - 1] : NULL;
    memset(lab->tracer->blockers, 0, sizeof lab->tracer->blockers);
}

static double recoded(const Lab *lab, double byte) {
    const double own = lab->question->scene ? lab->question->scene->settings.gamma : GAMMA_SRGB;
    const double change = lab->knobs[GAMMA].value;
    double value = clamp(byte / 255, 0, 1);
    if (turned(lab, LIGHT_GAIN))
        value = gamma_encode(min(gamma_decode(value, own) * factor(lab, LIGHT_GAIN), 1), own);
    if (change > 0) value = gamma_decode(value, GAMMAS[gamma_from(change)]);
    if (change > 0) value = gamma_encode(value, GAMMAS[gamma_to(change)]);
    return 255 * min(value * factor(lab, BYTE_GAIN), 1);
}

static uint64_t mixed(uint64_t a, uint64_t b) {
    return random_bits(&(Random){random_bits(&(Random){a}) ^ b});
}

void lab_assume(Lab *lab, const Theory *theory, bool hasty) {
    memset(lab->knobs, 0, sizeof lab->knobs);
    lab->hasty = hasty;
    // A hasty trial renders even an unedited scene, so that all theories lack anti-aliasing alike.
    lab->renders = hasty && is_smoothed(lab);
    lab->key = 0;
    for (const Mistake *mistake = theory->of; mistake < theory->of + theory->count; mistake++) {
        const int knob = mistake->row->knob;
        lab->knobs[knob] = *mistake;
        if (knob <= ACNE) continue;
        lab->renders = true;
        lab->key += mixed((uint64_t)(mistake->row - HYPOTHESES),
                          knob == ABSENT ? lab->suspects[(int)mistake->value - 1]->order
                                         : (uint64_t)(int64_t)(mistake->value * 0x1p32));
    }
    if (lab->renders) edit_scene(lab);
    const bool recodes = turned(lab, GAMMA) || turned(lab, BYTE_GAIN) || turned(lab, LIGHT_GAIN);
    for (int byte = 0; byte < 256; byte++) {
        lab->low[byte] = recodes ? recoded(lab, byte - 0.5) : byte - 0.5;
        lab->high[byte] = recodes ? recoded(lab, byte + 1) : byte + 0.5;
    }
    lab->high[255] = 255; // it was clipped, so it may have been any brighter
}

bool is_on_edge_of(const Image *image, int x, int y) {
    const uint8_t *middle = image_nearest(image, x, y);
    for (int i = 1; i < 9; i += 2)
        if (pixel_error(middle, image_nearest(image, x + i % 3 - 1, y + i / 3 - 1)) > EDGE_CONTRAST)
            return true;
    return false;
}

static void render_at(Lab *lab, int x, int y, bool on_edge, uint8_t rgb[3]) {
    const int grid = on_edge ? closest_grid(&lab->scene) : AA_OFF;
    const Memo *memo = lab->question->memo;
    const uint64_t key = mixed(lab->key, (uint64_t)grid << 40 | (uint64_t)y << 20 | (uint64_t)x);
    struct Remembered *old = &memo->pixels[key & (memo->size - 1)];
    lab->samples += (uint64_t)(grid * grid);
    if (old->check != (key >> 32 | 1))
        *old = (struct Remembered){(uint32_t)(key >> 32 | 1),
                                   sample_pixel(&lab->film, lab->tracer, x, y, grid)};
    for (int c = 0; c < 3; c++) rgb[c] = on_white(channel(old->bytes, c), channel(old->bytes, 3));
}

// The bytes before any change of gamma or brightness. What is shifted in could be anything.
static bool bytes_at(Lab *lab, int x, int y, uint8_t rgb[3]) {
    const int layout = (int)lab->knobs[LAYOUT].value, W = lab->a->width, H = lab->a->height;
    const double shift = lab->knobs[SHIFT].value;
    const int from_x = (layout & 2 ? W - 1 - x : x) - step_x(shift);
    const int from_y = (layout & 1 ? H - 1 - y : y) - step_y(shift);
    if (from_x < 0 || from_y < 0 || from_x >= W || from_y >= H) return false;
    uint8_t own[3];
    const bool is_smooth = lab->renders && lab->scene.settings.aa != AA_OFF;
    if (lab->renders) render_at(lab, from_x, from_y, is_smooth && is_on_edge_of(lab->b, x, y), own);
    const uint8_t *pixel = lab->renders ? own : image_pixel(lab->a, from_x, from_y);
    for (int c = 0; c < 3; c++) rgb[c] = pixel[turned(lab, SWAP) ? 2 - c : c];
    return true;
}

void predict(Lab *lab, int x, int y, uint8_t rgb[3]) {
    const bool known = bytes_at(lab, x, y, rgb);
    for (int c = 0; c < 3; c++)
        rgb[c] = known ? (uint8_t)(lab->low[rgb[c]] + 0.99) : image_nearest(lab->b, x, y)[c];
}

double error_at(Lab *lab, int x, int y) {
    uint8_t rgb[3];
    if (!bytes_at(lab, x, y, rgb)) return 0;
    const uint8_t *given = image_nearest(lab->b, x, y);
    double error = 0;
    for (int c = 0; c < 3; c++)
        error = max(error, max(lab->low[rgb[c]] - given[c], given[c] - lab->high[rgb[c]]));
    return error;
}

static uint64_t common_factor(uint64_t a, uint64_t b) { return b ? common_factor(b, a % b) : a; }

// Pixels are visited in one fixed, scattered order, so that a class's pictures share their probes.
void draw_probes(Lab *lab, Probes *probes) {
    const uint64_t area = image_area(lab->b), width = (uint64_t)lab->b->width, start = lab->samples;
    uint64_t stride = (uint64_t)((double)area * 0.618) | 1, scanned = 0;
    while (common_factor(stride, area) > 1) stride++;
    double seen[4] = {0};
    probes->count = 0;
    for (uint64_t i = 0; scanned < area && lab->samples - start < MOST_SCANNED_SAMPLES;
         i = (i + stride) % area) {
        Probe probe = {(int)(i % width), (int)(i / width), .weight = 0};
        probe.differs = error_at(lab, probe.x, probe.y) > lab->tolerance;
        probe.kind = 2 * probe.differs + is_on_edge_of(lab->b, probe.x, probe.y);
        if (seen[probe.kind]++ < PROBES_OF_A_KIND) probes->items[probes->count++] = probe;
        if (++scanned > MOST_SCANNED_SAMPLES && seen[2] + seen[3] > 2 * PROBES_OF_A_KIND) break;
    }
    FOR_EACH (probe, *probes) {
        const double alike = seen[probe->kind];
        probe->weight = alike / min(alike, PROBES_OF_A_KIND) * (double)area / (double)scanned;
    }
    probes->differing = (seen[2] + seen[3]) * (double)area / (double)scanned;
}
