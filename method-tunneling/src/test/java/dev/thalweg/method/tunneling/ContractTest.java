package dev.thalweg.method.tunneling;

import dev.thalweg.api.Method;
import dev.thalweg.testkit.MethodContract;
import java.util.Map;
import org.junit.jupiter.api.Nested;

class ContractTest {
    @Nested
    class DefaultLissajousTunneling extends MethodContract {
        @Override
        protected Method method() {
            return new LissajousTunneling();
        }
    }

    @Nested
    class DefaultPoleTunneling extends MethodContract {
        @Override
        protected Method method() {
            return new PoleTunneling();
        }
    }

    @Nested
    class OriginalSteps extends MethodContract {
        @Override
        protected Method method() {
            return new LissajousTunneling();
        }

        @Override
        protected Map<String, Object> options() {
            return Map.of("steps", "original", "block", 1);
        }
    }
}
