/*
 * A step where each row hears only from its two neighbours, as with exponential service, and J is at most 3. Loads and
 * stores limit the general step. Here each cell is loaded once, and passed to its neighbours in registers. Included by
 * stencil.h.
 */

/* Vectors in a strip: two strips of partial sums must fit in the registers. */
#define STRIP (W == 8 ? 8 : 4)
/* Vectors that hold the four lanes before a strip. */
#define BEFORE (W == 2 ? 2 : 1)

/* Stores a finished vector. With `add`, the sum gains the term it replaces and the new one. */
TARGET INLINE void NAME(finish)(double *cell, double *sum, VECTOR value, double now, double next, bool add) {
    if (add) {
        AT(sum) = AT(sum) + now * AT(cell) + next * value;
    }
    AT(cell) = value;
}

/* Step m of one strip, in place, going through the rows in the direction that joins move. */
TARGET INLINE void NAME(strip)(const struct tile *shared, int m, int lane, int block, bool add) {
    /* A local copy tells the compiler that no store changes these. */
    const struct tile t = *shared;
    const ptrdiff_t on = -t.joins_from;
    const double now = t.weights[m];
    const double next = m + 1 == t.steps ? 0 : t.weights[m + 1];
    const double *coming = t.edge_in + (ptrdiff_t) m * t.rows * 4;
    double *leaving = t.edge_out + (ptrdiff_t) m * t.rows * 4;
    /* The pattern of moment 0 repeats every three vectors at most. */
    const int period = W % block == 0 ? 1 : block == 3 ? 3 : 2;
    VECTOR coupled[3];
    EACH(i, period) {
        coupled[i] = AT(t.coupled + lane + i * W);
    }
    /* The previous row, which lacks only this row's term, and that row's joins on their way here. */
    VECTOR pending[STRIP];
    VECTOR joining[STRIP];
    EACH(i, STRIP) {
        pending[i] = joining[i] = (VECTOR) {0};
    }
    ptrdiff_t row = on > 0 ? 0 : t.rows - 1;
    double *cell = t.cells + row * LANES + lane;
    double *sum = (add ? t.sum : t.cells) + row * LANES + lane;
    /* The first row has no row before it to finish, so that goes to a spare one. */
    double *behind = t.scratch;
    double *sum_behind = behind;
    double serve = 0;
    for (int left = t.rows; left > 0; left--) {
        VECTOR window[BEFORE + STRIP];
        VECTOR *own = window + BEFORE;
#if W == 8
        window[0] = (VECTOR) _mm512_broadcast_f64x4(_mm256_loadu_pd(coming + 4 * row));
#else
        EACH(i, BEFORE) {
            window[i] = AT((lane == 0 ? coming + 4 * row : cell - 4) + i * W);
        }
#endif
        if (lane + STRIP * W == LANES) {
            memcpy(leaving + 4 * row, cell - lane + LANES / block * block - 4, 4 * sizeof(double));
        }
        const double stay = t.diagonal[row];
        const double join = t.coefficient[2 * row];
        VECTOR couple[3];
        EACH(i, period) {
            couple[i] = t.coupling[row] * coupled[i];
        }
        EACH(i, STRIP) {
            own[i] = AT(cell + i * W);
            NAME(finish)(behind + i * W, sum_behind + i * W, pending[i] + serve * own[i], now, next, add);
            pending[i] = TINY + join * joining[i] + stay * own[i];
            if (block > 1) {
                pending[i] += couple[i % period] * NAME(shifted)(own + i, 1);
            }
            joining[i] = NAME(shifted)(own + i, block);
        }
        serve = t.coefficient[2 * row + 1];
        behind = cell;
        sum_behind = sum;
        row += on;
        cell += on * LANES;
        sum += on * LANES;
    }
    EACH(i, STRIP) {
        NAME(finish)(behind + i * W, sum_behind + i * W, pending[i], now, next, add);
    }
}

TARGET INLINE void NAME(strips)(const struct tile *t, int block) {
    for (int m = 0; m < t->steps; m++) {
        /* Right to left, because a strip reads the old lanes before it. */
        for (int lane = LANES - STRIP * W; lane >= 0; lane -= STRIP * W) {
            if (t->sum && m % 2 == 0) {
                NAME(strip)(t, m, lane, block, true);
            } else {
                NAME(strip)(t, m, lane, block, false);
            }
        }
    }
}

TARGET static void NAME(birth_death)(const struct tile *t) {
    memset(t->scratch, 0, LANES * sizeof(double));
    switch (t->block) {
    case 1:
        NAME(strips)(t, 1);
        break;
    case 2:
        NAME(strips)(t, 2);
        break;
    case 3:
        NAME(strips)(t, 3);
        break;
    default:
        NAME(strips)(t, 4);
    }
}

#undef STRIP
#undef BEFORE
