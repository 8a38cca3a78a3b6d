/* The JNI entry points of the C kernel. Java checks every bound before it calls them. */

#include <jni.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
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

/* One pass. The buffers start on cache lines. */
struct tile {
    int rows, block, run, halo, stride, slide, joins_from, steps;
    jint *first_term, *offset;
    double *diagonal, *coupling, *coefficient, *coupled, *weights, *edge_in, *edge_out;
    /* The tile and the sum, with LANES doubles a row. The sum is null while the weights are 0. */
    double *cells, *sum;
    /* Room for rows + slide rows of `stride` doubles. */
    double *scratch;
};

#include "series.h"

/* As in ColumnProgram.java. */
#define RECIPROCAL (-1)
struct operation {
    jint result, addend, a, b;
};

/* A series on one real vector, as in RowStencil.java. The two terms have a block of zeros before and after them. */
#define BLOCK 8
struct rows {
    int count, blocks;
    jint *first_term, *source;
    /* The factors to the last row are null if there are none. */
    double *coefficients, *to_last, *term, *next, *sum, *other_sum;
};

enum { BUFFERS = 12 };

/*
 * What a handle points to: a kernel for counts, with a tile; for frequencies, with a series; for the guide, with rows;
 * or for a program, whose operations and slots are the first two buffers. Buffers only grow.
 */
struct kernel {
    struct tile tile;
    struct series series;
    struct rows rows;
    double *sum;
    struct buffer {
        void *memory;
        size_t bytes;
    } buffers[BUFFERS];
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
#define CHOOSE_HALF(variant) ((variant) == PORTABLE ? portable_half_band : avx2_half_band)
#else
#define CHOOSE(variant, f) ((void) (variant), portable_##f)
#define CHOOSE_HALF(variant) CHOOSE(variant, half_band)
#endif

#define METHOD(type, name) JNIEXPORT type JNICALL Java_org_balkline_nativekernel_NativeKernel_##name
#define STATIC __attribute__((unused)) JNIEnv *env, __attribute__((unused)) jclass type

METHOD(jint, bestVariant)(STATIC) {
#ifdef __x86_64__
    /* These also check that the operating system saves the wide registers. */
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return __builtin_cpu_supports("avx512f") ? AVX512 : AVX2;
    }
#endif
    return PORTABLE;
}

METHOD(jdouble, peak)(STATIC, jint variant, jlong rounds, jdouble factor) {
    return CHOOSE(variant, peak)(rounds, factor);
}

METHOD(jlong, create)(STATIC) {
    return (jlong) (intptr_t) calloc(1, sizeof(struct kernel));
}

METHOD(void, destroy)(STATIC, jlong handle) {
    struct kernel *k = (struct kernel *) (intptr_t) handle;
    for (int i = 0; i < BUFFERS; i++) {
        free(k->buffers[i].memory);
    }
    free(k);
}

/* New memory is cleared, because lanes that nobody uses must still be finite. */
static void *reserve(struct buffer *b, size_t count, size_t size, bool *enough) {
    if (b->bytes < count * size) {
        free(b->memory);
        *b = (struct buffer) {NULL, 0};
        void *memory;
        if (posix_memalign(&memory, 64, count * size) != 0) {
            *enough = false;
            return NULL;
        }
        *b = (struct buffer) {memset(memory, 0, count * size), count * size};
    }
    return b->memory;
}

METHOD(jboolean, load)(STATIC, jlong handle, jintArray shape, jintArray first_term, jintArray offset,
                       jdoubleArray diagonal, jdoubleArray coupling, jdoubleArray coefficient, jdoubleArray coupled,
                       jdoubleArray weights, jint first) {
    struct kernel *k = (struct kernel *) (intptr_t) handle;
    struct tile *t = &k->tile;
    jint s[8];
    (*env)->GetIntArrayRegion(env, shape, 0, 8, s);
    *t = (struct tile) {.rows = s[0], .block = s[1], .run = s[2], .halo = s[3],
                        .stride = s[4], .slide = s[5], .joins_from = s[6], .steps = s[7]};
    const jsize terms = (*env)->GetArrayLength(env, offset);
    const size_t rows = t->rows;
    const size_t edge = rows * t->steps * t->halo;
    struct buffer *b = k->buffers;
    bool enough = true;
    t->first_term = reserve(b++, rows + 1, sizeof(jint), &enough);
    t->offset = reserve(b++, terms, sizeof(jint), &enough);
    t->diagonal = reserve(b++, rows, sizeof(double), &enough);
    t->coupling = reserve(b++, rows, sizeof(double), &enough);
    t->coefficient = reserve(b++, terms, sizeof(double), &enough);
    t->coupled = reserve(b++, LANES, sizeof(double), &enough);
    t->weights = reserve(b++, t->steps, sizeof(double), &enough);
    t->edge_in = reserve(b++, edge, sizeof(double), &enough);
    t->edge_out = reserve(b++, edge, sizeof(double), &enough);
    t->cells = reserve(b++, rows * LANES, sizeof(double), &enough);
    k->sum = reserve(b++, rows * LANES, sizeof(double), &enough);
    t->scratch = reserve(b++, (rows + t->slide) * t->stride, sizeof(double), &enough);
    if (enough) {
        (*env)->GetIntArrayRegion(env, first_term, 0, t->rows + 1, t->first_term);
        (*env)->GetIntArrayRegion(env, offset, 0, terms, t->offset);
        (*env)->GetDoubleArrayRegion(env, diagonal, 0, t->rows, t->diagonal);
        (*env)->GetDoubleArrayRegion(env, coupling, 0, t->rows, t->coupling);
        (*env)->GetDoubleArrayRegion(env, coefficient, 0, terms, t->coefficient);
        (*env)->GetDoubleArrayRegion(env, coupled, 0, LANES, t->coupled);
        (*env)->GetDoubleArrayRegion(env, weights, first, t->steps, t->weights);
        memset(t->edge_in, 0, edge * sizeof(double));
    }
    return enough;
}

METHOD(jobject, wrap)(STATIC, jlong handle, jboolean sum, jint bytes) {
    const struct kernel *k = (struct kernel *) (intptr_t) handle;
    return (*env)->NewDirectByteBuffer(env, sum ? k->sum : k->tile.cells, bytes);
}

METHOD(void, advanceTile)(STATIC, jlong handle, jint variant, jboolean summing) {
    struct kernel *k = (struct kernel *) (intptr_t) handle;
    struct tile *t = &k->tile;
    t->sum = summing ? k->sum : NULL;
    CHOOSE(variant, advance)(t);
    double *used = t->edge_in;
    t->edge_in = t->edge_out;
    t->edge_out = used;
}

METHOD(void, copyEdge)(STATIC, jlong handle, jdoubleArray edge, jint size) {
    (*env)->SetDoubleArrayRegion(env, edge, 0, size, ((struct kernel *) (intptr_t) handle)->tile.edge_in);
}

#define SERIES_METHOD(type, name) JNIEXPORT type JNICALL Java_org_balkline_nativekernel_NativeFrequencyKernel_##name

SERIES_METHOD(jboolean, load)(STATIC, jlong handle, jintArray shape, jintArray first_term, jintArray offset,
                              jdoubleArray diagonal, jdoubleArray coupling, jdoubleArray coefficient) {
    struct kernel *k = (struct kernel *) (intptr_t) handle;
    struct series *s = &k->series;
    jint v[9];
    (*env)->GetIntArrayRegion(env, shape, 0, 9, v);
    *s = (struct series) {.rows = v[0], .stride = v[1], .shape = v[2], .count = v[3],
                          .wraps = v[4], .slide = v[5], .depth = v[6], .band = v[7], .half = v[8]};
    const jsize terms = (*env)->GetArrayLength(env, offset);
    const size_t rows = s->rows;
    struct buffer *b = k->buffers;
    bool enough = true;
    s->first_term = reserve(b++, KINDS * rows + 1, sizeof(jint), &enough);
    s->program = reserve(b++, program_bytes(rows, terms), 1, &enough);
    s->points = reserve(b++, 2 * LANE, sizeof(double), &enough);
    /* The sum follows the tile's room, so that one pointer reaches both. */
    const size_t room = (rows + (size_t) s->depth * s->slide) * s->stride;
    s->cells = reserve(b++, room + rows * s->stride, sizeof(double), &enough);
    if (!enough) {
        return false;
    }
    s->sum = s->cells + room;
    (*env)->GetIntArrayRegion(env, first_term, 0, KINDS * s->rows + 1, s->first_term);
    const jarray arrays[] = {offset, diagonal, coupling, coefficient};
    void *held[4];
    int count = 0;
    while (count < 4 && (held[count] = (*env)->GetPrimitiveArrayCritical(env, arrays[count], NULL)) != NULL) {
        count++;
    }
    enough = count == 4;
    if (enough) {
        write_program(s, held[0], held[1], held[2], held[3]);
    }
    while (count-- > 0) {
        (*env)->ReleasePrimitiveArrayCritical(env, arrays[count], held[count], JNI_ABORT);
    }
    return enough;
}

SERIES_METHOD(jobject, wrap)(STATIC, jlong handle, jboolean sum, jint bytes) {
    const struct series *s = &((struct kernel *) (intptr_t) handle)->series;
    return (*env)->NewDirectByteBuffer(env, sum ? s->sum : s->cells, bytes);
}

SERIES_METHOD(void, restart)(STATIC, jlong handle, jdoubleArray points) {
    struct series *s = &((struct kernel *) (intptr_t) handle)->series;
    s->place = 0;
    s->falling = false;
    (*env)->GetDoubleArrayRegion(env, points, 0, s->half ? LANE : 2 * LANE, s->points);
    memset(s->sum, 0, (size_t) s->rows * s->stride * sizeof(double));
}

SERIES_METHOD(void, advanceSeries)(STATIC, jlong handle, jint variant, jdoubleArray weights, jint first, jint steps) {
    struct series *s = &((struct kernel *) (intptr_t) handle)->series;
    enum { AT_ONCE = 512 };
    double some[AT_ONCE];
    for (jint done = 0; done < steps; done += AT_ONCE) {
        const jint count = steps - done < AT_ONCE ? steps - done : AT_ONCE;
        (*env)->GetDoubleArrayRegion(env, weights, first + done, count, some);
        sum_series(s, some, count, s->half ? CHOOSE_HALF(variant) : CHOOSE(variant, band));
    }
}

#define PROGRAM_METHOD(type, name) JNIEXPORT type JNICALL Java_org_balkline_nativekernel_NativeProgramKernel_##name

PROGRAM_METHOD(jobject, load)(STATIC, jlong handle, jintArray operations, jint doubles) {
    struct buffer *b = ((struct kernel *) (intptr_t) handle)->buffers;
    const jsize fields = (*env)->GetArrayLength(env, operations);
    bool enough = true;
    /* One more than is needed, so that an empty program has memory too. */
    jint *copy = reserve(b, fields + (size_t) 1, sizeof(jint), &enough);
    double *cells = reserve(b + 1, doubles + (size_t) 1, sizeof(double), &enough);
    if (!enough) {
        return NULL;
    }
    (*env)->GetIntArrayRegion(env, operations, 0, fields, copy);
    return (*env)->NewDirectByteBuffer(env, cells, (jlong) doubles * (jlong) sizeof(double));
}

PROGRAM_METHOD(void, run)(STATIC, jlong handle, jint variant, jint from, jint to) {
    const struct buffer *b = ((struct kernel *) (intptr_t) handle)->buffers;
    const struct operation *operations = b[0].memory;
    CHOOSE(variant, run)(operations + from, operations + to, b[1].memory);
}

#define ROWS_METHOD(type, name) JNIEXPORT type JNICALL Java_org_balkline_nativekernel_NativeRowKernel_##name

/* Copies a whole array of ints or doubles. It is held only for the copy, which is far quicker than a region function. */
static bool copy_array(JNIEnv *env, void *to, jarray from, size_t size) {
    const size_t bytes = size * (size_t) (*env)->GetArrayLength(env, from);
    void *held = (*env)->GetPrimitiveArrayCritical(env, from, NULL);
    if (held != NULL) {
        memcpy(to, held, bytes);
        (*env)->ReleasePrimitiveArrayCritical(env, from, held, JNI_ABORT);
    }
    return held != NULL;
}

ROWS_METHOD(jboolean, load)(STATIC, jlong handle, jint count, jintArray first_term, jintArray source,
                            jdoubleArray coefficients, jdoubleArray to_last, jdoubleArray start) {
    struct kernel *k = (struct kernel *) (intptr_t) handle;
    struct rows *r = &k->rows;
    *r = (struct rows) {.count = count, .blocks = (count + BLOCK - 1) / BLOCK};
    /* One more term than there are, so that a stencil without any has memory too. */
    const size_t terms = (*env)->GetArrayLength(env, source) + (size_t) 1, room = (r->blocks + (size_t) 2) * BLOCK;
    struct buffer *b = k->buffers;
    bool enough = true;
    r->first_term = reserve(b++, r->blocks + (size_t) 1, sizeof(jint), &enough);
    r->source = reserve(b++, terms, sizeof(jint), &enough);
    r->coefficients = reserve(b++, terms * BLOCK, sizeof(double), &enough);
    double *vectors = reserve(b++, 5 * room, sizeof(double), &enough);
    if (!enough) {
        return false;
    }
    memset(vectors, 0, 5 * room * sizeof(double));
    r->term = vectors + BLOCK;
    r->next = r->term + room;
    r->sum = r->next + room;
    r->other_sum = r->sum + room;
    r->to_last = (*env)->GetArrayLength(env, to_last) > 0 ? r->other_sum + room : NULL;
    (*env)->GetDoubleArrayRegion(env, start, 0, count, r->term);
    return copy_array(env, r->first_term, first_term, sizeof(jint)) && copy_array(env, r->source, source, sizeof(jint))
           && copy_array(env, r->coefficients, coefficients, sizeof(double))
           && (r->to_last == NULL || copy_array(env, r->to_last, to_last, sizeof(double)));
}

ROWS_METHOD(void, advanceRows)(STATIC, jlong handle, jint variant, jdoubleArray weights, jdoubleArray other_weights,
                               jint first, jint steps) {
    struct rows *r = &((struct kernel *) (intptr_t) handle)->rows;
    enum { AT_ONCE = 256 };
    double some[AT_ONCE], others[AT_ONCE];
    for (jint done = 0; done < steps; done += AT_ONCE) {
        const jint count = steps - done < AT_ONCE ? steps - done : AT_ONCE;
        (*env)->GetDoubleArrayRegion(env, weights, first + done, count, some);
        (*env)->GetDoubleArrayRegion(env, other_weights, first + done, count, others);
        for (int m = 0; m < count; m++) {
            CHOOSE(variant, step_rows)(r, some[m], others[m]);
            double *used = r->term;
            r->term = r->next;
            r->next = used;
        }
    }
}

ROWS_METHOD(void, copySums)(STATIC, jlong handle, jdoubleArray sum, jdoubleArray other_sum) {
    const struct rows *r = &((struct kernel *) (intptr_t) handle)->rows;
    (*env)->SetDoubleArrayRegion(env, sum, 0, r->count, r->sum);
    (*env)->SetDoubleArrayRegion(env, other_sum, 0, r->count, r->other_sum);
}
