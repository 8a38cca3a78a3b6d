/*
 * The stencil, included once for each instruction set. The includer defines NAME(x), TARGET and W, the doubles in a
 * vector. The layout is that of Stencil.java.
 */

typedef double NAME(vector) __attribute__((vector_size(8 * W), aligned(8), may_alias));
typedef int64_t NAME(bits) __attribute__((vector_size(8 * W), aligned(8), may_alias));
#define VECTOR NAME(vector)
#define BITS NAME(bits)
#define AT(p) (*(VECTOR *) (p))

/* The lanes `by` to the left of the vector at `v`, taken from it and those before it. `by` is a constant up to 4. */
TARGET INLINE VECTOR NAME(shifted)(const VECTOR *v, int by) {
    const VECTOR high = v[-(by / W)];
    if (by % W == 0) {
        return high;
    }
    const VECTOR low = v[-(by / W) - 1];
#if W == 8
#define ALIGN(n) (VECTOR) _mm512_alignr_epi64((__m512i) high, (__m512i) low, 8 - (n))
    return by == 1 ? ALIGN(1) : by == 2 ? ALIGN(2) : by == 3 ? ALIGN(3) : ALIGN(4);
#undef ALIGN
#elif W == 4
    const VECTOR middle = SHUFFLE(low, high, 2, 3, 4, 5);
    return by == 1 ? SHUFFLE(middle, high, 1, 4, 3, 6) : by == 2 ? middle : SHUFFLE(low, middle, 1, 4, 3, 6);
#else
    return SHUFFLE(low, high, 1, 2);
#endif
}

#include "birth_death.h"
#include "general.h"
#include "program.h"
#include "rows.h"

#define OWN(x) NAME(x)
#include "frequencies.h"
#undef OWN

#if W <= HALF
#undef COLUMNS
#define COLUMNS HALF
#define OWN(x) NAME(half_##x)
#include "frequencies.h"
#undef OWN
#undef COLUMNS
#define COLUMNS WHOLE
#endif

TARGET static void NAME(advance)(const struct tile *t) {
    if (t->joins_from != 0 && t->block <= 4 && t->run > LANES - t->block) {
        NAME(birth_death)(t);
    } else {
        NAME(general)(t);
    }
}

/* FMAS_PER_ROUND multiply-adds a round, in enough independent chains to fill the pipelines. */
TARGET static double NAME(peak)(int64_t rounds, double factor) {
    VECTOR v[12];
    EACH(i, 12) {
        v[i] = (VECTOR) {0} + factor * i;
    }
    for (int64_t round = 0; round < rounds * (FMAS_PER_ROUND / (12 * W)); round++) {
        EACH(i, 12) {
            v[i] = v[i] * factor + 1;
        }
    }
    double total = 0;
    EACH(i, 12) {
        EACH(lane, W) {
            total += v[i][lane];
        }
    }
    return total;
}

#undef VECTOR
#undef BITS
#undef AT
#undef NAME
#undef TARGET
#undef W
