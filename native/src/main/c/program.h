/* The operations of ColumnProgram.java. Included by stencil.h. */

TARGET static void NAME(run)(const struct operation *operation, const struct operation *end, double *cells) {
    for (; operation < end; operation++) {
        double *result = cells + operation->result;
        const double *addend = cells + operation->addend, *a = cells + operation->a;
        if (operation->b == RECIPROCAL) {
            EACH(i, COLUMNS / W) {
                const VECTOR re = AT(a + i * W), im = AT(a + COLUMNS + i * W), inverse = 1 / (re * re + im * im);
                AT(result + i * W) = re * inverse;
                AT(result + COLUMNS + i * W) = -im * inverse;
            }
            continue;
        }
        const double *b = cells + operation->b;
        EACH(i, COLUMNS / W) {
            const int re = i * W, im = COLUMNS + i * W;
            const VECTOR a_re = AT(a + re), a_im = AT(a + im), b_re = AT(b + re), b_im = AT(b + im);
            AT(result + re) = AT(addend + re) + a_re * b_re - a_im * b_im;
            AT(result + im) = AT(addend + im) + a_re * b_im + a_im * b_re;
        }
    }
}
