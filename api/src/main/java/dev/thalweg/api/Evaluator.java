package dev.thalweg.api;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * The way from a method or a minimizer to the objective. Not safe for use by several threads.
 *
 * <p>An undefined value is always returned as positive infinity, so plain comparisons avoid it. Every point must lie in
 * the {@link #box}: any other, or one with a NaN, is a fault of the caller and ends the run. Arguments are never
 * changed unless they are there to be written to. When a limit is met, a call throws an unchecked exception that
 * unwinds the trial: <b>let it pass</b>. The best point is kept for you.
 */
public final class Evaluator {
    private static final double UNDEFINED = Double.POSITIVE_INFINITY;

    private final Objective objective;
    private final Box box;
    private final Meter meter;
    private final Set<Capability> capabilities = EnumSet.noneOf(Capability.class);
    private final boolean hasGradient;
    private final Differences differences;

    /** The objective sees only this copy, so one that writes to its argument harms nothing. */
    private final double[] argument;

    private final double[] anchor;
    private boolean anchorPrices;
    private int prepaidPrices;

    private Evaluator(Objective objective, Box box, Meter meter) {
        this.objective = objective;
        this.box = box;
        this.meter = meter;
        for (Capability capability : Capability.values()) {
            if (objective.has(capability)) {
                capabilities.add(capability);
            }
        }
        hasGradient = capabilities.contains(Capability.GRADIENT);
        argument = new double[box.dimension()];
        anchor = new double[box.dimension()];
        differences = new Differences(this, box);
    }

    /** Makes an evaluator with no limits, to run a local minimizer on its own. */
    public static Evaluator of(Objective objective, Box box) {
        return of(objective, box, new Meter() {});
    }

    /** Makes an evaluator that reports each call to a meter. */
    public static Evaluator of(Objective objective, Box box, Meter meter) {
        return new Evaluator(objective, box, meter);
    }

    /** Returns the box that every point must lie in. */
    public Box box() {
        return box;
    }

    /** Tells whether the objective itself has a capability, as opposed to a costlier stand-in. */
    public boolean has(Capability capability) {
        return capabilities.contains(capability);
    }

    /** Returns the value at {@code x}, or positive infinity where it is undefined. */
    public double value(double[] x) {
        admit(x, 1, 0, 0);
        double f = UNDEFINED;
        try {
            f = objective.value(argument);
        } catch (Exception e) {
            meter.failed(x, e);
        }
        return observed(x, f);
    }

    /** Returns the value and writes the gradient, whose entries may be NaN or infinite even where the value is not. */
    public double valueAndGradient(double[] x, double[] g) {
        if (!hasGradient || !meter.allows(2)) {
            double f = value(x);
            if (f == UNDEFINED) {
                Arrays.fill(g, Double.NaN);
            } else {
                gradient(x, f, g);
            }
            return f;
        }
        admit(x, 1, 1, 0);
        double f = UNDEFINED;
        try {
            f = ((Objective.Gradient) objective).valueAndGradient(argument, g);
        } catch (Exception e) {
            meter.failed(x, e);
            Arrays.fill(g, Double.NaN);
        }
        return observed(x, f);
    }

    /**
     * Writes the gradient at {@code x}, whose value {@code f} is known. The stand-in is forward differences, at one
     * value for each free variable and good to about 8 digits.
     *
     * @return whether every entry is finite
     */
    public boolean gradient(double[] x, double f, double[] g) {
        return hasGradient ? exactGradient(x, g, 0) : differences.forward(x, f, g);
    }

    /** As {@link #gradient}, but the stand-in is central differences: twice the cost, and good to about 11 digits. */
    public boolean accurateGradient(double[] x, double f, double[] g) {
        return hasGradient ? exactGradient(x, g, 0) : differences.central(x, f, g);
    }

    /** As {@link #accurateGradient}, at a point of unknown value, and counted as spent on a Hessian product. */
    public boolean probeGradient(double[] x, double[] g) {
        return hasGradient ? exactGradient(x, g, 1) : differences.central(x, Double.NaN, g);
    }

    private boolean exactGradient(double[] x, double[] g, int forHessian) {
        admit(x, 0, 1, forHessian);
        try {
            ((Objective.Gradient) objective).gradient(argument, g);
        } catch (Exception e) {
            return skip(x, e, g);
        }
        return allFinite(g);
    }

    /**
     * Writes the Hessian at {@code x} times {@code v}. Needs {@link Capability#HESSIAN_PRODUCT}.
     *
     * @return whether every entry is finite
     */
    public boolean hessianProduct(double[] x, double[] v, double[] product) {
        require(Capability.HESSIAN_PRODUCT);
        admit(x, 0, 1, 1);
        try {
            ((Objective.HessianProduct) objective).hessianProduct(argument, v, product);
        } catch (Exception e) {
            return skip(x, e, product);
        }
        return allFinite(product);
    }

    /** Returns the number of residuals. Needs {@link Capability#RESIDUALS}. */
    public int residualCount() {
        require(Capability.RESIDUALS);
        return ((Objective.Residuals) objective).residualCount();
    }

    /** Writes the residuals and returns the value, the sum of their squares. Needs {@link Capability#RESIDUALS}. */
    public double residuals(double[] x, double[] r) {
        require(Capability.RESIDUALS);
        admit(x, 1, 0, 0);
        try {
            ((Objective.Residuals) objective).residuals(argument, r);
        } catch (Exception e) {
            meter.failed(x, e);
            Arrays.fill(r, Double.NaN);
        }
        return observed(x, sumOfSquares(r));
    }

    /**
     * Writes the Jacobian, row by row, at {@code x}, whose residuals {@code r} are known. The stand-in is forward
     * differences. Needs {@link Capability#RESIDUALS}.
     *
     * @return whether every entry is finite
     */
    public boolean jacobian(double[] x, double[] r, double[] jacobian) {
        if (!has(Capability.JACOBIAN)) {
            return differences.jacobian(x, r, jacobian);
        }
        admit(x, 0, 1, 0);
        try {
            ((Objective.Jacobian) objective).jacobian(argument, jacobian);
        } catch (Exception e) {
            return skip(x, e, jacobian);
        }
        return allFinite(jacobian);
    }

    /** Sets the point, of value {@code f}, from which {@link #price} changes one variable. This is not counted. */
    public void anchor(double[] x, double f) {
        admit(x, 0, 0, 0);
        System.arraycopy(x, 0, anchor, 0, anchor.length);
        anchorPrices = has(Capability.PRICING) && Double.isFinite(f);
        if (anchorPrices) {
            ((Objective.Pricing) objective).anchor(argument, f);
        }
    }

    /**
     * Returns the value of the anchor with variable {@code i} changed to {@code coordinate}. With
     * {@link Capability#PRICING} this is an estimate, which never becomes the run's best: evaluate a point in full to
     * keep it. The stand-in is a full evaluation.
     */
    public double price(int i, double coordinate) {
        double held = anchor[i];
        anchor[i] = coordinate;
        try {
            return anchorPrices ? cheapPrice(i, coordinate) : value(anchor);
        } finally {
            anchor[i] = held;
        }
    }

    private double cheapPrice(int i, double coordinate) {
        if (box.clamp(i, coordinate) != coordinate) {
            throw outside(anchor);
        }
        if (prepaidPrices == 0) {
            meter.charge(1, 0, 0);
            prepaidPrices = anchor.length;
        }
        prepaidPrices--;
        try {
            double f = ((Objective.Pricing) objective).price(i, coordinate);
            return Double.isFinite(f) ? f : UNDEFINED;
        } catch (Exception e) {
            meter.failed(anchor, e);
            return UNDEFINED;
        }
    }

    private void admit(double[] x, int values, int gradients, int hessianGradients) {
        if (!box.copyIfInside(x, argument)) {
            throw outside(x);
        }
        meter.charge(values, gradients, hessianGradients);
    }

    private IllegalStateException outside(double[] x) {
        return new IllegalStateException(
                "A method or minimizer asked for a point outside the box: " + Arrays.toString(x));
    }

    private double observed(double[] x, double value) {
        double f = Double.isFinite(value) ? value : UNDEFINED;
        meter.observe(x, f);
        return f;
    }

    private boolean skip(double[] x, Exception cause, double[] derivatives) {
        meter.failed(x, cause);
        Arrays.fill(derivatives, Double.NaN);
        return false;
    }

    private void require(Capability capability) {
        if (!has(capability)) {
            throw new IllegalStateException("The objective lacks the capability " + capability);
        }
    }

    static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    static double sumOfSquares(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }
}
