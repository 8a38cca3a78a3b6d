/* Sums a series on one tile of the frequency window: the order in which rows and steps are visited. */

/* As in FrequencyStencil.java. */
#define COLUMNS 8
#define LANE (2 * COLUMNS)
#define KINDS 3
enum shape { SIMPLE, MARKED, GENERAL };

/* Lanes that share registers: order 0 alone, the same with the tally wrapped, from the count up, or higher orders. */
enum group { ALONE, WRAPPED, WITH_COUNT, UPPER };

/*
 * A step writes each row over the one `slide` rows away, which is no longer needed. So the tile slides down its buffer
 * for `depth` steps, and then back up. The buffers start on cache lines.
 */
struct series {
    int rows, stride, shape, count, wraps, slide, depth, band;
    /* The slides from the start of `cells` to the tile, and whether it is on its way down. */
    int place;
    bool falling;
    jint *first_term, *offset;
    double *diagonal, *coupling, *coefficient, *points, *cells, *sum;
};

/* Some rows from `row` on. The sum gains `now` times their old values and `next` times the new. */
struct band {
    const double *in, *out;
    ptrdiff_t row, rows, direction;
    double now, next;
};

/*
 * Takes up to `depth` steps in one sweep through the rows. Each follows the one before at a distance of one slide, so
 * it finds its input in cache even if the tile is far larger.
 */
static void sum_series(struct series *s, const double *weights, int steps,
                       void (*step)(const struct series *, const struct band *)) {
    const ptrdiff_t slide = (ptrdiff_t) s->slide * s->stride;
    for (int m = 0; m < steps;) {
        const int room = s->falling ? s->place : s->depth - s->place;
        const int depth = room < steps - m ? room : steps - m;
        const int direction = s->falling ? 1 : -1;
        for (int front = 0; front < s->rows + (depth - 1) * s->slide; front += s->band) {
            for (int d = 0; d < depth; d++) {
                const int start = front - d * s->slide;
                const int from = start > 0 ? start : 0;
                const int to = start + s->band < s->rows ? start + s->band : s->rows;
                if (from < to) {
                    /* Every second step sums two terms, which halves the sum's traffic. */
                    const bool sums = (m + d) % 2 == 0;
                    const double *in = s->cells + (s->place - direction * d) * slide;
                    step(s, &(struct band) {.in = in,
                                            .out = in - direction * slide,
                                            .row = s->falling ? from : s->rows - 1 - from,
                                            .rows = to - from,
                                            .direction = direction,
                                            .now = sums ? weights[m + d] : 0,
                                            .next = sums && m + d + 1 < steps ? weights[m + d + 1] : 0});
                }
            }
        }
        m += depth;
        s->place -= direction * depth;
        s->falling ^= depth == room;
    }
}
