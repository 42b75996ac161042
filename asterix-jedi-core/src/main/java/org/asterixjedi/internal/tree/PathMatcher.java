package org.asterixjedi.internal.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.asterixjedi.internal.text.FoldedText;
import org.asterixjedi.internal.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Follows the ignored paths and globs down a document. Each open node has a set of <em>steps</em>, the places in the
 * paths that the way to it has reached. The sets lie on one stack, and a set is known by where it starts.
 *
 * <p>The paths of {@code only} have no wildcards, so there a node has one step, or none once all below it is wanted.
 */
final class PathMatcher {
    /** In place of a set: a path ends here, so the member or the items are left out. */
    static final int IGNORED = -1;

    /** A node in the trie of paths. */
    static final class Step {
        final byte[] key;
        final List<Step> keys = new ArrayList<>();

        /** What follows {@code *}, and {@code **}. */
        @Nullable
        Step anyOne;

        @Nullable
        Step anyNumber;

        /** Whether this step is a {@code **}, which can take one more key and stay. */
        boolean repeats;

        boolean endsPath;
        boolean matched;

        Step(byte[] key) {
            this.key = key;
        }

        @Nullable
        Step next(byte[] bytes, int from, int to) {
            for (int i = 0; i < keys.size(); i++) {
                Step step = keys.get(i);
                if (Arrays.equals(step.key, 0, step.key.length, bytes, from, to)) {
                    return step;
                }
            }
            return null;
        }
    }

    private record End(String path, Step step) {}

    private final Step root = new Step(new byte[0]);
    private final @Nullable Step onlyRoot;
    private final List<End> ends = new ArrayList<>();
    private Step[] stack = new Step[8];
    private int top;

    PathMatcher(TreeOptions options) {
        List<String> only = options.onlyPaths();
        for (String path : options.ignoredPaths()) {
            // What only leaves out is not entered, so /meta/id may be there unseen.
            add(root, path, false, options.foldsText()).matched |= !only.isEmpty()
                    && path.lastIndexOf('/') > 0
                    && only.stream().noneMatch(kept -> path.startsWith(kept + "/"));
        }
        options.ignoredGlobs().forEach(glob -> add(root, glob, true, options.foldsText()).matched |= !only.isEmpty());
        Step wanted = new Step(new byte[0]);
        only.forEach(path -> add(wanted, path, false, options.foldsText()));
        onlyRoot = only.isEmpty() ? null : wanted;
    }

    /** The root's step in the paths of {@code only}, or null if all members are wanted. */
    @Nullable
    Step onlyRoot() {
        return onlyRoot;
    }

    /** The paths and globs that have matched nothing so far. */
    List<String> unmatched() {
        return ends.stream().filter(end -> !end.step.matched).map(End::path).toList();
    }

    /** Starts a document, and returns the set of its root. */
    int begin() {
        top = 0;
        if (!ends.isEmpty()) {
            push(root, 0);
        }
        return 0;
    }

    /** Given the topmost set, which is an object's, returns that of one member's value, or {@link #IGNORED}. */
    int member(int set, byte[] key, int from, int to) {
        int next = top;
        for (int i = set; i < next; i++) {
            Step step = stack[i];
            push(step.next(key, from, to), next);
            push(step.anyOne, next);
            push(step.repeats ? step : null, next);
        }
        return unlessEnded(next);
    }

    /** The same for an array and all its items. A path may pass through the array, or take it for a {@code *}. */
    int items(int set) {
        int next = top;
        for (int i = set; i < next; i++) {
            push(stack[i], next);
            push(stack[i].anyOne, next);
        }
        return unlessEnded(next);
    }

    /** Drops the topmost set. */
    void leave(int set) {
        top = set;
    }

    private int unlessEnded(int set) {
        boolean ended = false;
        for (int i = set; i < top; i++) {
            stack[i].matched = true;
            ended |= stack[i].endsPath;
        }
        if (ended) {
            leave(set);
        }
        return ended ? IGNORED : set;
    }

    private void push(@Nullable Step step, int set) {
        if (step == null) {
            return;
        }
        for (int i = set; i < top; i++) {
            if (stack[i] == step) {
                return;
            }
        }
        if (top == stack.length) {
            stack = Arrays.copyOf(stack, 2 * top);
        }
        stack[top++] = step;
        // ** may stand for nothing.
        push(step.anyNumber, set);
    }

    private Step add(Step start, String path, boolean isGlob, boolean folded) {
        Step step = start;
        for (String token : path.substring(1).split("/", -1)) {
            if (isGlob && token.equals("*")) {
                step.anyOne = step.anyOne == null ? new Step(new byte[0]) : step.anyOne;
                step = step.anyOne;
            } else if (isGlob && token.equals("**")) {
                if (!step.repeats) {
                    step.anyNumber = step.anyNumber == null ? new Step(new byte[0]) : step.anyNumber;
                    step = step.anyNumber;
                    step.repeats = true;
                }
            } else {
                String key = PathSteps.unescaped(token);
                step = keyAfter(step, Utf8.encode(folded ? FoldedText.of(key) : key));
            }
        }
        step.endsPath = true;
        ends.add(new End(path, step));
        return step;
    }

    private static Step keyAfter(Step step, byte[] key) {
        Step next = step.next(key, 0, key.length);
        if (next == null) {
            next = new Step(key);
            step.keys.add(next);
        }
        return next;
    }
}
