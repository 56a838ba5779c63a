// cJSON gives no reason for an error and no position for a node, and takes only strict JSON. So one
// pass first checks the text, rewrites it as strict JSON, and notes where each value begins.
#include "load/json/json.h"

typedef struct {
    Json *json;
    const char *next;
    Text strict;
    LIST(int) offsets; // of each value (a member's is its key's), in the order written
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
    const Scanner *scanner = context;
    const Position at = position_of(scanner->json->text, scanner->next);
    snprintf(out, size, "%s:%d:%d: ", scanner->json->path, at.line, at.column);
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

static bool sees(const Scanner *scanner, const char *start) {
    return *scanner->next == *start && strncmp(scanner->next, start, strlen(start)) == 0;
}

static void skip_blanks(Scanner *scanner) {
    for (;;) {
        while (isspace((unsigned char)*scanner->next)) scanner->next++;
        if (sees(scanner, "\xC2\xA0")) { // a no-break space, as pasted from slides
            scanner->next += 2;
        } else if (sees(scanner, "//")) {
            scanner->next += strcspn(scanner->next, "\n");
        } else if (sees(scanner, "/*")) {
            const char *end = strstr(scanner->next + 2, "*/");
            if (!end) fail("this comment never ends; close it with */");
            scanner->next = end + 2;
        } else {
            return;
        }
    }
}

static void copy(Scanner *scanner, size_t length) {
    text_append(&scanner->strict, scanner->next, length);
    scanner->next += length;
}

static void refuse_quotes(const Scanner *scanner) {
    if (sees(scanner, "'")) fail("single quotes are not JSON; use straight double quotes (\")");
    if (sees(scanner, "\xE2\x80") && (scanner->next[2] & 0xF8) == 0x98) // ‘ ’ “ ” „ and their kin
        fail("this is a smart (curly) quote; use a straight double quote (\")");
}

static _Noreturn void fail_expected(const Scanner *scanner, const char *wanted) {
    refuse_quotes(scanner);
    if (sees(scanner, "#"))
        fail("expected %s; comments begin with //; colours need quotes", wanted);
    if (sees(scanner, "−")) fail("this is a typographic minus; use the plain one (-)");
    const size_t word = strcspn(scanner->next, " \t\n,:]}");
    if (!*scanner->next) fail("expected %s, but the file ends", wanted);
    fail("expected %s, but found %.*s", wanted, (int)clamp((double)word, 1, 30), scanner->next);
}

// The code of the \uXXXX at `c`, or -1.
static long escaped_code(const char *c) {
    char digits[5] = {0};
    if (c[0] != '\\' || c[1] != 'u' || strspn(c + 2, "0123456789abcdefABCDEF") < 4) return -1;
    return strtol(memcpy(digits, c + 2, 4), NULL, 16);
}

// In a path a lone backslash is Windows' separator, even before n or t.
static void scan_escape(Scanner *scanner, bool is_path) {
    const char *c = scanner->next;
    const long code = escaped_code(c);
    const bool is_pair = code >> 10 == 0xD800 >> 10 && escaped_code(c + 6) >> 10 == 0xDC00 >> 10;
    const bool is_letter = c[1] && strchr(is_path ? "\"\\/" : "\"\\/bfnrt", c[1]);
    if (code == 0) fail("\\u0000 cannot be part of a name or a path; remove it");
    if (code >> 11 == 0xD800 >> 11 && !is_pair)
        fail("\\u%04lx is only half of a character (a surrogate); write the character", code);
    if (code < 0 && !is_letter && !is_path)
        fail("this escape is not a character; for a backslash write \\\\");
    if (code < 0 && !is_letter) text_add(&scanner->strict, "\\");
    copy(scanner, is_pair ? 12 : code > 0 ? 6 : is_letter ? 2 : 1);
}

static void scan_string(Scanner *scanner, bool is_path) {
    const char *start = scanner->next;
    copy(scanner, 1);
    while (copy(scanner, strcspn(scanner->next, "\"\\\n")), *scanner->next == '\\')
        scan_escape(scanner, is_path);
    if (*scanner->next != '"') {
        scanner->next = start;
        fail("this string has no closing quote on its line; add a straight double quote (\")");
    }
    copy(scanner, 1);
}

static void scan_literal(Scanner *scanner) {
    enum { LONGEST_COPIED = 40 }; // cJSON stops reading a number after 63 bytes
    double value = 0;
    const char *end = scan_number(scanner->next, &value);
    if (!end) {
        if (!sees(scanner, "false") && !sees(scanner, "true") && !sees(scanner, "null"))
            fail_expected(scanner, "a value (a number, \"text in quotes\", true, false, [ or {)");
        copy(scanner, *scanner->next == 'f' ? 5 : 4);
        return;
    }
    const int length = (int)(end - scanner->next);
    if (!isfinite(value))
        fail("the number %.*s is too large; use one below %g", (int)min(length, LONGEST_COPIED),
             scanner->next, MAX_MAGNITUDE);
    if (*end && strchr("*/^(", *end) && end[1] != '/' && end[1] != '*')
        fail("an expression needs quotes, as in \"1/3\"");
    if (length <= LONGEST_COPIED && !strchr("+.", *scanner->next)) {
        copy(scanner, (size_t)length);
    } else {
        text_printf(&scanner->strict, "%.17g", value);
        scanner->next = end;
    }
}

static _Noreturn void fail_unclosed(const Scanner *scanner, const char *opener) {
    const Position at = position_of(scanner->json->text, opener);
    fail("a closing bracket is missing: add %c to close the %c at line %d, column %d",
         *opener == '{' ? '}' : ']', *opener, at.line, at.column);
}

// Returns whether the key names a file.
static bool scan_key(Scanner *scanner, const char *opener) {
    const char *key = scanner->next;
    if (is_digit(*key) && key[-1] == ',' && is_digit(key[-2])) {
        scanner->next--;
        fail("this looks like a decimal comma; write a point, as in 0.5");
    }
    if (*key == '{' && key > opener + 1) fail_unclosed(scanner, opener);
    if (*key != '"') fail_expected(scanner, "a key in double quotes");
    scan_string(scanner, false);
    const char *end = scanner->next;
    skip_blanks(scanner);
    if (*scanner->next != ':') {
        for (scanner->next = key; scanner->next < end; scanner->next++) refuse_quotes(scanner);
        fail("a colon is missing after this key; add \":\"");
    }
    copy(scanner, 1);
    skip_blanks(scanner);
    return strncasecmp(key, "\"file\"", 6) == 0 || strncasecmp(key, "\"$schema\"", 9) == 0;
}

static void scan_value(Scanner *scanner, bool is_path);

static void scan_container(Scanner *scanner) {
    const char *opener = scanner->next, closer = *opener == '{' ? '}' : ']';
    check_limit("the JSON nesting", ++scanner->nesting, MAX_JSON_NESTING);
    copy(scanner, 1);
    skip_blanks(scanner);
    for (bool first = true; *scanner->next != closer; first = false) {
        if (strchr("]}", *scanner->next)) fail_unclosed(scanner, opener); // the file's end, too
        if (!first) text_add(&scanner->strict, ",");
        PUSH(scanner->strict.arena, scanner->offsets, (int)(scanner->next - scanner->json->text));
        scan_value(scanner, closer == '}' && scan_key(scanner, opener));
        const char *value_end = scanner->next;
        skip_blanks(scanner);
        if (*scanner->next == ',') {
            scanner->next++;
            skip_blanks(scanner);
        } else if (*scanner->next == ':' && closer == ']') {
            fail_unclosed(scanner, opener);
        } else if (!strchr("]}", *scanner->next)) {
            if (!strchr("\"[{-.0123456789", *scanner->next))
                fail_expected(scanner, "a comma or a closing bracket");
            scanner->next = value_end;
            fail("a comma is missing; add \",\" here");
        }
    }
    copy(scanner, 1);
    scanner->nesting--;
}

static void scan_value(Scanner *scanner, bool is_path) {
    if (*scanner->next == '{' || *scanner->next == '[')
        scan_container(scanner);
    else if (*scanner->next == '"')
        scan_string(scanner, is_path);
    else
        scan_literal(scanner);
}

static const int *store_offsets(cJSON *node, const int *next) {
    node->valueint = *next++;
    for (cJSON *child = node->child; child; child = child->next) next = store_offsets(child, next);
    return next;
}

static Arena *tree_arena; // cJSON's hooks take no context
static void *allocate_in_tree(size_t size) { return arena_alloc(tree_arena, 1, size); }
static void keep_in_tree(void *memory) { (void)memory; }

void json_parse(Json *json, Arena *arena, const char *path, const char *text) {
    *json = (Json){.path = path, .text = text, .parameters = {.arena = arena}};
    Scanner scanner = {.json = json, .next = text, .strict = {.arena = arena}};
    set_locator((Locator){locate_character, &scanner});
    skip_blanks(&scanner);
    if (!*scanner.next) fail("the file is empty; a scene begins with {\"objects\": [");
    if (*scanner.next != '{')
        fail("expected a JSON scene, which is an object in { } (NFF and OBJ need their "
             "extensions); for a course's own format, " CONVERT_IT,
             path);
    PUSH(arena, scanner.offsets, (int)(scanner.next - text));
    scan_container(&scanner);
    skip_blanks(&scanner);
    if (*scanner.next) fail("there is text after the scene; remove it, or an extra } before it");

    tree_arena = arena;
    cJSON_InitHooks(&(cJSON_Hooks){allocate_in_tree, keep_in_tree});
    cJSON *root = cJSON_Parse(scanner.strict.bytes);
    if (!root) fail("this is not valid JSON");
    store_offsets(root, scanner.offsets.items);
    arena_release(arena, scanner.strict.bytes);
    arena_release(arena, scanner.offsets.items);
    json->root = json->at = root;
    set_locator((Locator){locate_node, json});
}
