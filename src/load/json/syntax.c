// cJSON gives no reason for an error and no position for a node, and takes only strict JSON. So one
// pass first checks the text, rewrites it as strict JSON, and notes where each value begins.
#include "load/json/json.h"

typedef struct {
    Json *json;
    const char *next;
    Text strict;
    LIST(int) offsets;    // of each value (a member's is its key's), in the order written
    LIST(double) numbers; // that the nulls in `strict` stand for; NaN for a true null
    int nesting;
} Scanner;

typedef struct {
    int line, column;
} Position;

static Position position_of(const char *text, const char *at) {
    Position position = {1, 1};
    for (; text < at; text++) {
        if (*text == '\n') position = (Position){position.line + 1, 0};
        position.column += (*text & 0xC0) != 0x80;
    }
    return position;
}

static void locate_character(const void *context, char *out, size_t size) {
    const Scanner *in = context;
    const Position at = position_of(in->json->text, in->next);
    snprintf(out, size, "%s:%d:%d: ", in->json->path, at.line, at.column);
}

// A node's offset is kept in its `valueint`. Offsets rise, so they lead from the root to it.
static void locate_node(const void *context, char *out, size_t size) {
    const Json *json = context;
    const int offset = json->at->valueint;
    const Position at = position_of(json->text, json->text + offset);
    snprintf(out, size, "%s:%d:%d: ", json->path, at.line, at.column);
    for (const cJSON *node = json->root; node != json->at;) {
        const char *dot = node == json->root ? "" : ".";
        int index = 0;
        for (node = node->child; node->next && node->next->valueint <= offset; index++)
            node = node->next;
        const char *end = node == json->at ? ": " : "";
        const size_t used = strlen(out);
        if (node->string) snprintf(out + used, size - used, "%s%.60s%s", dot, node->string, end);
        if (!node->string) snprintf(out + used, size - used, "[%d]%s", index, end);
    }
}

static bool sees(const Scanner *in, const char *start) {
    return *in->next == *start && strncmp(in->next, start, strlen(start)) == 0;
}

static void skip_blanks(Scanner *in) {
    for (;;) {
        while (isspace((unsigned char)*in->next)) in->next++;
        if (sees(in, "\xC2\xA0")) { // a no-break space, as pasted from slides
            in->next += 2;
        } else if (sees(in, "//")) {
            in->next += strcspn(in->next, "\n");
        } else if (sees(in, "/*")) {
            const char *end = strstr(in->next + 2, "*/");
            if (!end) fail("this comment never ends; close it with */");
            in->next = end + 2;
        } else {
            return;
        }
    }
}

static void copy(Scanner *in, size_t length) {
    text_append(&in->strict, in->next, length);
    in->next += length;
}

static void refuse_quotes(const Scanner *in) {
    if (sees(in, "'")) fail("single quotes are not JSON; use straight double quotes (\")");
    if (sees(in, "\xE2\x80") && (in->next[2] & 0xF8) == 0x98) // ‘ ’ “ ” „ and their kin
        fail("this is a smart (curly) quote; use a straight double quote (\")");
}

static _Noreturn void fail_expected(const Scanner *in, const char *wanted) {
    refuse_quotes(in);
    if (sees(in, "#")) fail("expected %s; comments begin with //; colours need quotes", wanted);
    if (sees(in, "−")) fail("this is a typographic minus; use the plain one (-)");
    const size_t word = strcspn(in->next, " \t\n,:]}");
    if (!*in->next) fail("expected %s, but the file ends", wanted);
    fail("expected %s, but found %.*s", wanted, (int)clamp((double)word, 1, 30), in->next);
}

// The code of the \uXXXX at `c`, or -1.
static long escaped_code(const char *c) {
    char digits[5] = {0};
    if (c[0] != '\\' || c[1] != 'u' || strspn(c + 2, "0123456789abcdefABCDEF") < 4) return -1;
    return strtol(memcpy(digits, c + 2, 4), NULL, 16);
}

// In a path a lone backslash is Windows' separator, even before n or t.
static void scan_escape(Scanner *in, bool is_path) {
    const char *c = in->next;
    const long code = escaped_code(c);
    const bool is_pair = code >> 10 == 0xD800 >> 10 && escaped_code(c + 6) >> 10 == 0xDC00 >> 10;
    const bool is_letter = c[1] && strchr(is_path ? "\"\\/" : "\"\\/bfnrt", c[1]);
    if (code == 0) fail("\\u0000 cannot be part of a name or a path; remove it");
    if (code >> 11 == 0xD800 >> 11 && !is_pair)
        fail("\\u%04lx is only half of a character (a surrogate); write the character", code);
    if (code < 0 && !is_letter && !is_path)
        fail("this escape is not a character; for a backslash write \\\\");
    if (code < 0 && !is_letter) text_add(&in->strict, "\\");
    copy(in, is_pair ? 12 : code > 0 ? 6 : is_letter ? 2 : 1);
}

static void scan_string(Scanner *in, bool is_path) {
    const char *start = in->next;
    copy(in, 1);
    while (copy(in, strcspn(in->next, "\"\\\n")), *in->next == '\\') scan_escape(in, is_path);
    if (*in->next != '"') {
        in->next = start;
        fail("this string has no closing quote on its line; add a straight double quote (\")");
    }
    copy(in, 1);
}

// cJSON would copy each number to read it, and stop after 63 bytes, so it is given a null instead.
static void scan_literal(Scanner *in) {
    if (sees(in, "false") || sees(in, "true")) {
        copy(in, *in->next == 'f' ? 5 : 4);
        return;
    }
    double value = NAN;
    const char *end = sees(in, "null") ? in->next + 4 : scan_number(in->next, &value);
    if (!end) fail_expected(in, "a value (a number, \"text in quotes\", true, false, [ or {)");
    if (isinf(value)) fail("this number is too large; use one below %g", MAX_MAGNITUDE);
    if (*end && strchr("*/^(", *end) && end[1] != '/' && end[1] != '*')
        fail("an expression needs quotes, as in \"1/3\"");
    PUSH(in->strict.arena, in->numbers, value);
    text_add(&in->strict, "null");
    in->next = end;
}

static _Noreturn void fail_unclosed(const Scanner *in, const char *opener) {
    const Position at = position_of(in->json->text, opener);
    fail("a closing bracket is missing: add %c to close the %c at line %d, column %d",
         *opener == '{' ? '}' : ']', *opener, at.line, at.column);
}

// Returns whether the key names a file.
static bool scan_key(Scanner *in, const char *opener) {
    const char *key = in->next;
    if (is_digit(*key) && key[-1] == ',' && is_digit(key[-2])) {
        in->next--;
        fail("this looks like a decimal comma; write a point, as in 0.5");
    }
    if (*key == '{' && key > opener + 1) fail_unclosed(in, opener);
    if (*key != '"') fail_expected(in, "a key in double quotes");
    scan_string(in, false);
    const char *end = in->next;
    skip_blanks(in);
    if (*in->next != ':') {
        for (in->next = key; in->next < end; in->next++) refuse_quotes(in);
        fail("a colon is missing after this key; add \":\"");
    }
    copy(in, 1);
    skip_blanks(in);
    return strncasecmp(key, "\"file\"", 6) == 0 || strncasecmp(key, "\"$schema\"", 9) == 0;
}

static void scan_value(Scanner *in, bool is_path);

static void scan_container(Scanner *in) {
    const char *opener = in->next, closer = *opener == '{' ? '}' : ']';
    check_limit("the JSON nesting", ++in->nesting, MAX_JSON_NESTING);
    copy(in, 1);
    skip_blanks(in);
    for (bool first = true; *in->next != closer; first = false) {
        if (strchr("]}", *in->next)) fail_unclosed(in, opener); // the file's end, too
        if (!first) text_add(&in->strict, ",");
        PUSH(in->strict.arena, in->offsets, (int)(in->next - in->json->text));
        scan_value(in, closer == '}' && scan_key(in, opener));
        const char *value_end = in->next;
        skip_blanks(in);
        if (*in->next == ',') {
            in->next++;
            skip_blanks(in);
        } else if (*in->next == ':' && closer == ']') {
            fail_unclosed(in, opener);
        } else if (!strchr("]}", *in->next)) {
            if (!strchr("\"[{-.0123456789", *in->next))
                fail_expected(in, "a comma or a closing bracket");
            in->next = value_end;
            fail("a comma is missing; add \",\" here");
        }
    }
    copy(in, 1);
    in->nesting--;
}

static void scan_value(Scanner *in, bool is_path) {
    if (*in->next == '{' || *in->next == '[')
        scan_container(in);
    else if (*in->next == '"')
        scan_string(in, is_path);
    else
        scan_literal(in);
}

// Gives each node its offset and its number, taking them from the front of the scanner's lists.
static void complete(cJSON *node, Scanner *rest) {
    node->valueint = *rest->offsets.items++;
    if (cJSON_IsNull(node)) node->valuedouble = *rest->numbers.items++;
    if (cJSON_IsNull(node) && !isnan(node->valuedouble)) node->type = cJSON_Number;
    for (cJSON *child = node->child; child; child = child->next) complete(child, rest);
}

static Arena *tree_arena; // cJSON's hooks take no context
static void *allocate_in_tree(size_t size) {
    return size == sizeof(cJSON) ? NEW(tree_arena, cJSON) : arena_alloc(tree_arena, size, 1);
}
static void keep_in_tree(void *memory) { (void)memory; }

void json_parse(Json *json, Arena *arena, const char *path, const char *text) {
    *json = (Json){.path = path, .text = text, .parameters = {.arena = arena}};
    Scanner in = {.json = json, .next = text, .strict = {.arena = arena}};
    set_locator((Locator){locate_character, &in});
    skip_blanks(&in);
    if (!*in.next) fail("the file is empty; a scene begins with {\"objects\": [");
    if (*in.next != '{')
        fail("expected a JSON scene, which is an object in { } (NFF and OBJ need their "
             "extensions); for a course's own format, " CONVERT_IT,
             path);
    PUSH(arena, in.offsets, (int)(in.next - text));
    scan_container(&in);
    skip_blanks(&in);
    if (*in.next) fail("there is text after the scene; remove it, or an extra } before it");

    tree_arena = arena;
    cJSON_InitHooks(&(cJSON_Hooks){allocate_in_tree, keep_in_tree});
    cJSON *root = cJSON_Parse(in.strict.bytes);
    if (!root) fail("this is not valid JSON");
    complete(root, &(Scanner){.offsets = in.offsets, .numbers = in.numbers});
    arena_release(arena, in.strict.bytes);
    arena_release(arena, in.offsets.items);
    arena_release(arena, in.numbers.items);
    json->root = json->at = root;
    set_locator((Locator){locate_node, json});
}
