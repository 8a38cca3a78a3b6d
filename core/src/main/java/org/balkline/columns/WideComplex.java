package org.balkline.columns;

import org.balkline.Complex;

/** A complex number with about 32 digits: each part is a double plus a far smaller one. */
public record WideComplex(double re, double reLow, double im, double imLow) {
    /** A number near the unit circle to the power of minus an exponent, right to the last digits of a double. */
    public static Complex inversePower(double re, double im, int exponent) {
        WideComplex base = new WideComplex(re, 0, im, 0);
        WideComplex power = new WideComplex(1, 0, 0, 0);
        for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
            power = power.times(power);
            if ((exponent & bit) != 0) {
                power = power.times(base);
            }
        }
        double size = power.re * power.re + power.im * power.im;
        return new Complex(power.re / size, -power.im / size);
    }

    private WideComplex times(WideComplex by) {
        double real = re * by.re - im * by.im;
        double realLow =
                rounding(re, by.re, -im, by.im) + ((re * by.reLow + reLow * by.re) - (im * by.imLow + imLow * by.im));
        double imaginary = re * by.im + im * by.re;
        double imaginaryLow =
                rounding(re, by.im, im, by.re) + ((re * by.imLow + reLow * by.im) + (im * by.reLow + imLow * by.re));
        return new WideComplex(
                real + realLow, rounding(real, realLow), imaginary + imaginaryLow, rounding(imaginary, imaginaryLow));
    }

    /** What a·b + c·d loses in doubles. */
    private static double rounding(double a, double b, double c, double d) {
        return rounding(a * b, c * d) + (Math.fma(a, b, -(a * b)) + Math.fma(c, d, -(c * d)));
    }

    /** What a + b loses in doubles, by Knuth's two-sum. */
    public static double rounding(double a, double b) {
        double sum = a + b;
        double kept = sum - a;
        return (a - (sum - kept)) + (b - kept);
    }
}
