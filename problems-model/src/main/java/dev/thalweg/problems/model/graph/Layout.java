package dev.thalweg.problems.model.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Divides a computation into parts that the JIT compiler will take: it leaves any method over 8,000 bytes to the
 * interpreter. A value used by one part is a local variable there, and any other gets a slot in a scratch array.
 */
final class Layout {
    private static final int GREATEST_PART = KernelWriter.GREATEST_METHOD / KernelWriter.BYTES_PER_UNIT - 1;

    private final Graph graph;
    private final List<List<Step>> parts = new ArrayList<>();
    private final Map<Node, Integer> slots = new HashMap<>();

    /** Lays out code that has the effects and returns the result. */
    Layout(Graph graph, List<Node> effects, Node result) {
        this.graph = graph;
        List<Node> roots = new ArrayList<>(effects);
        roots.add(result);
        List<Step> main = fit(steps(Schedule.of(roots, 0).inside()), GREATEST_PART - 1);
        main.add(new Step.Return(result));
        parts.add(main);
        Map<Node, Integer> firstUsers = new HashMap<>();
        for (int part = 0; part < parts.size(); part++) {
            assignSlots(parts.get(part), part, firstUsers);
        }
    }

    /** Returns the parts, of which the last is the one to call. */
    List<List<Step>> parts() {
        return parts;
    }

    Map<Node, Integer> slots() {
        return slots;
    }

    private List<Step> steps(List<Node> block) {
        List<Step> steps = new ArrayList<>();
        for (Node node : block) {
            switch (node.op) {
                case INDEX, TOTAL -> {} // Their loop sets them.
                case LOOP -> addLoop(node.loop(), steps);
                case OUTPUT -> steps.add(new Step.Output(node.first(), node.last()));
                default -> steps.add(new Step.Assign(node, node.op, node.operands));
            }
        }
        return steps;
    }

    private void addLoop(Loop loop, List<Step> steps) {
        List<Step> pass = steps(loop.body());
        for (Loop.Total total : loop.totals()) {
            Loop.Term term = total.term();
            steps.add(new Step.Assign(total.node(), Op.CONSTANT, List.of(graph.constant(term.identity()))));
            pass.add(new Step.Assign(total.node(), term.combine(), List.of(total.node(), term.node())));
        }
        List<Step> body = fit(pass, GREATEST_PART - 1 - Step.Repeat.OVERHEAD);
        steps.add(new Step.Repeat(loop.range(), body, size(body) + Step.Repeat.OVERHEAD));
    }

    /** Replaces runs of steps by calls until what is left has room. */
    private List<Step> fit(List<Step> steps, int room) {
        if (size(steps) <= room) {
            return steps;
        }
        List<Step> calls = new ArrayList<>();
        for (int start = 0, end = 0; start < steps.size(); start = end) {
            for (int size = 0; end < steps.size() && size + steps.get(end).size() <= GREATEST_PART; end++) {
                size += steps.get(end).size();
            }
            calls.add(new Step.Call(parts.size()));
            parts.add(steps.subList(start, end));
        }
        return fit(calls, room);
    }

    private static int size(List<Step> steps) {
        return steps.stream().mapToInt(Step::size).sum();
    }

    private void assignSlots(List<Step> steps, int part, Map<Node, Integer> firstUsers) {
        for (Step step : steps) {
            for (Node value : step.values()) {
                if (!value.isConstant() && firstUsers.computeIfAbsent(value, v -> part) != part) {
                    slots.putIfAbsent(value, slots.size());
                }
            }
            if (step instanceof Step.Repeat repeat) {
                assignSlots(repeat.body(), part, firstUsers);
            }
        }
    }
}
