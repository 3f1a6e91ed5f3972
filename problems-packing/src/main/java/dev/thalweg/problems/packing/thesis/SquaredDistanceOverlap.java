package dev.thalweg.problems.packing.thesis;

import dev.thalweg.api.Objective;
import dev.thalweg.problems.packing.geometry.Neighbours;
import java.util.Arrays;

/**
 * Objective 6.1 of the thesis: the sum of max(0, 4r² − ‖pⁱ − pʲ‖²)² over i ≠ j, so that each pair counts twice.
 */
final class SquaredDistanceOverlap implements Objective.HessianProduct, Objective.Pricing {
    /** Wide, since searches from uniform starts take long steps. */
    private static final double SKIN = 0.7;

    private final double diameter;
    private final double diameterSquared;
    private final Neighbours neighbours;

    private final double[] anchor;
    private double anchorValue;

    /** The variable being priced, and the circles in its lane: those that it can meet while the other one is held. */
    private int priced = -1;

    private final double[] lanePosition;
    private final double[] laneReachSquared;
    private int laneSize;
    private double valueWithoutPriced;

    SquaredDistanceOverlap(int count, double radius) {
        diameter = 2 * radius;
        diameterSquared = diameter * diameter;
        neighbours = new Neighbours(count, SKIN);
        anchor = new double[2 * count];
        lanePosition = new double[count];
        laneReachSquared = new double[count];
    }

    @Override
    public double value(double[] x) {
        int pairs = neighbours.update(x, diameter);
        int[] first = neighbours.first();
        int[] second = neighbours.second();
        double sum = 0;
        for (int k = 0; k < pairs; k++) {
            double dx = x[first[k]] - x[second[k]];
            double dy = x[first[k] + 1] - x[second[k] + 1];
            double overlap = positivePart(diameterSquared - (dx * dx + dy * dy));
            sum += overlap * overlap;
        }
        return pairs == Neighbours.TOO_MANY ? Double.NaN : 2 * sum;
    }

    @Override
    public void gradient(double[] x, double[] g) {
        valueAndGradient(x, g);
    }

    @Override
    public double valueAndGradient(double[] x, double[] g) {
        int pairs = neighbours.update(x, diameter);
        int[] first = neighbours.first();
        int[] second = neighbours.second();
        Arrays.fill(g, pairs == Neighbours.TOO_MANY ? Double.NaN : 0);
        double sum = 0;
        for (int k = 0; k < pairs; k++) {
            int i = first[k];
            int j = second[k];
            double dx = x[i] - x[j];
            double dy = x[i + 1] - x[j + 1];
            double overlap = positivePart(diameterSquared - (dx * dx + dy * dy));
            sum += overlap * overlap;
            addOpposed(g, i, j, -8 * overlap * dx, -8 * overlap * dy);
        }
        return pairs == Neighbours.TOO_MANY ? Double.NaN : 2 * sum;
    }

    /** A pair at offset d with overlap t has the block 16·d·dᵀ − 8·t·I. */
    @Override
    public void hessianProduct(double[] x, double[] v, double[] product) {
        int pairs = neighbours.update(x, diameter);
        int[] first = neighbours.first();
        int[] second = neighbours.second();
        Arrays.fill(product, pairs == Neighbours.TOO_MANY ? Double.NaN : 0);
        for (int k = 0; k < pairs; k++) {
            int i = first[k];
            int j = second[k];
            double dx = x[i] - x[j];
            double dy = x[i + 1] - x[j + 1];
            double overlap = diameterSquared - (dx * dx + dy * dy);
            if (overlap > 0) {
                double vx = v[i] - v[j];
                double vy = v[i + 1] - v[j + 1];
                double along = 16 * (dx * vx + dy * vy);
                addOpposed(product, i, j, along * dx - 8 * overlap * vx, along * dy - 8 * overlap * vy);
            }
        }
    }

    /** With no branch, which would often be mispredicted. A pair that is apart adds zeros, which change no bit. */
    private static double positivePart(double value) {
        return 0.5 * (value + Math.abs(value));
    }

    private static void addOpposed(double[] vector, int i, int j, double x, double y) {
        vector[i] += x;
        vector[i + 1] += y;
        vector[j] -= x;
        vector[j + 1] -= y;
    }

    @Override
    public void anchor(double[] x, double f) {
        System.arraycopy(x, 0, anchor, 0, anchor.length);
        anchorValue = f;
        priced = -1;
    }

    @Override
    public double price(int i, double coordinate) {
        if (i != priced) {
            enterLane(i);
        }
        return valueWithoutPriced + overlapInLane(coordinate);
    }

    private void enterLane(int variable) {
        priced = variable;
        laneSize = 0;
        double held = anchor[variable ^ 1];
        for (int j = variable & 1; j < anchor.length; j += 2) {
            double aside = anchor[j ^ 1] - held;
            double reachSquared = diameterSquared - aside * aside;
            if (reachSquared > 0 && j != variable) {
                lanePosition[laneSize] = anchor[j];
                laneReachSquared[laneSize++] = reachSquared;
            }
        }
        valueWithoutPriced = Math.max(0, anchorValue - overlapInLane(anchor[variable]));
    }

    private double overlapInLane(double coordinate) {
        double sum = 0;
        for (int k = 0; k < laneSize; k++) {
            double along = coordinate - lanePosition[k];
            double overlap = positivePart(laneReachSquared[k] - along * along);
            sum += overlap * overlap;
        }
        return 2 * sum;
    }
}
