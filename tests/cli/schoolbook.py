"""The programming assignment as a student might solve it, and slips that a student might make.

The solution follows the handout and the textbook's formulas, and not rt's own code."""

# The body of each function.
SOLUTION = {
    "camera_line": """
        double right = (x - camera->center.u) * camera->pixel.u;
        double up = (camera->center.v - y) * camera->pixel.v;
        Vec3 d = add(camera->f, add(scale(camera->r, right), scale(camera->u, up)));
        return (Ray){camera->eye, unit(d)};""",
    "projected_areas": """
        double A = 0, B = 0, C = 0;
        for (int i = 0; i < count; i++) {
            Vec3 v = vertices[i], w = vertices[(i + 1) % count];
            A += (v.y - w.y) * (v.z + w.z);
            B += (v.z - w.z) * (v.x + w.x);
            C += (v.x - w.x) * (v.y + w.y);
        }
        return vec3(A, B, C);""",
    "plane_t": """
        double denominator = dot(n, ray->d);
        if (fabs(denominator) < 1e-9) return INFINITY;
        return -(dot(n, ray->p) + D) / denominator;""",
    "edge_plane_through": """
        Vec3 e = cross(along, n);
        return (EdgePlane){e, dot(v, e)};""",
    "largest_edge_plane": """
        double e = -1e30;
        for (int i = 0; i < polygon->edge_count; i++)
            e = max(e, dot(x, polygon->planes[i].e) - polygon->planes[i].v_dot_e);
        return e;""",
    "project": """
        if (axis == 0) return (Vec2){x.y, x.z};
        if (axis == 1) return (Vec2){x.z, x.x};
        return (Vec2){x.x, x.y};""",
    "edge_line_through": """
        double a = to.v - from.v, b = from.u - to.u;
        double c = -(a * from.u + b * from.v);
        if (is_clockwise) return (EdgeLine){-a, -b, -c};
        return (EdgeLine){a, b, c};""",
    "largest_edge_line": """
        for (int i = 0; i < polygon->edge_count; i++)
            if (edge_line_at(&polygon->lines[i], x) >= 0) return 1;
        return -1;""",
    "count_crossings": """
        int count = 0;
        for (int i = 0; i < polygon->edge_count; i++) {
            Vec2 a = polygon->edges[i].from, b = polygon->edges[i].to;
            if ((a.v > x.v) == (b.v > x.v)) continue;
            if (a.u + (x.v - a.v) * (b.u - a.u) / (b.v - a.v) > x.u) count += 1;
        }
        return count;""",
    "count_turns": """
        int quarters = 0;
        for (int i = 0; i < polygon->edge_count; i++) {
            Vec2 ends[2] = {polygon->edges[i].from, polygon->edges[i].to};
            int q[2] = {0, 0};
            for (int k = 0; k < 2; k++) {
                double du = ends[k].u - x.u, dv = ends[k].v - x.v;
                if (dv >= 0) q[k] = du >= 0 ? 0 : 1;
                if (dv < 0) q[k] = du >= 0 ? 3 : 2;
            }
            int step = q[1] - q[0];
            if (abs(step) == 3) step /= -3;
            if (abs(step) == 2) step = edge_line_at(&polygon->edges[i].line, x) < 0 ? 2 : -2;
            quarters += step;
        }
        return quarters / 4;""",
    "quadric_on_line": """
        double P[4] = {p.x, p.y, p.z, 1}, D[4] = {d.x, d.y, d.z, 0};
        Quadratic f = {0, 0, 0, 0};
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                f.a += D[i] * Q->m[i][j] * D[j];
                f.b += 2 * D[i] * Q->m[i][j] * P[j];
                f.c += P[i] * Q->m[i][j] * P[j];
            }
        }
        return f;""",
    "solve_quadratic": """
        if (fabs(a) < 1e-12) {
            t[0] = -c / b;
            return b != 0;
        }
        double disc = b * b - 4 * a * c;
        if (disc < 0) return 0;
        t[0] = (-b - sqrt(disc)) / (2 * a);
        t[1] = (-b + sqrt(disc)) / (2 * a);
        return 2;""",
    "diffuse_term": """
        return scale(at->color, at->material->diffuse * max(0, dot(at->n, l)));""",
    "quadric_Qx": """
        double n[3] = {0, 0, 0}, X[4] = {x.x, x.y, x.z, 1};
        for (int i = 0; i < 3; i++)
            for (int j = 0; j < 4; j++) n[i] += 2 * Q->m[i][j] * X[j];
        return vec3(n[0], n[1], n[2]);""",
    "visibility": """
        const ExampleWorld *scene = (const ExampleWorld *)world;
        Ray ray = {add_scaled(at->x, at->n, 1e-6), light->l};
        Color V = WHITE;
        for (int i = 0; i < scene->shape_count; i++) {
            const Shape *shape = scene->shapes[i];
            Crossings hits = shape->type->intersect(shape, &ray);
            for (int k = 0; k < hits.count; k++) {
                if (hits.t[k] <= 0 || hits.t[k] >= light->distance) continue;
                if (shape->material->transmit == 0) return BLACK;
                V = mul(scale(V, shape->material->transmit), shape->material->tint);
            }
        }
        return V;""",
    "reflect_direction": """
        return sub(d, scale(n, 2 * dot(d, n)));""",
    "refract_direction": """
        double cos_in = -dot(d, n);
        double sin_out = eta * sqrt(max(0, 1 - cos_in * cos_in));
        if (sin_out > 1) return false;
        *refracted = add(scale(d, eta), scale(n, eta * cos_in - cos(asin(sin_out))));
        return true;""",
}

# Each slip is the scene that must be the first to fail, the function, and the text to replace.
SLIPS = [
    ("01a-sky", "camera_line", "camera->center.v - y", "y - camera->center.v"),
    ("01a-sky", "camera_line", "x - camera->center.u", "x"),
    ("01b-balls", "camera_line", "x - camera->center.u", "camera->center.u - x"),
    ("01b-balls", "camera_line", "x - camera->center.u", "x + 0.5 - camera->center.u"),
    ("01b-balls", "camera_line", "camera->eye", "vec3(0, 0, 0)"),

    ("02a-room", "projected_areas", "i < count", "i + 1 < count"),
    ("02a-room", "projected_areas", "vec3(A, B, C)", "vec3(A, -B, C)"),
    ("02a-room", "projected_areas", "vec3(A, B, C)", "vec3(-A, -B, -C)"),
    ("02b-collinear-edges", "projected_areas", "vec3(A, B, C)",
     "cross(sub(vertices[1], vertices[0]), sub(vertices[2], vertices[1]))"),
    ("02a-room", "plane_t", "+ D", "- D"),
    ("02c-behind", "plane_t", "fabs(denominator) < 1e-9", "denominator > -1e-9"),
    ("02a-room", "plane_t", "return -(dot(n, ray->p) + D) / denominator",
     "return fabs((dot(n, ray->p) + D) / denominator)"),

    ("03a-convex", "edge_plane_through", "cross(along, n)", "cross(n, along)"),
    ("03a-convex", "edge_plane_through", "dot(v, e)", "-dot(v, e)"),
    ("03b-clockwise", "edge_plane_through", "along, n", "along, n.z < 0 ? negate(n) : n"),
    ("03a-convex", "largest_edge_plane", "-1e30", "0"),
    ("03a-convex", "largest_edge_plane", "i < polygon", "i + 1 < polygon"),
    ("03a-convex", "largest_edge_plane", "i < polygon->edge_count", "i < 3"),

    ("04a-projections", "project", "{x.y, x.z}", "{x.z, x.y}"),
    ("04a-projections", "project", "{x.z, x.x}", "{x.x, x.z}"),
    ("04a-projections", "project", "{x.x, x.y}", "{x.y, x.z}"),
    ("04a-projections", "edge_line_through", "c = -(", "c = ("),
    ("04a-projections", "edge_line_through", "double c =",
     "a /= fabs(b), b /= fabs(b); double c ="),
    ("04b-clockwise", "edge_line_through", "if (is_clockwise)", "if (false)"),
    ("04b-clockwise", "edge_line_through", "-b, -c", "-b, c"),
    ("04a-projections", "largest_edge_line", "i = 0", "i = 1"),

    ("05a-concave", "count_crossings", "> x.u) count", "> -1e30) count"),
    ("05a-concave", "count_crossings", "i < polygon", "i + 1 < polygon"),
    ("05a-concave", "count_crossings", "count += 1", "return 1"),
    ("05b-self-crossing", "count_crossings", "count += 1;\n        }\n        return count",
     "count += b.v > a.v ? 1 : -1;\n        }\n        return count != 0"),
    ("05c-through-vertices", "count_crossings", "(a.v > x.v) == (b.v > x.v)",
     "(a.v - x.v) * (b.v - x.v) > 0"),
    ("05c-through-vertices", "count_crossings", "(a.v > x.v) == (b.v > x.v)",
     "(a.v - x.v) * (b.v - x.v) >= 0"),

    ("06a-concave", "count_turns", "step /= -3", "step /= 3"),
    ("06a-concave", "count_turns", "< 0 ? 2 : -2", "< 0 ? -2 : 2"),
    ("06a-concave", "count_turns", "quarters / 4", "quarters == 4"),
    ("06b-self-crossing", "count_turns", "quarters / 4", "quarters != 0"),
    ("06b-self-crossing", "count_turns", "quarters / 4", "abs(quarters) == 4"),
    ("06c-through-vertices", "count_turns", "if (dv >= 0)", "if (dv > 0)"),

    ("07a-diagonal", "quadric_on_line", "2 * D[i]", "D[i]"),
    ("07a-diagonal", "quadric_on_line", "d.z, 0}", "d.z, 1}"),
    ("07b-linear-terms", "quadric_on_line", "f.b += ", "if (j < 3) f.b += "),
    ("07b-linear-terms", "quadric_on_line", "f.c += ", "if (i < 3 || j == 3) f.c += "),
    ("07c-cross-terms", "quadric_on_line", "f.a += ", "if (j >= i) f.a += "),
    ("07a-diagonal", "solve_quadratic", "/ (2 * a)", "/ 2 * a"),
    ("07a-diagonal", "solve_quadratic", "fabs(a) < 1e-12", "a < 1e-12"),
    ("07a-diagonal", "solve_quadratic", "disc < 0", "disc < 0.01"),
    ("07d-inside", "solve_quadratic", "return 2", "return a > 0 ? 1 : 2"),
    ("07e-no-square-term", "solve_quadratic", "fabs(a) < 1e-12", "false"),
    ("07e-no-square-term", "solve_quadratic", "-c / b", "c / b"),

    ("08-lambert", "diffuse_term", "at->material->diffuse * ", ""),
    ("08-lambert", "diffuse_term", "at->color", "WHITE"),
    ("08-lambert", "diffuse_term", "dot(at->n, l)", "-dot(at->d, l)"),

    ("09-normals", "quadric_Qx", "x.z, 1}", "x.z, 0}"),
    ("09-normals", "quadric_Qx", "n[i] +=", "if (j == i || j == 3) n[i] +="),
    ("09-normals", "quadric_Qx", "n[i] +=", "n[i] -="),

    ("10a-shadows", "visibility", "add_scaled(at->x, at->n, 1e-6)", "at->x"),
    ("10a-shadows", "visibility", "hits.t[k] <= 0 || ", ""),
    ("10a-shadows", "visibility", "i = 0", "i = 1"),
    ("10b-beyond-the-light", "visibility", " || hits.t[k] >= light->distance", ""),
    ("10b-beyond-the-light", "visibility", ">= light->distance", ">= (int)light->distance"),
    ("10b-beyond-the-light", "visibility", "k < hits.count", "k < hits.count && k < 1"),

    ("11a-highlights", "reflect_direction", "2 * dot", "dot"),
    ("11a-highlights", "reflect_direction", "sub(d, scale(n, 2 * dot(d, n)))",
     "sub(scale(n, 2 * dot(d, n)), d)"),
    ("11a-highlights", "reflect_direction", "sub(", "add("),

    ("12a-glass", "refract_direction", "double cos_in =", "eta = 1 / eta; double cos_in ="),
    ("12a-glass", "refract_direction", "-dot(d, n)", "dot(d, n)"),
    ("12b-total-reflection", "refract_direction", "return false", "sin_out = 1"),
    ("12c-glass-shadows", "visibility", "transmit == 0", "transmit >= 0"),
    ("12c-glass-shadows", "visibility", "shape->material->tint", "WHITE"),
]
