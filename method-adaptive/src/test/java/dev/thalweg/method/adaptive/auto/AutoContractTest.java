package dev.thalweg.method.adaptive.auto;

import dev.thalweg.api.Method;
import dev.thalweg.testkit.MethodContract;

class AutoContractTest extends MethodContract {
    @Override
    protected Method method() {
        return new Auto();
    }
}
