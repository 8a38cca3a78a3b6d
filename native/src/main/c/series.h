/* Sums a series on one tile of the frequency window: the order in which rows and steps are visited. */

/* As in FrequencyStencil.java. */
#define WHOLE 8
#define HALF 4
#define COLUMNS WHOLE
#define LANE (2 * COLUMNS)
#define KINDS 3
enum shape { SIMPLE, MARKED, GENERAL };

/* Lanes that share registers: from order 0 up, order 0 with the tally wrapped, from the count up, or higher orders. */
enum group { FROM_ZERO, WRAPPED, WITH_COUNT, UPPER };

struct __attribute__((packed, aligned(4))) term {
    double by;
    /* From the row to its source, in bytes. */
    int32_t offset;
};

/* A row's coefficients lie together, and the next row's follow, so that a loop needs only one pointer for them all. */
struct __attribute__((packed, aligned(4))) row {
    double stay, coupling;
    /* The number of terms up to the end of each kind, and in the row before. */
    int32_t ends[KINDS], before;
    struct term terms[];
};

/*
 * A step writes each row over the one `slide` rows away, which is no longer needed. So the tile slides down its buffer
 * for `depth` steps, and then back up. The buffers start on cache lines.
 */
struct series {
    int rows, stride, shape, count, wraps, slide, depth, band;
    /* Whether the buffers hold only half the columns. Java gives the offsets for whole tiles. */
    bool half;
    /* The slides from the start of `cells` to the tile, and whether it is on its way down. */
    int place;
    bool falling;
    jint *first_term;
    char *program;
    double *points, *cells, *sum;
};

/* Some rows from the one at `in` on. The sum gains `now` times their old values and `next` times the new. */
struct band {
    const struct row *row;
    const double *in, *out, *sum;
    ptrdiff_t rows, direction;
    double now, next;
};

static inline size_t program_bytes(size_t rows, size_t terms) {
    return rows * sizeof(struct row) + terms * sizeof(struct term);
}

static inline struct row *row_at(const struct series *s, int row) {
    return (struct row *) (s->program + program_bytes(row, s->first_term[KINDS * row]));
}

static void write_program(struct series *s, const jint *offset, const double *diagonal, const double *coupling,
                          const double *coefficient) {
    for (int x = 0; x < s->rows; x++) {
        const jint *first = s->first_term + KINDS * x;
        struct row *row = row_at(s, x);
        row->stay = diagonal[x];
        row->coupling = coupling[x];
        row->before = x == 0 ? 0 : first[0] - first[-KINDS];
        for (int kind = 0; kind < KINDS; kind++) {
            row->ends[kind] = first[kind + 1] - first[0];
        }
        for (jint term = first[0]; term < first[KINDS]; term++) {
            const int32_t bytes = offset[term] * (int32_t) sizeof(double) / (s->half ? WHOLE / HALF : 1);
            row->terms[term - first[0]] = (struct term) {coefficient[term], bytes};
        }
    }
}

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
        const double *tile = s->cells + s->place * slide;
        for (int front = 0; front < s->rows + (depth - 1) * s->slide; front += s->band) {
            for (int d = 0; d < depth; d++) {
                /* Every second step sums two terms, which halves the sum's traffic. */
                const bool sums = (m + d) % 2 == 0;
                const int start = front - d * s->slide;
                const int from = start > 0 ? start : 0;
                const int to = start + s->band < s->rows ? start + s->band : s->rows;
                if (from < to) {
                    const int row = s->falling ? from : s->rows - 1 - from;
                    const double *in = tile - direction * d * slide + (ptrdiff_t) row * s->stride;
                    step(s, &(struct band) {.row = row_at(s, row),
                                            .in = in,
                                            .out = in - direction * slide,
                                            .sum = s->sum + (ptrdiff_t) row * s->stride,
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
