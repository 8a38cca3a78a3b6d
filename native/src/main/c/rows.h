/* One step of a real vector, laid out as RowStencil.java says. Included by stencil.h. */

/* Adds the term to the two sums with these weights, and writes the next term. */
TARGET static void NAME(step_rows)(const struct rows *r, double weight, double other_weight) {
    const double *const in = r->term, *const to_last = r->to_last, *by = r->coefficients;
    double *const out = r->next, *const sum = r->sum, *const other_sum = r->other_sum;
    const jint *source = r->source, *const first_source = source, *const first_term = r->first_term;
    const int blocks = r->blocks;
    VECTOR best[BLOCK / W] = {{0}};
    for (int block = 0; block < blocks; block++) {
        VECTOR v[BLOCK / W];
        EACH(i, BLOCK / W) {
            v[i] = (VECTOR) {0} + TINY;
        }
        for (const jint *end = first_source + first_term[block + 1]; source < end; source++, by += BLOCK) {
            const double *run = in + *source;
            EACH(i, BLOCK / W) {
                v[i] += AT(by + i * W) * AT(run + i * W);
            }
        }
        EACH(i, BLOCK / W) {
            const int at = block * BLOCK + i * W;
            AT(out + at) = v[i];
            if (weight != 0) {
                AT(sum + at) += weight * AT(in + at);
            }
            if (other_weight != 0) {
                AT(other_sum + at) += other_weight * AT(in + at);
            }
            if (to_last != NULL) {
                const VECTOR value = v[i] * AT(to_last + at);
                const BITS higher = (BITS) (value > best[i]);
                best[i] = (VECTOR) (((BITS) value & higher) | ((BITS) best[i] & ~higher));
            }
        }
    }
    for (int i = 0; to_last != NULL && i < BLOCK; i++) {
        const double value = best[i / W][i % W];
        out[r->count - 1] = value > out[r->count - 1] ? value : out[r->count - 1];
    }
}
