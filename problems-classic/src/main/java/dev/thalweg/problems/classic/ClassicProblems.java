package dev.thalweg.problems.classic;

import dev.thalweg.api.Problem;
import dev.thalweg.api.ProblemSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The problems of the thesis and their standard variants. */
public final class ClassicProblems implements ProblemSet {
    /** Makes the provider. */
    public ClassicProblems() {}

    @Override
    public String id() {
        return "classic";
    }

    @Override
    public String description() {
        return "The 52 problems of the thesis and their standard variants";
    }

    @Override
    public String reference() {
        return "É. M. Gozzi, Estudo de Métodos Estocásticos para Otimização Global de Problemas de Programação Não"
                + " Linear, IME-USP, 2007, Appendix A";
    }

    @Override
    public List<Problem> problems() {
        return Catalog.all();
    }

    @Override
    public Map<String, List<Problem>> suites() {
        Map<String, List<Problem>> suites = new LinkedHashMap<>();
        suites.put("thesis", Catalog.THESIS);
        suites.put("standard", Catalog.STANDARD);
        return suites;
    }
}
