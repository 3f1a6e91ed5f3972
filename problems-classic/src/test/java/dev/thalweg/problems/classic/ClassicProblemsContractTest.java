package dev.thalweg.problems.classic;

import dev.thalweg.api.ProblemSet;
import dev.thalweg.testkit.ProblemSetContract;

class ClassicProblemsContractTest extends ProblemSetContract {
    @Override
    protected ProblemSet problemSet() {
        return new ClassicProblems();
    }
}
