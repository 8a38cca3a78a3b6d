/* A step of any stencil. The rows slide, as SlidingKernel.java explains. Included by stencil.h. */

/* One step of n vectors of one row. With `add`, the sum gains this term and the next, which halves its traffic. */
TARGET INLINE void NAME(piece)(const struct tile *t, int row, const double *in, double *out, const BITS *coupled,
                               double *sum, double now, double next, int n, bool couple, bool add) {
    VECTOR own[8];
    VECTOR v[8];
    const double stay = t->diagonal[row];
    EACH(i, n) {
        own[i] = AT(in + i * W);
        v[i] = TINY + stay * own[i];
    }
    if (couple) {
        const double by = t->coupling[row];
        EACH(i, n) {
            /* Every unaligned load of 64 bytes crosses a cache line, so there a shuffle is cheaper. */
            const VECTOR left = W == 8 && i > 0 ? NAME(shifted)(own + i, 1) : AT(in + i * W - 1);
            v[i] += by * (VECTOR) ((BITS) left & coupled[i]);
        }
    }
    /* The last term may be padding. */
    const int end = t->first_term[row + 1] - (t->coefficient[t->first_term[row + 1] - 1] == 0);
    for (int term = t->first_term[row]; term < end; term++) {
        const double *source = in + t->offset[term];
        const double by = t->coefficient[term];
        EACH(i, n) {
            v[i] += by * AT(source + i * W);
        }
    }
    EACH(i, n) {
        AT(out + i * W) = v[i];
    }
    if (add) {
        EACH(i, n) {
            AT(sum + i * W) = AT(sum + i * W) + now * own[i] + next * v[i];
        }
    }
}

TARGET INLINE void NAME(copy_halo)(double *to, const double *from, int halo) {
    memcpy(to, from, 4 * sizeof(double));
    for (int i = 4; __builtin_expect(i < halo, 0); i += 4) {
        memcpy(to + i, from + i, 4 * sizeof(double));
        /* Keeps the compiler from turning the loop into a call, which would spill every register. */
        __asm__ volatile("");
    }
}

/* Step m of all the rows, on the first `lanes` lanes. */
TARGET INLINE void NAME(step)(const struct tile *shared, int m, int lanes, bool couple, bool add) {
    /* A local copy tells the compiler that no store changes these. */
    const struct tile t = *shared;
    const int n = lanes / W < 8 ? lanes / W : 8;
    BITS coupled[LANES / W];
    EACH(i, lanes / W) {
        coupled[i] = (BITS) (AT(t.coupled + i * W) != 0);
    }
    const bool down = m % 2 == 0;
    const bool last = m + 1 == t.steps;
    const double now = t.weights[m];
    const double next = last ? 0 : t.weights[m + 1];
    const ptrdiff_t edge = (ptrdiff_t) t.rows * t.halo;
    const ptrdiff_t direction = down ? 1 : -1;
    int row = down ? 0 : t.rows - 1;
    double *low = t.scratch + (t.stride - LANES);
    double *high = low + (ptrdiff_t) t.slide * t.stride;
    const double *in = (down ? high : low) + (ptrdiff_t) row * t.stride;
    double *out = (down ? low : high) + (ptrdiff_t) row * t.stride;
    double *sum = (add ? t.sum : t.cells) + (ptrdiff_t) row * LANES;
    double *leaving = t.edge_out + m * edge + (ptrdiff_t) row * t.halo;
    /* The halo is written a step ahead, so that the store is done before an unaligned load needs it. */
    const double *coming = t.edge_in + (last ? m : m + 1) * edge + (ptrdiff_t) row * t.halo;
    for (int left = t.rows; left > 0; left--) {
        NAME(copy_halo)(leaving, in + t.run - t.halo, t.halo);
        EACH(p, lanes / (n * W)) {
            const int lane = p * n * W;
            NAME(piece)(&t, row, in + lane, out + lane, coupled + p * n, sum + lane, now, next, n, couple, add);
        }
        NAME(copy_halo)(out - t.halo, coming, t.halo);
        row += (int) direction;
        in += direction * t.stride;
        out += direction * t.stride;
        sum += direction * LANES;
        leaving += direction * t.halo;
        coming += direction * t.halo;
    }
}

TARGET INLINE void NAME(copy_run)(double *to, const double *from) {
    EACH(i, LANES / W) {
        AT(to + i * W) = AT(from + i * W);
    }
}

TARGET static void NAME(general)(const struct tile *t) {
    double *low = t->scratch + (t->stride - LANES);
    double *high = low + (ptrdiff_t) t->slide * t->stride;
    for (ptrdiff_t row = 0; row < t->rows; row++) {
        NAME(copy_run)(high + row * t->stride, t->cells + row * LANES);
        NAME(copy_halo)(high + row * t->stride - t->halo, t->edge_in + row * t->halo, t->halo);
    }
    for (int m = 0; m < t->steps; m++) {
        const bool add = t->sum && m % 2 == 0;
        if (t->run <= 8) {
            NAME(step)(t, m, 8, true, add);
        } else if (t->block > 1) {
            add ? NAME(step)(t, m, LANES, true, true) : NAME(step)(t, m, LANES, true, false);
        } else {
            add ? NAME(step)(t, m, LANES, false, true) : NAME(step)(t, m, LANES, false, false);
        }
    }
    for (ptrdiff_t row = 0; row < t->rows; row++) {
        NAME(copy_run)(t->cells + row * LANES, (t->steps % 2 == 0 ? high : low) + row * t->stride);
    }
}
