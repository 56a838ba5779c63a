// Builds the tree from the top down. A node starts with one child that holds all of its items, and
// its largest child is split until it has eight.
#include "accel/build.h"

#include "accel/bvh.h"
#include "accel/floats.h"
#include "accel/simd.h"
#include "accel/split.h"
#include "base/arena.h"
#include "base/compiler.h"
#include "base/threads.h"
#include "math/box.h"
#include "math/scalar.h"
#include "math/vec.h"

#include <assert.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MOST_TASKS = 512,
    LEAST_SHARED = 1024, // items; fewer are not worth starting threads for
    ORIGIN_SAMPLES = 64,
};

// A node that is still to be built.
typedef struct {
    BvhNode *node;
    ItemRange range;
    int depth;
} Subtree;

typedef struct {
    BoxedItems all;
    BvhNode *nodes;
    atomic_size_t node_count;
    Subtree *tasks; // set aside for the threads
    size_t task_count;
    size_t task_size; // a subtree of at most so many items is set aside
    atomic_size_t next_task;
} Builder;

// The largest child worth opening, or NULL. One that fits a node is opened whole or not at all,
// which keeps the lowest nodes full.
static ItemRange *child_to_open(ItemRange *children, size_t count) {
    if (count == BVH_WIDTH) return NULL;
    ItemRange *best = NULL;
    for (ItemRange *child = children; child < children + count; child++) {
        if (child->count == 1) continue;
        if (child->count <= BVH_WIDTH && count + child->count - 1 > BVH_WIDTH) continue;
        if (!best || half_area(child->box) > half_area(best->box)) best = child;
    }
    return best;
}

// Returns how many children the node has.
static size_t choose_children(const Builder *builder, const Subtree *tree,
                              ItemRange children[BVH_WIDTH]) {
    children[0] = tree->range;
    size_t count = 1;
    for (ItemRange *open = children; open; open = child_to_open(children, count)) {
        if (open->count > BVH_WIDTH) {
            children[count++] = split_range(&builder->all, open, tree->depth);
            continue;
        }
        for (size_t k = 1; k < open->count; k++)
            children[count++] = item_range(&builder->all, open->first + k, 1);
        *open = item_range(&builder->all, open->first, 1);
    }
    return count;
}

static void build_node(Builder *builder, const Subtree *tree) {
    BvhNode *node = tree->node;
    ItemRange children[BVH_WIDTH];
    const size_t count = choose_children(builder, tree, children);
    for (size_t i = 0; i < BVH_WIDTH; i++) {
        const FloatBox box = i < count ? children[i].box : NO_FLOAT_BOX;
        for (int k = 0; k < 3; k++) {
            node->side[k][i] = box.low[k];
            node->side[k + 3][i] = box.high[k];
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (children[i].count == 1) {
            node->child[i] = item_child(builder->all.items[children[i].first]);
            continue;
        }
        const Subtree subtree = {
            .node = &builder->nodes[builder->node_count++],
            .range = children[i],
            .depth = tree->depth + 1,
        };
        node->child[i] = node_child(subtree.node);
        if (subtree.range.count <= builder->task_size && builder->task_count < MOST_TASKS)
            builder->tasks[builder->task_count++] = subtree;
        else
            build_node(builder, &subtree);
    }
}

static void build_tasks(void *context, UNUSED int thread) {
    Builder *builder = context;
    for (size_t i = builder->next_task++; i < builder->task_count; i = builder->next_task++)
        build_node(builder, &builder->tasks[i]);
}

static FloatBox to_floats(Box box, Vec3 origin) {
    const Box moved = box_moved(box, negate(origin));
    const Box padded = box_grow(moved, float_padding(moved, origin));
    return (FloatBox){to_float4(padded.min, 0), to_float4(padded.max, 0)};
}

// The mean of a sample of the items. It lies among them, where precision matters, which the middle
// of their box need not.
static Vec3 choose_origin(const void **items, size_t count, BoxOf *box_of, const void *context) {
    const size_t samples = count < ORIGIN_SAMPLES ? count : ORIGIN_SAMPLES;
    Vec3 sum = splat(0);
    for (size_t i = 0; i < samples; i++)
        sum = add(sum, box_center(box_of(items[(2 * i + 1) * count / samples / 2], context)));
    return scale(sum, 1 / (double)samples);
}

// A node is left part empty only if all its children are items, at least two, and even then only if
// they did not fit into its parent. So there are at most two nodes for three items.
static BvhNode *allocate_nodes(Arena *arena, size_t item_count) {
    const size_t most = item_count <= BVH_WIDTH ? 1 : 2 * item_count / 3 + 1;
    char *memory = arena_alloc(arena, most * sizeof(BvhNode) + CACHE_LINE, 1);
    const size_t to_cache_line = -(uintptr_t)memory % CACHE_LINE;
    return (void *)(memory + to_cache_line);
}

const Bvh *bvh_build(Arena *arena, const void **items, size_t count, BoxOf *box_of,
                     const void *context, Simd simd, int threads) {
    assert(count > 0);
    const Vec3 origin = choose_origin(items, count, box_of, context);
    FloatBox *boxes = arena_resize(arena, NULL, count * sizeof(FloatBox));
    for (size_t i = 0; i < count; i++) boxes[i] = to_floats(box_of(items[i], context), origin);

    Subtree tasks[MOST_TASKS]; // not in the Builder, which is zeroed for each small group
    Builder builder = {
        .all = {.boxes = boxes, .items = items},
        .nodes = allocate_nodes(arena, count),
        .node_count = 1,
        .tasks = tasks,
    };
    if (threads > 1 && count > LEAST_SHARED) builder.task_size = count / (2 * (size_t)threads);
    const Subtree root = {.node = builder.nodes, .range = item_range(&builder.all, 0, count)};
    build_node(&builder, &root);
    builder.task_size = 0;
    if (builder.task_count > 0)
        run_on_threads(min_int(threads, (int)builder.task_count), build_tasks, &builder);
    arena_release(arena, boxes);

    const Float4 corner = greater(-root.range.box.low, root.range.box.high);
    Bvh *bvh = NEW(arena, Bvh);
    *bvh = (Bvh){
        .root = builder.nodes,
        .origin = origin,
        .radius = length(vec3(corner[0], corner[1], corner[2])),
        .simd = simd,
    };
    return bvh;
}
