package org.asterixjedi.internal.match;

import java.util.Arrays;
import java.util.List;

/** Logistic regression. It uses {@link StrictMath}, so that every machine comes to the same bits. */
public final class Logistic {
    private static final int MOST_ROUNDS = 50;
    private static final double SETTLED = 1e-3;

    /** No constant moves further in a round, as Newton's method can overshoot from a poor start. */
    private static final double LONGEST_STEP = 2;

    /** A labelled pair. The offset is log odds that are known beforehand. */
    @SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
    public record Example(double[] inputs, double offset, boolean same, double weight) {}

    private Logistic() {}

    public static double probability(double logOdds) {
        return 1 / (1 + StrictMath.exp(-logOdds));
    }

    static double sum(double[] constants, double[] inputs) {
        double sum = 0;
        for (int at = 0; at < inputs.length; at++) {
            sum += constants[at] * inputs[at];
        }
        return sum;
    }

    /** The likeliest constants, by Newton's method, if each is drawn from a normal distribution around 0. */
    public static double[] fit(List<Example> examples, double[] deviations) {
        int size = deviations.length;
        double[] constants = new double[size];
        for (int round = 0; round < MOST_ROUNDS; round++) {
            // Each row holds the curvature, and then the slope.
            double[][] system = new double[size][size + 1];
            for (int at = 0; at < size; at++) {
                system[at][at] = 1 / (deviations[at] * deviations[at]);
                system[at][size] = -constants[at] * system[at][at];
            }
            examples.forEach(example -> add(example, constants, system));
            double[] step = solve(system);
            double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
            for (int at = 0; at < size; at++) {
                constants[at] += step[at] * Math.min(1, LONGEST_STEP / longest);
            }
            if (longest < SETTLED) {
                break;
            }
        }
        return constants;
    }

    private static void add(Example example, double[] constants, double[][] system) {
        double[] inputs = example.inputs;
        double probability = probability(example.offset + sum(constants, inputs));
        for (int row = 0; row < inputs.length; row++) {
            double input = example.weight * inputs[row];
            if (input != 0) {
                system[row][inputs.length] += input * ((example.same ? 1 : 0) - probability);
                for (int column = row; column < inputs.length; column++) {
                    system[row][column] += input * probability * (1 - probability) * inputs[column];
                }
            }
        }
    }

    /** Gaussian elimination on the upper half of a symmetric, positive definite matrix, which needs no pivots. */
    private static double[] solve(double[][] system) {
        int size = system.length;
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = pivot + 1; row < size; row++) {
                double factor = system[pivot][row] / system[pivot][pivot];
                for (int column = row; column <= size && factor != 0; column++) {
                    system[row][column] -= factor * system[pivot][column];
                }
            }
        }
        double[] solution = new double[size];
        for (int row = size - 1; row >= 0; row--) {
            double rest = system[row][size];
            for (int column = row + 1; column < size; column++) {
                rest -= system[row][column] * solution[column];
            }
            solution[row] = rest / system[row][row];
        }
        return solution;
    }
}
