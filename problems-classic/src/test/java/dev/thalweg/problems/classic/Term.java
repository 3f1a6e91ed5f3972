package dev.thalweg.problems.classic;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A formula both as text and as a function, built together so that a test of one holds for the other. */
record Term(String text, ToDoubleFunction<double[]> function) {
    static Term of(double constant) {
        return new Term(constant < 0 ? "(" + constant + ")" : Double.toString(constant), x -> constant);
    }

    static Term variable(int i) {
        return new Term("x" + (i + 1), x -> x[i]);
    }

    static Term sum(int count, IntFunction<Term> term) {
        return join(" + ", Double::sum, IntStream.range(0, count).mapToObj(term).toList());
    }

    static Term product(int count, IntFunction<Term> term) {
        return join(
                "*", (a, b) -> a * b, IntStream.range(0, count).mapToObj(term).toList());
    }

    Term plus(Term other) {
        return join(" + ", Double::sum, List.of(this, other));
    }

    Term plus(double constant) {
        return plus(of(constant));
    }

    Term minus(Term other) {
        return join(" - ", (a, b) -> a - b, List.of(this, other));
    }

    Term times(Term other) {
        return join("*", (a, b) -> a * b, List.of(this, other));
    }

    Term times(double constant) {
        return times(of(constant));
    }

    Term over(Term other) {
        return join("/", (a, b) -> a / b, List.of(this, other));
    }

    Term squared() {
        return new Term("(" + text + "^2)", x -> Math.pow(function.applyAsDouble(x), 2));
    }

    Term sin() {
        return call("sin", Math::sin);
    }

    Term cos() {
        return call("cos", Math::cos);
    }

    Term exp() {
        return call("exp", Math::exp);
    }

    Term sqrt() {
        return call("sqrt", Math::sqrt);
    }

    Term abs() {
        return call("abs", Math::abs);
    }

    private Term call(String name, DoubleUnaryOperator operator) {
        return new Term(name + "(" + text + ")", x -> operator.applyAsDouble(function.applyAsDouble(x)));
    }

    private static Term join(String sign, DoubleBinaryOperator operator, List<Term> terms) {
        return new Term(
                terms.stream().map(Term::text).collect(Collectors.joining(sign, "(", ")")),
                x -> terms.stream()
                        .mapToDouble(term -> term.function.applyAsDouble(x))
                        .reduce(operator)
                        .orElseThrow());
    }
}
