package org.example.plugin;

import dev.thalweg.api.ProblemSet;
import dev.thalweg.testkit.ProblemSetContract;

class EggholdersTest extends ProblemSetContract {
    @Override
    protected ProblemSet problemSet() {
        return new Eggholders();
    }
}
