package org.thalweg.cases.bench;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/** A set of the places (i, j) of a rectangle. Places are joined by their sides, not by their corners. */
final class ColumnMask {
    private final int nx;
    private final int ny;
    private final BitSet members;

    /** Says whether a place is in the set. */
    interface ColumnPredicate {
        boolean test(int i, int j);
    }

    private ColumnMask(int nx, int ny, BitSet members) {
        this.nx = nx;
        this.ny = ny;
        this.members = members;
    }

    static ColumnMask of(int nx, int ny, ColumnPredicate predicate) {
        BitSet members = new BitSet(nx * ny);
        for (int n = 0; n < nx * ny; n++) {
            members.set(n, predicate.test(n % nx, n / nx));
        }
        return new ColumnMask(nx, ny, members);
    }

    int nx() {
        return nx;
    }

    int ny() {
        return ny;
    }

    int count() {
        return members.cardinality();
    }

    /** False outside the rectangle. */
    boolean has(int i, int j) {
        return i >= 0 && i < nx && j >= 0 && j < ny && members.get(j * nx + i);
    }

    /** Without the parts that are less than three places wide: a morphological opening. */
    ColumnMask withoutNarrowParts() {
        ColumnMask inner = of(nx, ny, (i, j) -> countAround(i, j) == 9);
        return of(nx, ny, (i, j) -> inner.countAround(i, j) > 0);
    }

    ColumnMask largestRegion() {
        BitSet left = (BitSet) members.clone();
        BitSet largest = new BitSet();
        while (!left.isEmpty()) {
            BitSet region = regionOf(left.nextSetBit(0));
            left.andNot(region);
            if (region.cardinality() > largest.cardinality()) {
                largest = region;
            }
        }
        return new ColumnMask(nx, ny, largest);
    }

    /** With every place that has no way out of the rectangle but through this set. */
    ColumnMask withHolesFilled() {
        BitSet outside = of(nx + 2, ny + 2, (i, j) -> !has(i - 1, j - 1)).regionOf(0);
        return of(nx, ny, (i, j) -> !outside.get((j + 1) * (nx + 2) + i + 1));
    }

    private int countAround(int i, int j) {
        int count = 0;
        for (int n = 0; n < 9; n++) {
            count += has(i + n % 3 - 1, j + n / 3 - 1) ? 1 : 0;
        }
        return count;
    }

    private BitSet regionOf(int seed) {
        BitSet region = new BitSet();
        Deque<int[]> front = new ArrayDeque<>();
        front.add(new int[] {seed % nx, seed / nx});
        while (!front.isEmpty()) {
            int[] place = front.remove();
            int i = place[0];
            int j = place[1];
            if (has(i, j) && !region.get(j * nx + i)) {
                region.set(j * nx + i);
                for (int sign = -1; sign <= 1; sign += 2) {
                    front.add(new int[] {i + sign, j});
                    front.add(new int[] {i, j + sign});
                }
            }
        }
        return region;
    }
}
