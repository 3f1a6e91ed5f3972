package dev.thalweg.method.multistart;

import dev.thalweg.api.Method;
import dev.thalweg.testkit.MethodContract;

class RandomSearchContractTest extends MethodContract {
    @Override
    protected Method method() {
        return new RandomSearch();
    }
}
