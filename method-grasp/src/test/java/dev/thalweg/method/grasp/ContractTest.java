package dev.thalweg.method.grasp;

import dev.thalweg.api.Method;
import dev.thalweg.testkit.MethodContract;
import java.util.Map;
import org.junit.jupiter.api.Nested;

class ContractTest {
    @Nested
    class DefaultGrasp extends MethodContract {
        @Override
        protected Method method() {
            return new Grasp();
        }
    }

    @Nested
    class DefaultGraspGencan extends MethodContract {
        @Override
        protected Method method() {
            return new GraspGencan();
        }
    }

    @Nested
    class DefaultContinuousGrasp extends MethodContract {
        @Override
        protected Method method() {
            return new ContinuousGrasp();
        }
    }

    @Nested
    class DefaultContinuousGraspGencan extends MethodContract {
        @Override
        protected Method method() {
            return new ContinuousGraspGencan();
        }
    }

    @Nested
    class ReactiveBestImprovement extends MethodContract {
        @Override
        protected Method method() {
            return new ContinuousGrasp();
        }

        @Override
        protected Map<String, Object> options() {
            return Map.of("alpha-rule", "reactive", "improvement", "best");
        }
    }
}
