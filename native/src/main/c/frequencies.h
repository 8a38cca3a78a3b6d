/* The frequency stencil, laid out as FrequencyStencil.java says. Included by stencil.h. */

/* Where a term finds the lanes that are at `in` in its own row. */
TARGET INLINE const double *NAME(source)(const double *in, const struct term *term) {
    const double *source = (const double *) ((const char *) in + term->offset);
    /* One sum serves all the lanes. Otherwise the compiler repeats it in each address, which is slower. */
    __asm__("" : "+r"(source));
    return source;
}

/* Adds `by` times n lanes at `source` to the parts in v. */
TARGET INLINE void NAME(gather)(VECTOR *v, double by, const double *source, int n) {
    EACH(i, 2 * n) {
        v[i] += by * AT(source + i * COLUMNS);
    }
}

/* One step of W columns and n lanes, for a band of rows. The last four arguments are constants. */
TARGET INLINE void NAME(lanes)(const struct series *s, const struct band *b, int at, int n, enum group group,
                               enum shape shape, bool sums) {
    const double now = b->now, next = b->next;
    const ptrdiff_t stride = b->direction * s->stride, to_out = b->out - b->in, to_sum = b->sum - b->in;
    const ptrdiff_t fixed = b->direction * (ptrdiff_t) program_bytes(1, shape == SIMPLE ? 2 : 4);
    const bool rising = b->direction > 0;
    const double *point = s->points + at % COLUMNS;
    const VECTOR cos = AT(point), sin = AT(point + COLUMNS);
    const VECTOR u_re = AT(point + LANE), u_im = AT(point + LANE + COLUMNS);
    /* The first of these lanes that gains from the lane below it. */
    const int coupled = group == UPPER ? 0 : group == WITH_COUNT ? 2 : 1;
    const struct row *row = b->row;
    for (const double *in = b->in + at, *end = in + b->rows * stride; in != end; in += stride) {
        const struct term *term = row->terms;
        VECTOR v[8], own[8];
        const double *source = NAME(source)(in, term);
        EACH(i, 2 * n) {
            v[i] = term->by * AT(source + i * COLUMNS);
            own[i] = AT(in + i * COLUMNS);
        }
        for (term++; shape == GENERAL && term < row->terms + row->ends[0]; term++) {
            NAME(gather)(v, term->by, NAME(source)(in, term), n);
        }
        if (group == WITH_COUNT) {
            v[0] += v[2];
            v[1] += v[3];
        }
        /* z multiplies the sum, not each coefficient, whose rounding would then differ by column and compound. */
        EACH(i, n) {
            const VECTOR re = v[2 * i], im = v[2 * i + 1];
            v[2 * i] = TINY + row->stay * own[2 * i] - sin * im + cos * re;
            v[2 * i + 1] = TINY + row->stay * own[2 * i + 1] + sin * re + cos * im;
        }
        EACH(i, 2 * n) {
            if (i >= 2 * coupled) {
                v[i] += row->coupling * (i < 2 ? AT(in + (i - 2) * COLUMNS) : own[i - 2]);
            }
        }
        if (shape == GENERAL) {
            for (const struct term *last = row->terms + row->ends[1]; term < last; term++) {
                NAME(gather)(v, term->by, NAME(source)(in, term), n);
            }
        } else {
            const int plain = shape == SIMPLE ? 1 : 2;
            EACH(i, plain) {
                NAME(gather)(v, term->by, NAME(source)(in, term), n);
                term++;
            }
        }
        const struct term *last = shape == SIMPLE ? term : shape == MARKED ? term + 1 : row->terms + row->ends[2];
        if (group == WRAPPED) {
            VECTOR carried[2] = {row->coupling * own[0], row->coupling * own[1]};
            for (; term < last; term++) {
                NAME(gather)(carried, term->by, NAME(source)(in, term), 1);
            }
            v[0] = v[0] + u_re * carried[0] - u_im * carried[1];
            v[1] = v[1] + u_re * carried[1] + u_im * carried[0];
        }
        for (; coupled < n && term < last; term++) {
            NAME(gather)(v + 2 * coupled, term->by, NAME(source)(in, term) + (coupled - 1) * LANE, n - coupled);
        }
        const char *onward = shape != GENERAL ? (const char *) row + fixed
                             : rising         ? (const char *) last
                                              : (const char *) row - program_bytes(1, row->before);
        row = (const struct row *) onward;
        EACH(i, 2 * n) {
            AT(in + to_out + i * COLUMNS) = v[i];
        }
        const int summed = sums ? 2 * n : 0;
        EACH(i, summed) {
            AT(in + to_sum + i * COLUMNS) = AT(in + to_sum + i * COLUMNS) + now * own[i] + next * v[i];
        }
    }
}

TARGET INLINE void NAME(shaped)(const struct series *s, const struct band *b, int at, int n, enum group group,
                                bool sums) {
    if (s->shape == SIMPLE) {
        NAME(lanes)(s, b, at, n, group, SIMPLE, sums);
    } else if (s->shape == MARKED) {
        NAME(lanes)(s, b, at, n, group, MARKED, sums);
    } else {
        NAME(lanes)(s, b, at, n, group, GENERAL, sums);
    }
}

TARGET INLINE void NAME(group)(const struct series *s, const struct band *b, int lane, int n, enum group group) {
    _Pragma("GCC unroll 1") for (int at = lane * LANE; at < lane * LANE + COLUMNS; at += W) {
        if (b->now != 0 || b->next != 0) {
            NAME(shaped)(s, b, at, n, group, true);
        } else {
            NAME(shaped)(s, b, at, n, group, false);
        }
    }
}

/* One step of a band of rows. The upper lanes go first, because they read old values of the lanes below. */
TARGET static void NAME(band)(const struct series *s, const struct band *b) {
    int left = s->stride / LANE;
    const int lowest = left == 1 ? 1 : s->count && left >= 4 ? 4 : 2;
    for (; left >= lowest + 2; left -= 2) {
        NAME(group)(s, b, left - 2, 2, UPPER);
    }
    if (left > lowest) {
        NAME(group)(s, b, lowest, 1, UPPER);
    }
    if (lowest == 4) {
        NAME(group)(s, b, 0, 4, WITH_COUNT);
    } else if (s->count) {
        NAME(group)(s, b, 0, 2, WITH_COUNT);
    } else if (lowest == 2) {
        NAME(group)(s, b, 0, 2, FROM_ZERO);
    } else if (s->wraps) {
        NAME(group)(s, b, 0, 1, WRAPPED);
    } else {
        NAME(group)(s, b, 0, 1, FROM_ZERO);
    }
}
