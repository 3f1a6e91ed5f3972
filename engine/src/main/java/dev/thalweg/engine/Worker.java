package dev.thalweg.engine;

import dev.thalweg.api.Data;
import dev.thalweg.api.Descent;
import dev.thalweg.api.Evaluator;
import dev.thalweg.api.Landscape;
import dev.thalweg.api.LocalResult;
import dev.thalweg.api.Objective;
import dev.thalweg.api.Settings;
import dev.thalweg.api.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Does trials one after another, with an objective and a gate of its own. */
final class Worker {
    private final Assignment assignment;
    private final Gate gate;
    private @Nullable Objective objective;

    Worker(Assignment assignment, BooleanSupplier stopped) {
        this.assignment = assignment;
        gate = new Gate(assignment.space(), assignment.setup().skipErrors, stopped);
    }

    Gate gate() {
        return gate;
    }

    /** Never throws: whatever goes wrong is in the record, beside what the trial had found by then. */
    TrialRecord execute(Order order) {
        gate.open(order);
        List<TrialRecord.Descended> searches = new ArrayList<>(2);
        Optional<Data> reply = Optional.empty();
        try {
            objective = objective == null ? assignment.takeObjective() : objective;
            // A new evaluator carries no anchor and no prepaid prices over from this worker's last trial.
            Evaluator evaluator = Evaluator.of(objective, assignment.space().box(), gate);
            Data returned = assignment.method().run(new OpenTrial(order, evaluator, searches));
            reply = Optional.of(Objects.requireNonNull(returned, "the method returned null, not Data.EMPTY"));
        } catch (Halt halt) {
            // The gate has noted why.
        } catch (Throwable fault) {
            gate.fail(fault);
        }
        return gate.close(order, reply, searches);
    }

    private final class OpenTrial implements Trial {
        private final Order order;
        private final Evaluator evaluator;
        private final List<TrialRecord.Descended> searches;
        private final RandomGenerator random;

        OpenTrial(Order order, Evaluator evaluator, List<TrialRecord.Descended> searches) {
            this.order = order;
            this.evaluator = evaluator;
            this.searches = searches;
            random = Streams.TRIAL.of(assignment.seed(), order.index());
        }

        @Override
        public long index() {
            return order.index();
        }

        @Override
        public Data plan() {
            return order.plan();
        }

        @Override
        public Landscape landscape() {
            return assignment.landscape();
        }

        @Override
        public Settings settings() {
            return assignment.settings();
        }

        @Override
        public RandomGenerator random() {
            return random;
        }

        @Override
        public Evaluator evaluator() {
            return evaluator;
        }

        @Override
        public double[] start(long k) {
            gate.countStart();
            return assignment.landscape().start(k);
        }

        @Override
        public void countStart() {
            gate.countStart();
        }

        @Override
        public LocalResult descend(Descent descent) {
            gate.beginSearch();
            long before = gate.evaluations();
            LocalResult result = null;
            try {
                result = assignment.minimize(evaluator, descent);
                return result;
            } finally {
                LocalResult end = result == null ? gate.cutShort(descent) : result;
                searches.add(TrialRecord.Descended.of(descent, end, gate.evaluations() - before));
            }
        }

        @Override
        public LocalResult descendOn(Objective auxiliary, Descent descent) {
            return assignment.minimizeAuxiliary(Evaluator.of(auxiliary, evaluator.box()), descent);
        }
    }
}
