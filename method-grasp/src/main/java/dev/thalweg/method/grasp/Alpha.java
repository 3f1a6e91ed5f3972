package dev.thalweg.method.grasp;

import dev.thalweg.api.Data;
import dev.thalweg.api.InvalidInputException;
import dev.thalweg.api.Option;
import dev.thalweg.api.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;

/** Chooses α for each construction, in one of the four ways of section 4.2. */
final class Alpha {
    /** How α is chosen. */
    enum Rule {
        FIXED,
        UNIFORM,
        /** With density 2α. */
        INCREASING,
        /** From {@link AlphaRecord#VALUES}, with weights that follow the quality each has given. */
        REACTIVE
    }

    static final Option<String> RULE = Option.choice(
                    "alpha-rule",
                    List.of("fixed", "uniform", "increasing", "reactive"),
                    "How each construction chooses alpha")
            .byDefault("fixed");
    static final Option<Double> VALUE =
            Option.real("alpha", 0, 1, "The fixed alpha, from greedy (0) to random (1); 0.3 by default");

    private static final double THESIS_VALUE = 0.3;

    private final Rule rule;
    private final double fixed;
    private final double[] weights;
    private final AlphaRecord record = new AlphaRecord();
    private int drawn;

    /** Only the fixed rule reads {@code fixed}, and only the reactive one {@code weights}. */
    Alpha(Rule rule, double fixed, double[] weights) {
        this.rule = rule;
        this.fixed = fixed;
        this.weights = weights;
    }

    static Alpha of(Settings settings, double[] weights) {
        return new Alpha(rule(settings), settings.find(VALUE).orElse(THESIS_VALUE), weights);
    }

    /** Returns the rule, refusing a value of α that it would ignore. */
    static Rule rule(Settings settings) {
        Rule rule = Rule.valueOf(settings.get(RULE).toUpperCase(Locale.ROOT));
        if (rule != Rule.FIXED && settings.find(VALUE).isPresent()) {
            throw new InvalidInputException("Option alpha has no effect with alpha-rule=" + settings.get(RULE)
                    + ", which draws its own: leave out one of the two");
        }
        return rule;
    }

    double next(RandomGenerator random) {
        return switch (rule) {
            case FIXED -> fixed;
            case UNIFORM -> random.nextDouble();
            case INCREASING -> Math.sqrt(random.nextDouble());
            case REACTIVE -> drawByWeight(random);
        };
    }

    private double drawByWeight(RandomGenerator random) {
        double rest = random.nextDouble(Arrays.stream(weights).sum());
        drawn = 0;
        while (drawn < weights.length - 1 && rest >= weights[drawn]) {
            rest -= weights[drawn++];
        }
        return (drawn + 1.0) / AlphaRecord.VALUES;
    }

    /** Hears the value of the solution that the latest α led to. */
    void ledTo(double f) {
        if (rule == Rule.REACTIVE) {
            record.add(drawn, f);
        }
    }

    /** Returns what has been heard, for {@link AlphaRecord#addAll}. */
    Data report() {
        return rule == Rule.REACTIVE ? record.toData() : Data.EMPTY;
    }
}
