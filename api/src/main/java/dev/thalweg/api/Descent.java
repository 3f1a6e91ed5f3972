package dev.thalweg.api;

import java.util.OptionalDouble;

/** A request for one local search: a start, and advice that a minimizer is free to ignore. Immutable. */
public final class Descent {
    private final double[] start;
    private final double startValue;
    private final double valueToBeat;
    private final Data hints;

    private Descent(double[] start, double startValue, double valueToBeat, Data hints) {
        this.start = start;
        this.startValue = startValue;
        this.valueToBeat = valueToBeat;
        this.hints = hints;
    }

    /** Asks for a search from a copy of {@code start}, which lies in the box. */
    public static Descent from(double[] start) {
        return new Descent(start.clone(), Double.NaN, Double.POSITIVE_INFINITY, Data.EMPTY);
    }

    /** Asks for a search from a point that was evaluated in full, which saves evaluating it again. */
    public static Descent from(Point start) {
        return new Descent(start.x(), start.f(), Double.POSITIVE_INFINITY, Data.EMPTY);
    }

    /** Lets the minimizer give up, as {@link LocalResult.Ending#ABANDONED}, once it expects to end above a value. */
    public Descent toBeat(double value) {
        return new Descent(start, startValue, value, hints);
    }

    /** Passes advice that a particular minimizer documents, such as the {@link LocalResult#hints} of an earlier search. */
    public Descent withHints(Data advice) {
        return new Descent(start, startValue, valueToBeat, advice);
    }

    /** Returns a copy of the start, which the minimizer may work in. */
    public double[] start() {
        return start.clone();
    }

    /** Returns the value at the start, if it is known. */
    public OptionalDouble startValue() {
        return Double.isNaN(startValue) ? OptionalDouble.empty() : OptionalDouble.of(startValue);
    }

    /** Returns the value above which a minimum is of no interest; positive infinity if every minimum is wanted. */
    public double valueToBeat() {
        return valueToBeat;
    }

    /** Returns the advice, which is usually empty. */
    public Data hints() {
        return hints;
    }
}
