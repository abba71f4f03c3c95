package dev.rolandic.ica;

import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.List;

/** The recent steps of L-BFGS, from which it corrects the preconditioner (Nocedal 1980). */
final class History {
    private static final int LENGTH = 20;

    private record Change(double[] step, double[] gradient, double product) {}

    private final List<Change> changes = new ArrayList<>();

    void add(double[] step, double[] gradientBefore, double[] gradientAfter) {
        double[] difference = gradientAfter.clone();
        Matrices.addScaled(difference, -1, gradientBefore);
        double product = Matrices.dot(step, difference);
        if (product > 0) {
            changes.add(new Change(step, difference, product));
            if (changes.size() > LENGTH) {
                changes.remove(0);
            }
        }
    }

    boolean isEmpty() {
        return changes.isEmpty();
    }

    void clear() {
        changes.clear();
    }

    /** Real sources are not independent, so the preconditioner overshoots. The last step shows by how much. */
    private double caution(Preconditioner preconditioner) {
        if (changes.isEmpty()) {
            return 1;
        }
        Change last = changes.get(changes.size() - 1);
        return Math.min(1, last.product / Matrices.dot(last.gradient, preconditioner.solve(last.gradient)));
    }

    double[] direction(double[] gradient, Preconditioner preconditioner) {
        double[] rest = Matrices.scaled(gradient, -1);
        double[] weights = new double[changes.size()];
        for (int k = changes.size() - 1; k >= 0; k--) {
            Change change = changes.get(k);
            weights[k] = Matrices.dot(change.step, rest) / change.product;
            Matrices.addScaled(rest, -weights[k], change.gradient);
        }
        double[] direction = Matrices.scaled(preconditioner.solve(rest), caution(preconditioner));
        for (int k = 0; k < changes.size(); k++) {
            Change change = changes.get(k);
            Matrices.addScaled(
                    direction, weights[k] - Matrices.dot(change.gradient, direction) / change.product, change.step);
        }
        return direction;
    }
}
