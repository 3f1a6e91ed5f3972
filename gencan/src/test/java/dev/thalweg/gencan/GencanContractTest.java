package dev.thalweg.gencan;

import dev.thalweg.api.LocalMinimizer;
import dev.thalweg.testkit.MinimizerContract;

class GencanContractTest extends MinimizerContract {
    @Override
    protected LocalMinimizer minimizer() {
        return new Gencan();
    }
}
