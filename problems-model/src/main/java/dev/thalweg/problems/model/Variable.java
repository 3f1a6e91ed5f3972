package dev.thalweg.problems.model;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.problems.model.language.Declaration;
import dev.thalweg.problems.model.language.ModelParser;
import dev.thalweg.problems.model.language.Variables;
import java.util.Arrays;

/** A variable of a formula or program, or a parameter of a fit, with its bounds. Immutable. */
public final class Variable {
    private final Declaration declaration;

    private Variable(Declaration declaration) {
        this.declaration = declaration;
    }

    /**
     * Makes a variable. Equal bounds fix it.
     *
     * @throws InvalidInputException if the name is not one, or the bounds are not finite and in order
     */
    public static Variable of(String name, double lower, double upper) {
        return new Variable(new Declaration(name, false, 0, 0, lower, upper, false));
    }

    /** Makes the variables {@code name[first]} to {@code name[last]}, all with the same bounds. */
    public static Variable array(String name, int first, int last, double lower, double upper) {
        return new Variable(new Declaration(name, true, first, last, lower, upper, false));
    }

    /** Reads the command line's form: {@code x=-1:1}, {@code k=1e-9:10:log} or {@code y[1..10]=0:pi}. */
    public static Variable parse(String text) {
        return new Variable(ModelParser.declaration(text));
    }

    /** Returns this variable to be searched evenly over its orders of magnitude. Its bounds must be positive. */
    public Variable logarithmic() {
        Declaration d = declaration;
        return new Variable(new Declaration(d.name(), d.isArray(), d.first(), d.last(), d.lower(), d.upper(), true));
    }

    static Variables collect(Variable... variables) {
        return Variables.of(Arrays.stream(variables).map(v -> v.declaration).toList());
    }

    /** Returns the form that {@link #parse} reads. */
    @Override
    public String toString() {
        return declaration.text();
    }
}
