// Decides whether a ray that passes exactly through a polygon's edge hits the polygon. You do not
// need to change this file. rt's version of it is a crossings test, which is one of your exercises,
// so this version simply counts every point on an edge as outside.
#include "lecture/edge_rule.h"

bool edge_rule(const Outline *outline, const Ray *ray) {
    (void)outline;
    (void)ray;
    return false;
}
