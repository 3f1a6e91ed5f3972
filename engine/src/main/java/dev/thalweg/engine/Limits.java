package dev.thalweg.engine;

import dev.thalweg.api.Data;
import java.math.BigDecimal;

/** What ends a run, each as a total for the whole run. The target has the objective's own sign, and NaN for none. */
record Limits(long evaluations, long localSearches, long nanos, double target) {
    static final long UNLIMITED = Long.MAX_VALUE;
    static final Limits NONE = new Limits(UNLIMITED, UNLIMITED, UNLIMITED, Double.NaN);

    Limits withEvaluations(long limit) {
        return new Limits(limit, localSearches, nanos, target);
    }

    Limits withLocalSearches(long limit) {
        return new Limits(evaluations, limit, nanos, target);
    }

    Limits withNanos(long limit) {
        return new Limits(evaluations, localSearches, limit, target);
    }

    Limits withTarget(double value) {
        return new Limits(evaluations, localSearches, nanos, value);
    }

    /** Tells whether a budget replaces the method's own rule. A target does not. */
    boolean hasBudget() {
        return evaluations != UNLIMITED || localSearches != UNLIMITED || nanos != UNLIMITED;
    }

    boolean isLocalSearchesAlone() {
        return localSearches != UNLIMITED && evaluations == UNLIMITED && nanos == UNLIMITED;
    }

    /** A new budget replaces the whole of the old one, since whichever part ended the run would end it again. */
    Limits orElse(Limits earlier) {
        return (hasBudget() ? this : earlier).withTarget(Double.isNaN(target) ? earlier.target : target);
    }

    String seconds() {
        return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString();
    }

    static long remaining(long limit, long spent) {
        return limit == UNLIMITED ? UNLIMITED : Math.max(0, limit - spent);
    }

    Data toData() {
        Data data = evaluations == UNLIMITED ? Data.EMPTY : Data.EMPTY.with("evaluations", evaluations);
        data = localSearches == UNLIMITED ? data : data.with("localSearches", localSearches);
        data = nanos == UNLIMITED ? data : data.with("nanos", nanos);
        return Double.isNaN(target) ? data : data.with("target", target);
    }

    static Limits of(Data data) {
        return new Limits(
                limit(data, "evaluations"),
                limit(data, "localSearches"),
                limit(data, "nanos"),
                data.has("target") ? data.real("target") : Double.NaN);
    }

    private static long limit(Data data, String name) {
        return data.has(name) ? data.integer(name) : UNLIMITED;
    }
}
