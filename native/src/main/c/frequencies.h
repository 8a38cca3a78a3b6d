/*
 * The frequency stencil, laid out as FrequencyStencil.java says. Included by stencil.h for whole tiles and for halves,
 * with COLUMNS and the names OWN(x) to match.
 */

/* Where a term finds the lanes that are at `in` in its own row. */
TARGET INLINE const double *OWN(source)(const double *in, const struct term *term) {
    const double *source = (const double *) ((const char *) in + term->offset);
    /* One sum serves all the lanes. Otherwise the compiler repeats it in each address, which is slower. */
    __asm__("" : "+r"(source));
    return source;
}

/* Vector i of some lanes at p, where `wide` vectors are taken from each real or imaginary part. */
#define PIECE(p, i) AT((p) + (i) / wide * COLUMNS + (i) % wide * W)

/* Adds `by` times n lanes at `source` to the vectors in v. */
TARGET INLINE void OWN(gather)(VECTOR *v, double by, const double *source, int n, int wide) {
    EACH(i, 2 * wide * n) {
        v[i] += by * PIECE(source, i);
    }
}

/*
 * One step of n lanes of one row, for `wide` vectors of columns from those at `in` and `point`. Returns the end of the
 * row's terms. The last five arguments are constants.
 */
TARGET INLINE const struct term *OWN(row)(const struct row *row, const double *in, const double *point,
                                           const struct band b, int n, int wide, enum group group, enum shape shape,
                                           bool sums) {
    const int lane = 2 * wide;
    /* The first of these lanes that gains from the lane below it. */
    const int coupled = group == UPPER ? 0 : group == WITH_COUNT ? 2 : 1;
    const struct term *term = row->terms;
    VECTOR v[8];
    const double *source = OWN(source)(in, term);
    EACH(i, lane * n) {
        v[i] = term->by * PIECE(source, i);
    }
    for (term++; shape == GENERAL && term < row->terms + row->ends[0]; term++) {
        OWN(gather)(v, term->by, OWN(source)(in, term), n, wide);
    }
    if (group == WITH_COUNT) {
        EACH(i, lane) {
            v[i] += v[lane + i];
        }
    }
    /* z multiplies the sum, not each coefficient, whose rounding would then differ by column and compound. */
    EACH(j, wide * n) {
        const int i = j / wide * lane + j % wide;
        const VECTOR re = v[i], im = v[i + wide], cos = PIECE(point, j % wide), sin = PIECE(point, wide + j % wide);
        v[i] = TINY + row->stay * PIECE(in, i) - sin * im + cos * re;
        v[i + wide] = TINY + row->stay * PIECE(in, i + wide) + sin * re + cos * im;
        if (j / wide >= coupled) {
            v[i] += row->coupling * PIECE(in - LANE, i);
            v[i + wide] += row->coupling * PIECE(in - LANE, i + wide);
        }
    }
    if (shape == GENERAL) {
        for (const struct term *last = row->terms + row->ends[1]; term < last; term++) {
            OWN(gather)(v, term->by, OWN(source)(in, term), n, wide);
        }
    } else {
        const int plain = shape == SIMPLE ? 1 : 2;
        EACH(i, plain) {
            OWN(gather)(v, term->by, OWN(source)(in, term), n, wide);
            term++;
        }
    }
    const struct term *last = shape == SIMPLE ? term : shape == MARKED ? term + 1 : row->terms + row->ends[2];
    if (group == WRAPPED) {
        VECTOR carried[8];
        EACH(i, lane) {
            carried[i] = row->coupling * PIECE(in, i);
        }
        for (; term < last; term++) {
            OWN(gather)(carried, term->by, OWN(source)(in, term), 1, wide);
        }
        EACH(i, wide) {
            const VECTOR u_re = PIECE(point + LANE, i), u_im = PIECE(point + LANE, wide + i);
            v[i] = v[i] + u_re * carried[i] - u_im * carried[i + wide];
            v[i + wide] = v[i + wide] + u_re * carried[i + wide] + u_im * carried[i];
        }
    }
    for (; coupled < n && term < last; term++) {
        OWN(gather)(v + lane * coupled, term->by, OWN(source)(in, term) + (coupled - 1) * LANE, n - coupled, wide);
    }
    EACH(i, lane * n) {
        PIECE(in + (b.out - b.in), i) = v[i];
    }
    /* The old values are read again, since there are too few registers to keep them. */
    const int summed = sums ? lane * n : 0;
    const double *sum = in + (b.sum - b.in);
    EACH(i, summed) {
        PIECE(sum, i) = PIECE(sum, i) + b.now * PIECE(in, i) + b.next * v[i];
    }
    return last;
}

#undef PIECE

/* One step of n lanes, for a band of rows. A row is finished before the next, so each cache line is fetched once. */
TARGET INLINE void OWN(lanes)(const struct series *s, const struct band *band, int at, int n, enum group group,
                               enum shape shape, bool sums) {
    /* As many columns at once as leave the results in eight registers. */
    const int most = (group == WRAPPED ? 2 : 4) / n, wide = most < COLUMNS / W ? most : COLUMNS / W;
    const int parts = COLUMNS / W / wide;
    const struct band b = *band;
    const ptrdiff_t stride = b.direction * s->stride;
    const ptrdiff_t fixed = b.direction * (ptrdiff_t) program_bytes(1, shape == SIMPLE ? 2 : 4);
    double points[2 * LANE] __attribute__((aligned(64)));
    EACH(i, 2 * LANE / W) {
        AT(points + i * W) = AT(s->points + i * W);
    }
    const struct row *row = b.row;
    for (const double *in = b.in + at, *end = in + b.rows * stride; in != end; in += stride) {
        const struct term *last = NULL;
        EACH(part, parts) {
            last = OWN(row)(row, in + part * wide * W, points + part * wide * W, b, n, wide, group, shape, sums);
        }
        const char *onward = shape != GENERAL ? (const char *) row + fixed
                             : b.direction > 0 ? (const char *) last
                                               : (const char *) row - program_bytes(1, row->before);
        row = (const struct row *) onward;
    }
}

TARGET INLINE void OWN(shaped)(const struct series *s, const struct band *b, int at, int n, enum group group,
                                bool sums) {
    if (s->shape == SIMPLE) {
        OWN(lanes)(s, b, at, n, group, SIMPLE, sums);
    } else if (s->shape == MARKED) {
        OWN(lanes)(s, b, at, n, group, MARKED, sums);
    } else {
        OWN(lanes)(s, b, at, n, group, GENERAL, sums);
    }
}

TARGET INLINE void OWN(group)(const struct series *s, const struct band *b, int lane, int n, enum group group) {
    if (b->now != 0 || b->next != 0) {
        OWN(shaped)(s, b, lane * LANE, n, group, true);
    } else {
        OWN(shaped)(s, b, lane * LANE, n, group, false);
    }
}

/* One step of a band of rows. The upper lanes go first, because they read old values of the lanes below. */
TARGET static void OWN(band)(const struct series *s, const struct band *b) {
    int left = s->stride / LANE;
    const int lowest = left == 1 ? 1 : s->count && left >= 4 ? 4 : 2;
    for (; left >= lowest + 2; left -= 2) {
        OWN(group)(s, b, left - 2, 2, UPPER);
    }
    if (left > lowest) {
        OWN(group)(s, b, lowest, 1, UPPER);
    }
    if (lowest == 4) {
        OWN(group)(s, b, 0, 4, WITH_COUNT);
    } else if (s->count) {
        OWN(group)(s, b, 0, 2, WITH_COUNT);
    } else if (lowest == 2) {
        OWN(group)(s, b, 0, 2, FROM_ZERO);
    } else if (s->wraps) {
        OWN(group)(s, b, 0, 1, WRAPPED);
    } else {
        OWN(group)(s, b, 0, 1, FROM_ZERO);
    }
}
