// Builds the tree from the top down by the binned surface area heuristic (Wald, "On fast
// construction of SAH-based bounding volume hierarchies", 2007).
#include "accel/floats.h"
#include <stdatomic.h>

enum { BINS = 16, MAX_TASKS = 512, LEAST_TASK = 1024, ORIGIN_SAMPLES = 64 };

typedef struct {
    Float4 low, high; // the fourth lanes are 0
} FloatBox;

// A run of the builder's items that will become one child.
typedef struct {
    FloatBox box, centers;
    size_t first, count;
} Range;

typedef struct {
    Node *node;
    Range range;
    int depth;
} Task;

typedef struct {
    FloatBox *boxes;
    const void **items; // reordered along with the boxes
    Node *nodes;
    atomic_size_t node_count, next_task;
    Task *tasks; // subtrees set aside for the threads
    size_t task_count, task_size;
} Builder;

typedef struct {
    int axis, bin; // bins below this one go left
    Float4 bins_per_unit;
} Split;

static const FloatBox NO_BOX = {{INFINITY, INFINITY, INFINITY, 0},
                                {-INFINITY, -INFINITY, -INFINITY, 0}};

static FloatBox merged(FloatBox a, FloatBox b) {
    return (FloatBox){lesser(a.low, b.low), greater(a.high, b.high)};
}

static float half_area(FloatBox box) {
    const Float4 size = box.high - box.low;
    return size[0] * size[1] + size[1] * size[2] + size[2] * size[0];
}

static Float4 center_of(FloatBox box) { return (box.low + box.high) * 0.5F; }

static Range measure(const Builder *builder, size_t first, size_t count) {
    Range range = {NO_BOX, NO_BOX, first, count};
    for (size_t i = first; i < first + count; i++) {
        const Float4 center = center_of(builder->boxes[i]);
        range.box = merged(range.box, builder->boxes[i]);
        range.centers = merged(range.centers, (FloatBox){center, center});
    }
    return range;
}

static Float4 bin_of(FloatBox box, const Range *range, const Split *split) {
    return (center_of(box) - range->centers.low) * split->bins_per_unit;
}

// The plane that minimises area x count, summed over its two sides. Its bin is 0 if there is none.
static Split cheapest_split(const Builder *builder, const Range *range) {
    Split split = {0};
    FloatBox boxes[3][BINS];
    int counts[3][BINS] = {{0}};
    for (int k = 0; k < 3; k++) {
        const float extent = range->centers.high[k] - range->centers.low[k];
        split.bins_per_unit[k] = extent > 1e-30F ? (BINS - 0.01F) / extent : 0;
        for (int bin = 0; bin < BINS; bin++) boxes[k][bin] = NO_BOX;
    }
    for (size_t i = range->first; i < range->first + range->count; i++) {
        const Float4 position = bin_of(builder->boxes[i], range, &split);
        for (int k = 0; k < 3; k++) {
            const int bin = (int)position[k];
            boxes[k][bin] = merged(boxes[k][bin], builder->boxes[i]);
            counts[k][bin]++;
        }
    }
    float least_cost = INFINITY;
    for (int k = 0; k < 3; k++) {
        if (split.bins_per_unit[k] == 0) continue;
        float right_cost[BINS];
        FloatBox side = NO_BOX;
        for (int bin = BINS - 1, count = 0; bin > 0; bin--) {
            side = merged(side, boxes[k][bin]);
            count += counts[k][bin];
            right_cost[bin] = half_area(side) * (float)count;
        }
        side = NO_BOX;
        for (int bin = 1, count = 0; bin < BINS; bin++) {
            side = merged(side, boxes[k][bin - 1]);
            count += counts[k][bin - 1];
            const float cost = half_area(side) * (float)count + right_cost[bin];
            if (cost >= least_cost) continue;
            least_cost = cost;
            split.axis = k;
            split.bin = bin;
        }
    }
    return split;
}

// Moves what lies left of the split to the front of the range, and returns how many that is.
static size_t partition(const Builder *builder, const Range *range, const Split *split) {
    FloatBox *boxes = builder->boxes + range->first;
    const void **items = builder->items + range->first;
    size_t left = 0;
    for (size_t i = 0; i < range->count; i++) { // always swapping is faster than branching
        const FloatBox box = boxes[i];
        const void *item = items[i];
        boxes[i] = boxes[left];
        items[i] = items[left];
        boxes[left] = box;
        items[left] = item;
        left += bin_of(box, range, split)[split->axis] < (float)split->bin;
    }
    return left;
}

// Halving by count, where no plane helps or the tree grows deep, bounds the traversal's stack.
static void split_range(const Builder *builder, Range *range, Range *right, int depth) {
    const Split split = depth < MAX_TREE_DEPTH / 2 ? cheapest_split(builder, range) : (Split){0};
    const size_t left = split.bin ? partition(builder, range, &split) : range->count / 2;
    *right = measure(builder, range->first + left, range->count - left);
    *range = measure(builder, range->first, left);
}

// The largest child worth opening, or -1. One that fits a node is opened whole or not at all,
// which keeps the lowest nodes full.
static int child_to_open(const Range *children, int count) {
    int best = -1;
    for (int i = 0; i < count && count < WIDTH; i++) {
        const size_t items = children[i].count;
        if (items == 1 || (items <= WIDTH && (size_t)count + items - 1 > WIDTH)) continue;
        if (best < 0 || half_area(children[i].box) > half_area(children[best].box)) best = i;
    }
    return best;
}

static void build_node(Builder *builder, Task task) {
    Range children[WIDTH] = {task.range};
    int count = 1;
    for (int i = 0; i >= 0; i = child_to_open(children, count)) {
        const Range opened = children[i];
        if (opened.count > WIDTH) {
            split_range(builder, &children[i], &children[count++], task.depth);
            continue;
        }
        for (size_t k = 0; k < opened.count; k++)
            children[k ? count++ : i] = measure(builder, opened.first + k, 1);
    }
    for (int i = 0; i < WIDTH; i++) {
        const FloatBox box = i < count ? children[i].box : NO_BOX;
        for (int k = 0; k < 3; k++) {
            task.node->side[k][i] = box.low[k];
            task.node->side[k + 3][i] = box.high[k];
        }
    }
    for (int i = 0; i < count; i++) {
        if (children[i].count == 1) {
            task.node->child[i] = (const char *)builder->items[children[i].first] + 1;
            continue;
        }
        const Task subtree = {&builder->nodes[builder->node_count++], children[i], task.depth + 1};
        task.node->child[i] = (const char *)subtree.node;
        if (subtree.range.count <= builder->task_size && builder->task_count < MAX_TASKS)
            builder->tasks[builder->task_count++] = subtree;
        else
            build_node(builder, subtree);
    }
}

static void build_subtrees(void *context, UNUSED int thread) {
    Builder *builder = context;
    for (size_t i = builder->next_task++; i < builder->task_count; i = builder->next_task++)
        build_node(builder, builder->tasks[i]);
}

static FloatBox to_floats(Box box, Vec3 origin) {
    box = box_moved(box, negate(origin));
    box = box_grow(box, float_padding(box, origin));
    return (FloatBox){narrowed(box.min, 0), narrowed(box.max, 0)};
}

const Bvh *bvh_build(Arena *arena, const void **items, size_t count, BoxOf *box_of,
                     const void *context, Simd simd, int threads) {
    // The origin lies among the items, where precision matters, which their middle need not.
    const size_t samples = count < ORIGIN_SAMPLES ? count : ORIGIN_SAMPLES;
    Vec3 origin = splat(0);
    for (size_t i = 0; i < samples; i++)
        origin = add(origin, box_center(box_of(items[(2 * i + 1) * count / samples / 2], context)));
    origin = scale(origin, 1 / (double)samples);
    // A node is left part empty only if all its children are items, at least two, and even then
    // only if they did not fit into its parent. So there are at most two nodes for three items.
    const size_t most_nodes = count <= WIDTH ? 1 : 2 * count / 3 + 1;
    char *memory = arena_alloc(arena, most_nodes * sizeof(Node) + CACHE_LINE, 1);
    Task tasks[MAX_TASKS]; // too large to zero for each small group
    Builder builder = {.items = items, .node_count = 1, .tasks = tasks};
    builder.nodes = (void *)(memory + -(uintptr_t)memory % CACHE_LINE);
    builder.boxes = arena_resize(arena, NULL, count * sizeof(FloatBox));
    builder.task_size = threads > 1 && count > LEAST_TASK ? count / (2 * (size_t)threads) : 0;
    for (size_t i = 0; i < count; i++)
        builder.boxes[i] = to_floats(box_of(items[i], context), origin);
    const Range all = measure(&builder, 0, count);
    build_node(&builder, (Task){builder.nodes, all, 0});
    builder.task_size = 0;
    if (builder.task_count)
        run_on_threads((int)min(threads, (double)builder.task_count), build_subtrees, &builder);

    arena_release(arena, builder.boxes);
    const Float4 corner = greater(-all.box.low, all.box.high);
    const double radius = length(vec3(corner[0], corner[1], corner[2]));
    return COPY(arena, (&(Bvh){builder.nodes, origin, radius, simd}), 1);
}
