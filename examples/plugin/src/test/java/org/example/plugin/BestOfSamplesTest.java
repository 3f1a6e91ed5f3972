package org.example.plugin;

import dev.thalweg.api.Method;
import dev.thalweg.testkit.MethodContract;

class BestOfSamplesTest extends MethodContract {
    @Override
    protected Method method() {
        return new BestOfSamples();
    }
}
