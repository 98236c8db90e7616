package org.cacekit.io.internal;

import java.io.Serializable;
import java.util.Arrays;

/** Says where the user finds each row: "line 12". It costs memory only where the numbering jumps. */
public final class Places implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String unit;
    private final int[] rows;
    private final long[] numbers;

    private Places(String unit, int[] rows, long[] numbers) {
        this.unit = unit;
        this.rows = rows;
        this.numbers = numbers;
    }

    /** Returns the places of rows that are numbered from 1 without gaps, in a unit such as "row". */
    public static Places counting(String unit) {
        return new Builder(unit).build();
    }

    /** Returns the place of a row, which is counted from 0. */
    public String of(int row) {
        return unit + " " + number(row);
    }

    /** Returns the number by which the user knows a row. */
    public long number(int row) {
        int found = Arrays.binarySearch(rows, row);
        int jump = found >= 0 ? found : -found - 2;
        return jump < 0 ? row + 1L : numbers[jump] + (row - rows[jump]);
    }

    /** Collects the numbers of the rows, in order. */
    public static final class Builder {
        private final String unit;
        private int[] rows = new int[8];
        private long[] numbers = new long[8];
        private int jumps;
        private int size;
        private long last;

        /** Starts a numbering in a unit such as "line". */
        public Builder(String unit) {
            this.unit = unit;
        }

        /** Adds the number of the next row. */
        public void add(long number) {
            if (number != last + 1) {
                if (jumps == rows.length) {
                    rows = Arrays.copyOf(rows, 2 * jumps);
                    numbers = Arrays.copyOf(numbers, 2 * jumps);
                }
                rows[jumps] = size;
                numbers[jumps++] = number;
            }
            last = number;
            size++;
        }

        /** Adds the rows of another numbering, each with a shift. */
        public void addAll(Builder later, long shift) {
            int row = 0;
            long number = 1;
            for (int jump = 0; jump < later.jumps; jump++) {
                addRun(number + shift, later.rows[jump] - row);
                row = later.rows[jump];
                number = later.numbers[jump];
            }
            addRun(number + shift, later.size - row);
        }

        /** Adds some rows whose numbers follow each other. */
        private void addRun(long first, int count) {
            if (count > 0) {
                add(first);
                size += count - 1;
                last += count - 1;
            }
        }

        /** Returns the places of the rows so far. */
        public Places build() {
            return new Places(unit, Arrays.copyOf(rows, jumps), Arrays.copyOf(numbers, jumps));
        }
    }
}
