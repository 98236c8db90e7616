package org.cacekit.common;

import java.util.Arrays;

/** Loops over arrays, in forms that the JIT compiler vectorizes or pipelines. */
public final class Vectors {
    private Vectors() {}

    /** Returns an array that holds one value throughout. */
    public static double[] filled(int length, double value) {
        double[] out = new double[length];
        Arrays.fill(out, value);
        return out;
    }

    /** Returns a matrix of zeros. The JVM makes one row by row several times as fast as it does all at once. */
    public static double[][] zeros(int rows, int columns) {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = new double[columns];
        }
        return matrix;
    }

    /** Returns the element-wise product. */
    public static double[] product(double[] a, double[] b) {
        double[] out = new double[a.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] * b[i];
        }
        return out;
    }

    /** Returns the absolute values. */
    public static double[] absolute(double[] a) {
        double[] out = new double[a.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.abs(a[i]);
        }
        return out;
    }

    /** Returns the square roots. */
    public static double[] roots(double[] a) {
        double[] out = new double[a.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.sqrt(a[i]);
        }
        return out;
    }

    /** Returns the elements times one factor. */
    public static double[] scaled(double[] a, double factor) {
        double[] out = new double[a.length];
        add(out, factor, a);
        return out;
    }

    /** Adds the element-wise product to {@code sum}. */
    public static void addProducts(double[] sum, double[] a, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    /** Multiplies each element by that of another array. */
    public static void multiply(double[] a, double[] by) {
        for (int i = 0; i < a.length; i++) {
            a[i] *= by[i];
        }
    }

    /** Returns the sum of the elements. */
    public static double sum(double[] a) {
        double sum = 0;
        for (double value : a) {
            sum += value;
        }
        return sum;
    }

    /** Returns the largest absolute value, or NaN if there is one. */
    public static double largest(double[] a) {
        double largest = 0;
        for (double value : a) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Returns the inner product. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** Returns the inner product of a range. Four running sums keep the additions from waiting on each other. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Returns the inner products of some columns with one vector, over a range, and 0 for the other columns. */
    public static double[] dots(double[][] columns, int[] which, double[] b, int from, int to) {
        double[] dots = new double[columns.length];
        int k = 0;
        for (; k < which.length - 3; k += 4) {
            fourDots(columns, which, k, b, from, to, dots);
        }
        for (; k < which.length; k++) {
            dots[which[k]] = dot(columns[which[k]], b, from, to);
        }
        return dots;
    }

    /** Four at a time read the shared vector once. */
    private static void fourDots(double[][] columns, int[] which, int k, double[] b, int from, int to, double[] dots) {
        double[] a0 = columns[which[k]];
        double[] a1 = columns[which[k + 1]];
        double[] a2 = columns[which[k + 2]];
        double[] a3 = columns[which[k + 3]];
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int i = from; i < to; i++) {
            s0 += a0[i] * b[i];
            s1 += a1[i] * b[i];
            s2 += a2[i] * b[i];
            s3 += a3[i] * b[i];
        }
        dots[which[k]] = s0;
        dots[which[k + 1]] = s1;
        dots[which[k + 2]] = s2;
        dots[which[k + 3]] = s3;
    }

    /** Adds {@code factor} times {@code a} to {@code sum}. */
    public static void add(double[] sum, double factor, double[] a) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * a[i];
        }
    }

    /** Adds {@code factor} times the stretch of {@code a} that begins at {@code from} to {@code sum}. */
    public static void addRange(double[] sum, double factor, double[] a, int from) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * a[from + i];
        }
    }

    /** Adds {@code factor} times {@code a} to the stretch of {@code sum} that begins at {@code from}. */
    public static void addAt(double[] sum, int from, double factor, double[] a) {
        for (int i = 0; i < a.length; i++) {
            sum[from + i] += factor * a[i];
        }
    }

    /** Returns the inner product of {@code a} and the stretch of {@code b} that begins at {@code from}. */
    public static double dotRange(double[] a, double[] b, int from) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i < a.length - 1; i += 2) {
            even += a[i] * b[from + i];
            odd += a[i + 1] * b[from + i + 1];
        }
        return even + odd + (i < a.length ? a[i] * b[from + i] : 0);
    }

    /** Adds {@code factor} times the squares of {@code a} to {@code sum}. */
    public static void addSquares(double[] sum, double factor, double[] a) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * a[i] * a[i];
        }
    }

    /** Adds {@code factor} times a matrix to {@code sum}. */
    public static void add(double[][] sum, double factor, double[][] a) {
        for (int i = 0; i < sum.length; i++) {
            add(sum[i], factor, a[i]);
        }
    }

    /** Returns a matrix, given by rows, times a vector. */
    public static double[] times(double[][] matrix, double[] vector) {
        double[] out = new double[matrix.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = dot(matrix[i], vector);
        }
        return out;
    }

    /** Returns the sum of one or more vectors, each times its coefficient. */
    public static double[] combination(double[][] vectors, double[] coefficients) {
        double[] out = new double[vectors[0].length];
        addCombination(out, vectors, coefficients);
        return out;
    }

    /** Adds the same to a sum. */
    public static void addCombination(double[] out, double[][] vectors, double[] coefficients) {
        int[] used = new int[vectors.length];
        int count = 0;
        for (int k = 0; k < vectors.length; k++) {
            if (coefficients[k] != 0) {
                used[count++] = k;
            }
        }
        int k = 0;
        for (; k < count - 3; k += 4) {
            addFour(out, coefficients, vectors, used, k);
        }
        for (; k < count; k++) {
            add(out, coefficients[used[k]], vectors[used[k]]);
        }
    }

    /** Returns such a sum for a range of the vectors' elements. */
    public static double[] combination(double[][] vectors, double[] coefficients, int from, int to) {
        if (to - from == vectors[0].length) {
            return combination(vectors, coefficients);
        }
        double[] out = new double[to - from];
        for (int k = 0; k < vectors.length; k++) {
            addRange(out, coefficients[k], vectors[k], from);
        }
        return out;
    }

    /** Returns one element of each of some vectors. */
    public static double[] across(double[][] vectors, int element) {
        double[] out = new double[vectors.length];
        for (int k = 0; k < out.length; k++) {
            out[k] = vectors[k][element];
        }
        return out;
    }

    /** Sets one element of each of the first few vectors. */
    public static void setAcross(double[][] vectors, int element, double[] values) {
        for (int k = 0; k < values.length; k++) {
            vectors[k][element] = values[k];
        }
    }

    /** Tells whether a matrix holds only zeros. */
    public static boolean isZero(double[][] matrix) {
        double[] zeros = new double[matrix[0].length];
        for (double[] row : matrix) {
            if (!Arrays.equals(row, zeros)) {
                return false;
            }
        }
        return true;
    }

    /** Four at a time read and write the sum once. */
    private static void addFour(double[] sum, double[] factors, double[][] vectors, int[] which, int k) {
        double p = factors[which[k]], q = factors[which[k + 1]], r = factors[which[k + 2]], s = factors[which[k + 3]];
        double[] a = vectors[which[k]], b = vectors[which[k + 1]], c = vectors[which[k + 2]], d = vectors[which[k + 3]];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
        }
    }

    /** Returns the scale that gives a Jacobian a unit diagonal. */
    public static double[] scaleOf(double[][] jacobian) {
        double[] scale = new double[jacobian.length];
        for (int k = 0; k < scale.length; k++) {
            double size = Math.abs(jacobian[k][k]);
            for (int i = 0; jacobian[k][k] == 0 && i < scale.length; i++) {
                size = Math.max(size, Math.max(Math.abs(jacobian[k][i]), Math.abs(jacobian[i][k])));
            }
            scale[k] = Math.sqrt(size);
        }
        return scale;
    }

    /** Returns a matrix that shares no array with another. */
    public static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = matrix[i].clone();
        }
        return copy;
    }
}
