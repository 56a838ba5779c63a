// A student's ray tracer, in floats, that makes mistakes on request. It shares no code with rt.
//   tracer WIDTH HEIGHT [MISTAKE[=NUMBER]]... <scene >picture.ppm
// The scene is a list of numbers, which test_diagnosis.py writes.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    float x, y, z;
} V;

// A radius of 0 is the floor, y = 0.
typedef struct {
    V center, color;
    float radius, specular, shininess, reflect, transmit, ior;
} Ball;

typedef struct {
    V position;
    float strength;
} Lamp;

static Ball balls[16];
static Lamp lamps[4];
static int ball_count, lamp_count, blinn;
static V eye, sky;
static float fov, ambient;
static char **mistakes;

static float asked(const char *name, float otherwise) {
    for (char **m = mistakes; *m; m++) {
        const size_t length = strcspn(*m, "=");
        if (strlen(name) == length && strncmp(*m, name, length) == 0)
            return (*m)[length] ? strtof(*m + length + 1, NULL) : 1;
    }
    return otherwise;
}

static int makes(const char *name) { return asked(name, 0) != 0; }

static V plus(V a, V b, float s) { return (V){a.x + s * b.x, a.y + s * b.y, a.z + s * b.z}; }
static V times(V a, float s) { return (V){s * a.x, s * a.y, s * a.z}; }
static float inner(V a, V b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static V normalise(V a) { return times(a, 1 / sqrtf(inner(a, a))); }
static V outer(V a, V b) {
    return (V){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static int roots(const Ball *ball, V p, V d, float t[2]) {
    if (ball - balls == (int)asked("absent", -1)) return 0;
    t[0] = -p.y / d.y;
    if (ball->radius == 0) return 1;
    const V to = plus(ball->center, p, -1);
    const float middle = inner(to, d);
    const V off = plus(to, d, -middle);
    const float square = ball->radius * ball->radius - inner(off, off);
    t[0] = middle - sqrtf(square);
    t[1] = middle + sqrtf(square);
    return square > 0 ? 2 : 0;
}

static float let_through(V p, V l, float far) {
    float share = 1, t[2];
    for (int i = 0; i < ball_count && !makes("no_shadows"); i++) {
        for (int k = roots(&balls[i], p, l, t); k-- > 0;) {
            if (t[k] > 0 && (t[k] < far || makes("endless_shadows")))
                share *= makes("opaque_shadows") ? 0 : balls[i].transmit;
        }
    }
    return share;
}

static V lamplight(const Ball *ball, V x, V n, V d, float lift) {
    V sum = {0, 0, 0};
    for (int i = 0; i < lamp_count; i++) {
        const V to = plus(lamps[i].position, x, -1);
        const float far = sqrtf(inner(to, to));
        const V l = times(to, (i == (int)asked("reversed", -1) ? -1.0F : 1.0F) / far);
        if (inner(n, l) <= 0 || i == (int)asked("unlit", -1)) continue;
        const float cosine = blinn != makes("other_highlight")
                                 ? inner(n, normalise(plus(l, d, -1)))
                                 : inner(plus(d, n, -2 * inner(d, n)), l);
        const float shine =
            asked("specular", 1) * ball->specular * powf(fmaxf(cosine, 0), ball->shininess);
        const float power = lamps[i].strength * let_through(plus(x, n, lift), l, far) /
                            (1 + asked("falloff", 0) * far * far);
        sum = plus(sum,
                   plus((V){shine, shine, shine}, ball->color, asked("diffuse", 1) * inner(n, l)),
                   power);
    }
    return sum;
}

static V look(V p, V d, int depth) {
    if (depth > (int)asked("depth", 5)) return (V){0, 0, 0};
    const Ball *ball = NULL;
    float nearest = INFINITY, t[2];
    for (int i = 0; i < ball_count; i++) {
        for (int k = roots(&balls[i], p, d, t); k-- > 0;) {
            if (t[k] > 0 && t[k] < nearest) nearest = t[k], ball = &balls[i];
        }
    }
    if (!ball) return sky;
    const V x = plus(p, d, nearest);
    V n = ball->radius > 0 ? normalise(plus(x, ball->center, -1)) : (V){0, 1, 0};
    const int inside = inner(n, d) > 0;
    n = times(n, inside ? -1 : 1);
    if (makes("normals")) return plus((V){0.5F, 0.5F, 0.5F}, n, 0.5F);
    const float lift = 1e-4F * (1 + nearest / 8), cosine = -inner(n, d);
    const float fill = ambient * asked("ambient", makes("ambient_each") ? (float)lamp_count : 1);
    V light = plus(lamplight(ball, x, n, d, makes("acne") ? 0 : lift), ball->color, fill);
    float mirror = ball->reflect * asked("mirror", 1);
    if (ball->transmit > 0) {
        const float eta = inside != makes("inverted") ? ball->ior : 1 / ball->ior;
        const float square = 1 - eta * eta * (1 - cosine * cosine);
        if (square < 0) {
            mirror += ball->transmit;
        } else if (!makes("no_refraction")) {
            const V bent = normalise(plus(times(d, eta), n, eta * cosine - sqrtf(square)));
            light = plus(light, look(plus(x, n, -lift), bent, depth + 1), ball->transmit);
        }
    }
    if (mirror == 0) return light;
    return plus(light, look(plus(x, n, lift), normalise(plus(d, n, 2 * cosine)), depth + 1),
                mirror);
}

static float number(void) {
    char word[64];
    if (scanf("%63s", word) != 1) exit(2);
    return strtof(word, NULL);
}

static V triple(void) {
    const float x = number(), y = number();
    return (V){x, y, number()};
}

static void read_scene(void) {
    eye = triple();
    sky = triple();
    fov = number();
    ambient = number();
    blinn = (int)number();
    lamp_count = (int)number();
    for (Lamp *lamp = lamps; lamp < lamps + lamp_count; lamp++) {
        lamp->position = triple();
        lamp->strength = number();
    }
    ball_count = (int)number();
    for (Ball *b = balls; b < balls + ball_count; b++) {
        b->center = triple();
        b->color = triple();
        float *const rest[] = {&b->radius,  &b->specular, &b->shininess,
                               &b->reflect, &b->transmit, &b->ior};
        for (int i = 0; i < 6; i++) *rest[i] = number();
    }
}

static void put(float light) {
    const float v = fminf(fmaxf(light, 0), 1);
    const float srgb = v < 0.0031308F ? 12.92F * v : 1.055F * powf(v, 1 / 2.4F) - 0.055F;
    putchar((int)(255 * (makes("linear") ? v : srgb) + (makes("round_down") ? 0 : 0.5F)));
}

int main(int argc, char **argv) {
    if (argc < 3) return 2;
    const int width = (int)strtol(argv[1], NULL, 10), height = (int)strtol(argv[2], NULL, 10);
    mistakes = argv + 3;
    read_scene();
    const V forward = normalise(times(eye, -1)), right = normalise(outer(forward, (V){0, 1, 0}));
    const V up = outer(right, forward);
    const float aspect = (float)width / (float)height, aim = makes("corner") ? 0 : 0.5F;
    const float half =
        tanf(asked("fov", fov) * 3.14159265F / 360) / (makes("fov_across") ? aspect : 1);
    printf("P6\n%d %d\n255\n", width, height);
    for (int i = 0; i < width * height; i++) {
        const int x = i % width + makes("shift"),
                  y = makes("flipped") ? height - 1 - i / width : i / width;
        const float u =
            (2 * ((float)x + aim) / (float)width - 1) * half * (makes("no_aspect") ? 1 : aspect);
        const float v = (1 - 2 * ((float)y + aim) / (float)height) * half;
        const V c =
            look(eye, normalise(plus(plus(forward, right, makes("mirrored") ? -u : u), up, v)), 1);
        put(makes("bgr") ? c.z : c.x);
        put(c.y);
        put(makes("bgr") ? c.x : c.z);
    }
    return 0;
}
