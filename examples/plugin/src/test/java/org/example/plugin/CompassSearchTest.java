package org.example.plugin;

import dev.thalweg.api.LocalMinimizer;
import dev.thalweg.testkit.MinimizerContract;

class CompassSearchTest extends MinimizerContract {
    @Override
    protected LocalMinimizer minimizer() {
        return new CompassSearch();
    }
}
