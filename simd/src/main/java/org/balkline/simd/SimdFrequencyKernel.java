package org.balkline.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.KINDS;
import static org.balkline.kernel.FrequencyStencil.LANE;
import static org.balkline.simd.SimdKernel.SPECIES;
import static org.balkline.simd.SimdKernel.W;

import jdk.incubator.vector.DoubleVector;
import org.balkline.kernel.FrequencyStencil;
import org.balkline.kernel.JavaFrequencyKernel;
import org.balkline.kernel.Stencil;

/**
 * The frequency stencil on the Vector API. A vector holds one part of one lane of several columns. Each method is kept
 * short, because C2 stops inlining in a long one, and then allocates the vectors.
 */
final class SimdFrequencyKernel extends JavaFrequencyKernel {
    /** Rows that get all their lanes before the next ones do, so that they stay in the first cache. */
    private static final int BAND = 32;

    @Override
    protected void accumulate(double weight, double[] y, double[] sum, int end) {
        DoubleVector by = broadcast(SPECIES, weight);
        for (int at = START; at < end; at += W) {
            fromArray(SPECIES, y, at).fma(by, fromArray(SPECIES, sum, at)).intoArray(sum, at);
        }
    }

    @Override
    protected void step(FrequencyStencil stencil, double[] points, double[] in, double[] out) {
        FrequencyStencil.RowLayout lanes = stencil.lanes;
        for (int from = 0; from < stencil.rows; from += BAND) {
            int to = Math.min(from + BAND, stencil.rows);
            for (int column = 0; column < COLUMNS; column += W) {
                if (stencil.shape == FrequencyStencil.TermPattern.SIMPLE) {
                    simple(stencil, from, to, column, points, in, out);
                } else {
                    general(stencil, from, to, column, points, in, out);
                }
                if (lanes.wraps()) {
                    wrap(stencil, from, to, column, points, in, out);
                }
            }
        }
    }

    /** Lanes go in pairs, which share a row's coefficients and some of their loads. */
    private static void simple(
            FrequencyStencil stencil, int from, int to, int column, double[] points, double[] in, double[] out) {
        int stride = stencil.lanes.stride();
        int lane = 0;
        for (; lane + LANE < stride; lane += 2 * LANE) {
            simplePair(stencil, from, to, lane, column, points, in, out);
        }
        if (lane < stride) {
            simpleLast(stencil, from, to, lane, column, points, in, out);
        }
    }

    private static void simplePair(
            FrequencyStencil stencil,
            int from,
            int to,
            int lane,
            int column,
            double[] points,
            double[] in,
            double[] out) {
        boolean count = lane < stencil.lanes.offset(0);
        DoubleVector tiny = broadcast(SPECIES, Stencil.TINY);
        DoubleVector cos = fromArray(SPECIES, points, column);
        DoubleVector sin = fromArray(SPECIES, points, COLUMNS + column);
        DoubleVector minusSin = sin.neg();
        int stride = stencil.lanes.stride();
        int at = START + from * stride + lane + column;
        for (int row = from; row < to; row++, at += stride) {
            int source = at + stencil.offset[2 * row];
            DoubleVector x = fromArray(SPECIES, in, source);
            DoubleVector y = fromArray(SPECIES, in, source + COLUMNS);
            DoubleVector nextX = fromArray(SPECIES, in, source + LANE);
            DoubleVector nextY = fromArray(SPECIES, in, source + LANE + COLUMNS);
            if (count) {
                x = x.add(nextX);
                y = y.add(nextY);
            }
            DoubleVector by = broadcast(SPECIES, stencil.coefficient[2 * row]);
            DoubleVector re = x.fma(cos, y.mul(minusSin)).fma(by, tiny);
            DoubleVector im = y.fma(cos, x.mul(sin)).fma(by, tiny);
            DoubleVector nextRe = nextX.fma(cos, nextY.mul(minusSin)).fma(by, tiny);
            DoubleVector nextIm = nextY.fma(cos, nextX.mul(sin)).fma(by, tiny);
            by = broadcast(SPECIES, stencil.diagonal[row]);
            x = fromArray(SPECIES, in, at);
            y = fromArray(SPECIES, in, at + COLUMNS);
            re = x.fma(by, re);
            im = y.fma(by, im);
            nextRe = fromArray(SPECIES, in, at + LANE).fma(by, nextRe);
            nextIm = fromArray(SPECIES, in, at + LANE + COLUMNS).fma(by, nextIm);
            if (!count) {
                by = broadcast(SPECIES, stencil.coupling[row]);
                nextRe = x.fma(by, nextRe);
                nextIm = y.fma(by, nextIm);
                if (lane > 0) {
                    re = fromArray(SPECIES, in, at - LANE).fma(by, re);
                    im = fromArray(SPECIES, in, at - COLUMNS).fma(by, im);
                }
            }
            source = at + stencil.offset[2 * row + 1];
            by = broadcast(SPECIES, stencil.coefficient[2 * row + 1]);
            fromArray(SPECIES, in, source).fma(by, re).intoArray(out, at);
            fromArray(SPECIES, in, source + COLUMNS).fma(by, im).intoArray(out, at + COLUMNS);
            fromArray(SPECIES, in, source + LANE).fma(by, nextRe).intoArray(out, at + LANE);
            fromArray(SPECIES, in, source + LANE + COLUMNS).fma(by, nextIm).intoArray(out, at + LANE + COLUMNS);
        }
    }

    /** A lane that is left over. It is never the count. */
    private static void simpleLast(
            FrequencyStencil stencil,
            int from,
            int to,
            int lane,
            int column,
            double[] points,
            double[] in,
            double[] out) {
        DoubleVector tiny = broadcast(SPECIES, Stencil.TINY);
        DoubleVector cos = fromArray(SPECIES, points, column);
        DoubleVector sin = fromArray(SPECIES, points, COLUMNS + column);
        DoubleVector minusSin = sin.neg();
        int stride = stencil.lanes.stride();
        int at = START + from * stride + lane + column;
        for (int row = from; row < to; row++, at += stride) {
            int source = at + stencil.offset[2 * row];
            DoubleVector x = fromArray(SPECIES, in, source);
            DoubleVector y = fromArray(SPECIES, in, source + COLUMNS);
            DoubleVector by = broadcast(SPECIES, stencil.coefficient[2 * row]);
            DoubleVector re = x.fma(cos, y.mul(minusSin)).fma(by, tiny);
            DoubleVector im = y.fma(cos, x.mul(sin)).fma(by, tiny);
            by = broadcast(SPECIES, stencil.diagonal[row]);
            re = fromArray(SPECIES, in, at).fma(by, re);
            im = fromArray(SPECIES, in, at + COLUMNS).fma(by, im);
            if (lane > 0) {
                by = broadcast(SPECIES, stencil.coupling[row]);
                re = fromArray(SPECIES, in, at - LANE).fma(by, re);
                im = fromArray(SPECIES, in, at - COLUMNS).fma(by, im);
            }
            source = at + stencil.offset[2 * row + 1];
            by = broadcast(SPECIES, stencil.coefficient[2 * row + 1]);
            fromArray(SPECIES, in, source).fma(by, re).intoArray(out, at);
            fromArray(SPECIES, in, source + COLUMNS).fma(by, im).intoArray(out, at + COLUMNS);
        }
    }

    /** Finding a term costs more than applying it, so lanes go in pairs. */
    private static void general(
            FrequencyStencil stencil, int from, int to, int column, double[] points, double[] in, double[] out) {
        int stride = stencil.lanes.stride();
        int lane = 0;
        for (; lane + LANE < stride; lane += 2 * LANE) {
            pair(stencil, from, to, lane, column, points, in, out);
        }
        if (lane < stride) {
            single(stencil, from, to, lane, column, points, in, out);
        }
        for (lane = stencil.lanes.offset(1); lane < stride; lane += LANE) {
            carry(stencil, from, to, lane + column, in, out);
        }
    }

    /** The step's first line for one lane: the counted terms, the diagonal and the plain terms. */
    private static void single(
            FrequencyStencil stencil,
            int from,
            int to,
            int lane,
            int column,
            double[] points,
            double[] in,
            double[] out) {
        DoubleVector tiny = broadcast(SPECIES, Stencil.TINY);
        DoubleVector cos = fromArray(SPECIES, points, column);
        DoubleVector sin = fromArray(SPECIES, points, COLUMNS + column);
        DoubleVector minusSin = sin.neg();
        int stride = stencil.lanes.stride();
        int at = START + from * stride + lane + column;
        for (int row = from; row < to; row++, at += stride) {
            int term = stencil.firstTerm[KINDS * row];
            int plain = stencil.firstTerm[KINDS * row + 1];
            int carried = stencil.firstTerm[KINDS * row + 2];
            DoubleVector x = tiny;
            DoubleVector y = tiny;
            // With this test C2 leaves these short loops whole, rather than split each in three.
            do {
                int source = at + stencil.offset[term];
                DoubleVector by = broadcast(SPECIES, stencil.coefficient[term]);
                x = fromArray(SPECIES, in, source).fma(by, x);
                y = fromArray(SPECIES, in, source + COLUMNS).fma(by, y);
            } while ((++term ^ plain) != 0);
            DoubleVector stay = broadcast(SPECIES, stencil.diagonal[row]);
            DoubleVector re =
                    x.fma(cos, y.fma(minusSin, fromArray(SPECIES, in, at).fma(stay, tiny)));
            DoubleVector im =
                    y.fma(cos, x.fma(sin, fromArray(SPECIES, in, at + COLUMNS).fma(stay, tiny)));
            do {
                int source = at + stencil.offset[term];
                DoubleVector by = broadcast(SPECIES, stencil.coefficient[term]);
                re = fromArray(SPECIES, in, source).fma(by, re);
                im = fromArray(SPECIES, in, source + COLUMNS).fma(by, im);
            } while ((++term ^ carried) != 0);
            re.intoArray(out, at);
            im.intoArray(out, at + COLUMNS);
        }
    }

    /** The same for a lane and the next. */
    private static void pair(
            FrequencyStencil stencil,
            int from,
            int to,
            int lane,
            int column,
            double[] points,
            double[] in,
            double[] out) {
        DoubleVector tiny = broadcast(SPECIES, Stencil.TINY);
        DoubleVector cos = fromArray(SPECIES, points, column);
        DoubleVector sin = fromArray(SPECIES, points, COLUMNS + column);
        DoubleVector minusSin = sin.neg();
        DoubleVector count = broadcast(SPECIES, lane < stencil.lanes.offset(0) ? 1.0 : 0.0);
        int stride = stencil.lanes.stride();
        int at = START + from * stride + lane + column;
        for (int row = from; row < to; row++, at += stride) {
            int term = stencil.firstTerm[KINDS * row];
            int plain = stencil.firstTerm[KINDS * row + 1];
            int carried = stencil.firstTerm[KINDS * row + 2];
            DoubleVector x = tiny;
            DoubleVector y = tiny;
            DoubleVector nextX = tiny;
            DoubleVector nextY = tiny;
            do {
                int source = at + stencil.offset[term];
                DoubleVector by = broadcast(SPECIES, stencil.coefficient[term]);
                x = fromArray(SPECIES, in, source).fma(by, x);
                y = fromArray(SPECIES, in, source + COLUMNS).fma(by, y);
                nextX = fromArray(SPECIES, in, source + LANE).fma(by, nextX);
                nextY = fromArray(SPECIES, in, source + LANE + COLUMNS).fma(by, nextY);
            } while ((++term ^ plain) != 0);
            x = nextX.fma(count, x);
            y = nextY.fma(count, y);
            DoubleVector stay = broadcast(SPECIES, stencil.diagonal[row]);
            DoubleVector re =
                    x.fma(cos, y.fma(minusSin, fromArray(SPECIES, in, at).fma(stay, tiny)));
            DoubleVector im =
                    y.fma(cos, x.fma(sin, fromArray(SPECIES, in, at + COLUMNS).fma(stay, tiny)));
            DoubleVector nextRe = nextX.fma(
                    cos, nextY.fma(minusSin, fromArray(SPECIES, in, at + LANE).fma(stay, tiny)));
            DoubleVector nextIm = nextY.fma(
                    cos,
                    nextX.fma(sin, fromArray(SPECIES, in, at + LANE + COLUMNS).fma(stay, tiny)));
            do {
                int source = at + stencil.offset[term];
                DoubleVector by = broadcast(SPECIES, stencil.coefficient[term]);
                re = fromArray(SPECIES, in, source).fma(by, re);
                im = fromArray(SPECIES, in, source + COLUMNS).fma(by, im);
                nextRe = fromArray(SPECIES, in, source + LANE).fma(by, nextRe);
                nextIm = fromArray(SPECIES, in, source + LANE + COLUMNS).fma(by, nextIm);
            } while ((++term ^ carried) != 0);
            re.intoArray(out, at);
            im.intoArray(out, at + COLUMNS);
            nextRe.intoArray(out, at + LANE);
            nextIm.intoArray(out, at + LANE + COLUMNS);
        }
    }

    /** Adds the step's second line, from the lane below. */
    private static void carry(FrequencyStencil stencil, int from, int to, int first, double[] in, double[] out) {
        int stride = stencil.lanes.stride();
        int at = START + from * stride + first;
        for (int row = from; row < to; row++, at += stride) {
            DoubleVector by = broadcast(SPECIES, stencil.coupling[row]);
            DoubleVector re = fromArray(SPECIES, in, at - LANE).fma(by, fromArray(SPECIES, out, at));
            DoubleVector im = fromArray(SPECIES, in, at - COLUMNS).fma(by, fromArray(SPECIES, out, at + COLUMNS));
            int last = stencil.firstTerm[KINDS * row + 3];
            for (int term = stencil.firstTerm[KINDS * row + 2]; (term ^ last) != 0; term++) {
                int source = at + stencil.offset[term];
                by = broadcast(SPECIES, stencil.coefficient[term]);
                re = fromArray(SPECIES, in, source - LANE).fma(by, re);
                im = fromArray(SPECIES, in, source - COLUMNS).fma(by, im);
            }
            re.intoArray(out, at);
            im.intoArray(out, at + COLUMNS);
        }
    }

    /** Adds u times the step's second line, from the only lane. */
    private static void wrap(
            FrequencyStencil stencil, int from, int to, int column, double[] points, double[] in, double[] out) {
        DoubleVector real = fromArray(SPECIES, points, LANE + column);
        DoubleVector imaginary = fromArray(SPECIES, points, LANE + COLUMNS + column);
        DoubleVector minusImaginary = imaginary.neg();
        for (int row = from, at = START + from * LANE + column; row < to; row++, at += LANE) {
            DoubleVector by = broadcast(SPECIES, stencil.coupling[row]);
            DoubleVector x = fromArray(SPECIES, in, at).mul(by);
            DoubleVector y = fromArray(SPECIES, in, at + COLUMNS).mul(by);
            int last = stencil.firstTerm[KINDS * row + 3];
            for (int term = stencil.firstTerm[KINDS * row + 2]; (term ^ last) != 0; term++) {
                int source = at + stencil.offset[term];
                by = broadcast(SPECIES, stencil.coefficient[term]);
                x = fromArray(SPECIES, in, source).fma(by, x);
                y = fromArray(SPECIES, in, source + COLUMNS).fma(by, y);
            }
            x.fma(real, y.fma(minusImaginary, fromArray(SPECIES, out, at))).intoArray(out, at);
            y.fma(real, x.fma(imaginary, fromArray(SPECIES, out, at + COLUMNS))).intoArray(out, at + COLUMNS);
        }
    }
}
