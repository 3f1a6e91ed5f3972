package dev.thalweg.problems.classic;

import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Σᵢ (Σⱼ aᵢⱼ·sin xⱼ + bᵢⱼ·(cos xⱼ − 1))², with coefficients uniform in [−100, 100]. It has many irregular minima and
 * no trend. The origin is one of its zeros. It keeps scratch space.
 */
final class FletcherPowell implements Formula {
    final double[][] a;
    final double[][] b;
    private final double[] sines;
    private final double[] cosines;

    FletcherPowell(int dimension, Random random) {
        a = new double[dimension][dimension];
        b = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            Arrays.setAll(a[i], j -> 200 * random.nextDouble() - 100);
            Arrays.setAll(b[i], j -> 200 * random.nextDouble() - 100);
        }
        sines = new double[dimension];
        cosines = new double[dimension];
    }

    @Override
    public double evaluate(double[] x, double @Nullable [] g) {
        for (int j = 0; j < x.length; j++) {
            sines[j] = Math.sin(x[j]);
            cosines[j] = Math.cos(x[j]);
        }
        Formula.clear(g);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double residual = 0;
            for (int j = 0; j < x.length; j++) {
                residual += a[i][j] * sines[j] + b[i][j] * (cosines[j] - 1);
            }
            sum += residual * residual;
            for (int j = 0; g != null && j < x.length; j++) {
                g[j] += 2 * residual * (a[i][j] * cosines[j] - b[i][j] * sines[j]);
            }
        }
        return sum;
    }
}
