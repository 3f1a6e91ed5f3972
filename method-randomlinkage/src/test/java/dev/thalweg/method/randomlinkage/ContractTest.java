package dev.thalweg.method.randomlinkage;

import dev.thalweg.api.Method;
import dev.thalweg.testkit.MethodContract;
import java.util.Map;
import org.junit.jupiter.api.Nested;

class ContractTest {
    @Nested
    class DefaultDensityClustering extends MethodContract {
        @Override
        protected Method method() {
            return new DensityClustering();
        }
    }

    @Nested
    class DefaultSingleLinkage extends MethodContract {
        @Override
        protected Method method() {
            return new SingleLinkage();
        }
    }

    @Nested
    class DefaultRandomLinkage extends MethodContract {
        @Override
        protected Method method() {
            return new RandomLinkage();
        }
    }

    @Nested
    class ParallelSingleLinkage extends MethodContract {
        @Override
        protected Method method() {
            return new SingleLinkage();
        }

        @Override
        protected Map<String, Object> options() {
            return Map.of("parallel", true, "scaled", false);
        }
    }
}
