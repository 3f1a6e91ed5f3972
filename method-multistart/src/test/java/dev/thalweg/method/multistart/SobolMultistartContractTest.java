package dev.thalweg.method.multistart;

import dev.thalweg.api.Method;
import dev.thalweg.testkit.MethodContract;
import java.util.Map;

class SobolMultistartContractTest extends MethodContract {
    @Override
    protected Method method() {
        return new Multistart();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("sampling", "sobol");
    }
}
