package dev.thalweg.problems.classic;

import dev.thalweg.api.Box;
import dev.thalweg.api.Moves;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A cluster of atoms with the pair energy 4(r⁻¹² − r⁻⁶). The variables are x, y and z of each atom in turn. It carries
 * no known minimum: the best published energies are other people's data.
 */
record LennardJones(String id, int atoms) implements Problem {
    static final int MOST_ATOMS = 1000;

    /** The distance at which a pair has its least energy, −1. */
    static final double BOND = 1.122462048309373;

    /** A compact cluster has a radius near 0.6·∛N, so this leaves room for any shape that could be the lowest. */
    @Override
    public Box box() {
        double reach = 1 + StrictMath.cbrt(atoms);
        return Box.cube(3 * atoms, -reach, reach);
    }

    @Override
    public Objective newObjective() {
        return (Formula) LennardJones::energy;
    }

    @Override
    public String description() {
        return "A Lennard-Jones cluster of " + atoms + " atoms. Any size: lj-N";
    }

    @Override
    public String variableName(int i) {
        return "xyz".charAt(i % 3) + Integer.toString(i / 3 + 1);
    }

    @Override
    public int blockSize() {
        return 3;
    }

    @Override
    public Optional<Moves> moves() {
        return Optional.of(new ClusterMoves(atoms));
    }

    static double pairEnergy(double squaredDistance) {
        double sixth = 1 / (squaredDistance * squaredDistance * squaredDistance);
        return 4 * sixth * (sixth - 1);
    }

    private static double energy(double[] x, double @Nullable [] g) {
        Formula.clear(g);
        double sum = 0;
        for (int i = 3; i < x.length; i += 3) {
            double gx = 0;
            double gy = 0;
            double gz = 0;
            for (int j = 0; j < i; j += 3) {
                double dx = x[i] - x[j];
                double dy = x[i + 1] - x[j + 1];
                double dz = x[i + 2] - x[j + 2];
                double second = 1 / (dx * dx + dy * dy + dz * dz);
                double sixth = second * second * second;
                sum += sixth * (sixth - 1);
                if (g != null) {
                    double pull = 24 * second * sixth * (1 - 2 * sixth);
                    gx += pull * dx;
                    gy += pull * dy;
                    gz += pull * dz;
                    g[j] -= pull * dx;
                    g[j + 1] -= pull * dy;
                    g[j + 2] -= pull * dz;
                }
            }
            if (g != null) {
                g[i] += gx;
                g[i + 1] += gy;
                g[i + 2] += gz;
            }
        }
        return 4 * sum;
    }
}
