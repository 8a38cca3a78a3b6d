/* The JNI entry points of the C kernel. NativeKernel.java checks every bound before it calls them. */

#include <jni.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#ifdef __x86_64__
#include <immintrin.h>
#endif

/* As in Stencil.java and NativeKernel.java. */
#define LANES 64
#define TINY 1e-290
#define FMAS_PER_ROUND 96
enum variant { PORTABLE, AVX2, AVX512 };

#define INLINE static inline __attribute__((always_inline))
#define EACH(i, n) _Pragma("GCC unroll 32") for (int i = 0; i < (n); i++)
#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (BITS) {__VA_ARGS__})
#endif

struct tile {
    int rows, block, run, halo, stride, slide, joins_from, steps;
    const jint *first_term, *offset;
    const double *diagonal, *coupling, *coefficient, *coupled, *weights, *edge_in;
    double *cells, *sum, *edge_out, *scratch;
};

/* The first run of the tile in its two positions in the scratch buffer, and the copy of the sum. */
struct rows {
    double *low, *high, *sum;
};

#define NAME(x) portable_##x
#define TARGET
#define W 2
#include "stencil.h"

#ifdef __x86_64__
#define NAME(x) avx2_##x
#define TARGET __attribute__((target("avx2,fma")))
#define W 4
#include "stencil.h"

#define NAME(x) avx512_##x
#define TARGET __attribute__((target("avx512f,fma")))
#define W 8
#include "stencil.h"

#define CHOOSE(variant, f) ((variant) == AVX512 ? avx512_##f : (variant) == AVX2 ? avx2_##f : portable_##f)
#else
#define CHOOSE(variant, f) ((void) (variant), portable_##f)
#endif

#ifdef __SANITIZE_ADDRESS__
#include <stdlib.h>

/* AddressSanitizer cannot see bounds inside Java's heap, so its build works on copies of the exact size. */
static void *hold(JNIEnv *env, jarray array, size_t element) {
    const size_t bytes = element * (size_t) (*env)->GetArrayLength(env, array);
    void *own = (*env)->GetPrimitiveArrayCritical(env, array, NULL);
    void *copy = memcpy(malloc(bytes), own, bytes);
    (*env)->ReleasePrimitiveArrayCritical(env, array, own, JNI_ABORT);
    return copy;
}

static void release(JNIEnv *env, jarray array, void *held, bool written) {
    if (written) {
        (*env)->SetDoubleArrayRegion(env, array, 0, (*env)->GetArrayLength(env, array), held);
    }
    free(held);
}
#else
static void *hold(JNIEnv *env, jarray array, size_t element) {
    (void) element;
    return (*env)->GetPrimitiveArrayCritical(env, array, NULL);
}

static void release(JNIEnv *env, jarray array, void *held, bool written) {
    (*env)->ReleasePrimitiveArrayCritical(env, array, held, written ? 0 : JNI_ABORT);
}
#endif

JNIEXPORT jint JNICALL Java_org_balkline_nativekernel_NativeKernel_bestVariant(JNIEnv *env, jclass type) {
    (void) env;
    (void) type;
#ifdef __x86_64__
    /* These also check that the operating system saves the wide registers. */
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return __builtin_cpu_supports("avx512f") ? AVX512 : AVX2;
    }
#endif
    return PORTABLE;
}

JNIEXPORT jdouble JNICALL Java_org_balkline_nativekernel_NativeKernel_peak(JNIEnv *env, jclass type, jint variant,
                                                                           jlong rounds, jdouble factor) {
    (void) env;
    (void) type;
    return CHOOSE(variant, peak)(rounds, factor);
}

JNIEXPORT jboolean JNICALL Java_org_balkline_nativekernel_NativeKernel_advanceTile(
    JNIEnv *env, jclass type, jint variant, jint rows, jint block, jint run, jint halo, jint stride, jint slide,
    jint joins_from, jint first, jint steps, jintArray first_term, jintArray offset, jdoubleArray diagonal,
    jdoubleArray coupling, jdoubleArray coefficient, jdoubleArray coupled, jdoubleArray weights, jdoubleArray edge_in,
    jdoubleArray edge_out, jdoubleArray scratch, jdoubleArray cells, jdoubleArray sum) {
    (void) type;
    enum { FIRST_DOUBLE = 2, FIRST_WRITTEN = 8, ARRAYS = 12 };
    const jarray arrays[ARRAYS] = {first_term, offset,  diagonal, coupling, coefficient, coupled,
                                   weights,    edge_in, edge_out, scratch,  cells,       sum};
    void *p[ARRAYS] = {NULL};
    const int needed = sum ? ARRAYS : ARRAYS - 1;
    int held = 0;
    while (held < needed && (p[held] = hold(env, arrays[held], held < FIRST_DOUBLE ? sizeof(jint) : sizeof(jdouble)))) {
        held++;
    }
    const bool ready = held == needed;
    if (ready) {
        const struct tile t = {
            .rows = rows, .block = block, .run = run, .halo = halo, .stride = stride, .slide = slide,
            .joins_from = joins_from, .steps = steps,
            .first_term = p[0], .offset = p[1], .diagonal = p[2], .coupling = p[3], .coefficient = p[4],
            .coupled = p[5], .weights = (double *) p[6] + first, .edge_in = p[7], .edge_out = p[8], .scratch = p[9],
            .cells = p[10], .sum = p[11],
        };
        CHOOSE(variant, advance)(&t);
    }
    while (held-- > 0) {
        release(env, arrays[held], p[held], held >= FIRST_WRITTEN);
    }
    return ready;
}
