/* The frequency stencil, laid out as FrequencyStencil.java says. Included by stencil.h. */

/* Adds `by` times n lanes at `source` to the parts in v. */
TARGET INLINE void NAME(gather)(VECTOR *v, double by, const double *source, int n) {
    EACH(i, 2 * n) {
        v[i] += by * AT(source + i * COLUMNS);
    }
}

/* One step of W columns and n lanes, for a band of rows. The last three arguments are constants. */
TARGET INLINE void NAME(lanes)(const struct series *shared, const struct band *b, int at, int n, enum group group,
                               enum shape shape) {
    /* Local copies tell the compiler that no store changes these. */
    const struct series s = *shared;
    const double now = b->now, next = b->next;
    const bool add = now != 0 || next != 0;
    const ptrdiff_t on = b->direction, stride = on * s.stride;
    const double *in = b->in + b->row * s.stride + at;
    const ptrdiff_t to_out = b->out - b->in, to_sum = s.sum - b->in;
    const double *point = s.points + at % COLUMNS;
    const VECTOR cos = AT(point), sin = AT(point + COLUMNS);
    /* The first of these lanes that gains from the lane below it. */
    const int coupled = group == UPPER ? 0 : group == WITH_COUNT ? 2 : 1;
    for (ptrdiff_t row = b->row, end = row + on * b->rows; row != end; row += on, in += stride) {
        const jint *first = s.first_term + KINDS * row;
        ptrdiff_t term = shape == SIMPLE ? 2 * row : shape == MARKED ? 4 * row : first[0];
        VECTOR v[8];
        const double *source = in + s.offset[term];
        const double by = s.coefficient[term++];
        EACH(i, 2 * n) {
            v[i] = by * AT(source + i * COLUMNS);
        }
        for (; shape == GENERAL && term < first[1]; term++) {
            NAME(gather)(v, s.coefficient[term], in + s.offset[term], n);
        }
        if (group == WITH_COUNT) {
            v[0] += v[2];
            v[1] += v[3];
        }
        /* z multiplies the sum, not each coefficient, whose rounding would then differ by column and compound. */
        const double stay = s.diagonal[row];
        EACH(i, n) {
            const VECTOR re = v[2 * i], im = v[2 * i + 1];
            v[2 * i] = TINY + stay * AT(in + i * LANE) - sin * im + cos * re;
            v[2 * i + 1] = TINY + stay * AT(in + i * LANE + COLUMNS) + sin * re + cos * im;
        }
        if (coupled < n) {
            NAME(gather)(v + 2 * coupled, s.coupling[row], in + (coupled - 1) * LANE, n - coupled);
        }
        if (shape == GENERAL) {
            for (const ptrdiff_t last = first[2]; term < last; term++) {
                NAME(gather)(v, s.coefficient[term], in + s.offset[term], n);
            }
        } else {
            const int plain = shape == SIMPLE ? 1 : 2;
            EACH(i, plain) {
                NAME(gather)(v, s.coefficient[term], in + s.offset[term], n);
                term++;
            }
        }
        const ptrdiff_t last = shape == SIMPLE ? term : shape == MARKED ? term + 1 : first[3];
        if (group == WRAPPED) {
            VECTOR carried[2] = {s.coupling[row] * AT(in), s.coupling[row] * AT(in + COLUMNS)};
            for (; term < last; term++) {
                NAME(gather)(carried, s.coefficient[term], in + s.offset[term], 1);
            }
            const VECTOR re = AT(point + LANE), im = AT(point + LANE + COLUMNS);
            v[0] = v[0] + re * carried[0] - im * carried[1];
            v[1] = v[1] + re * carried[1] + im * carried[0];
        }
        for (; coupled < n && term < last; term++) {
            NAME(gather)(v + 2 * coupled, s.coefficient[term], in + s.offset[term] + (coupled - 1) * LANE, n - coupled);
        }
        EACH(i, 2 * n) {
            AT(in + to_out + i * COLUMNS) = v[i];
        }
        if (add) {
            EACH(i, 2 * n) {
                const double *own = in + i * COLUMNS;
                AT(own + to_sum) = AT(own + to_sum) + now * AT(own) + next * v[i];
            }
        }
    }
}

TARGET INLINE void NAME(group)(const struct series *s, const struct band *b, int lane, int n, enum group group) {
    _Pragma("GCC unroll 1") for (int at = lane * LANE; at < lane * LANE + COLUMNS; at += W) {
        if (s->shape == SIMPLE) {
            NAME(lanes)(s, b, at, n, group, SIMPLE);
        } else if (s->shape == MARKED) {
            NAME(lanes)(s, b, at, n, group, MARKED);
        } else {
            NAME(lanes)(s, b, at, n, group, GENERAL);
        }
    }
}

/* One step of a band of rows. The upper lanes go first, because they read old values of the lanes below. */
TARGET static void NAME(band)(const struct series *s, const struct band *b) {
    int left = s->stride / LANE;
    const int lowest = !s->count ? 1 : left < 4 ? 2 : 4;
    for (; left >= lowest + 2; left -= 2) {
        NAME(group)(s, b, left - 2, 2, UPPER);
    }
    if (left > lowest) {
        NAME(group)(s, b, lowest, 1, UPPER);
    }
    if (lowest == 4) {
        NAME(group)(s, b, 0, 4, WITH_COUNT);
    } else if (lowest == 2) {
        NAME(group)(s, b, 0, 2, WITH_COUNT);
    } else if (s->wraps) {
        NAME(group)(s, b, 0, 1, WRAPPED);
    } else {
        NAME(group)(s, b, 0, 1, ALONE);
    }
}
