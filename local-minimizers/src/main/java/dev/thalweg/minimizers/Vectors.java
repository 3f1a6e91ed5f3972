package dev.thalweg.minimizers;

/** Arithmetic on arrays. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        // Two sums, since the additions of one must wait for each other.
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < a.length; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd + (i < a.length ? a[i] * b[i] : 0);
    }

    /** Adds {@code factor} times {@code addend} to {@code sum}. */
    static void add(double[] sum, double factor, double[] addend) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * addend[i];
        }
    }

    static void scale(double[] a, double factor) {
        for (int i = 0; i < a.length; i++) {
            a[i] *= factor;
        }
    }
}
