package org.balkline.scenario.table;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import org.balkline.scenario.table.Table.Row;

/** Rows kept as one text, because a string for each of millions of cells would take ten times the file's size. */
final class PackedRows extends AbstractList<Row> implements RandomAccess {
    private final StringBuilder text = new StringBuilder();
    /** Where each cell starts in the text, and where the last one ends. */
    private int[] cellStarts = new int[64];
    /** Each row's first cell, and one more entry for the end. */
    private int[] firstCells = new int[16];

    private int[] lines = new int[16];
    private int size;
    private int width;

    void append(Row row) {
        int cells = firstCells[size];
        cellStarts = withRoom(cellStarts, cells + row.cells().size());
        for (String cell : row.cells()) {
            cellStarts[++cells] = text.append(cell).length();
        }
        lines = withRoom(lines, size);
        lines[size++] = row.line();
        firstCells = withRoom(firstCells, size);
        firstCells[size] = cells;
    }

    /** From now on, shorter rows come with empty cells up to this width. */
    void padTo(int cells) {
        width = cells;
    }

    int letters() {
        return text.length();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Row get(int index) {
        if (index >= size) {
            throw new IndexOutOfBoundsException(index);
        }
        int first = firstCells[index];
        int count = firstCells[index + 1] - first;
        String[] cells = new String[Math.max(count, width)];
        Arrays.setAll(cells, i -> i < count ? text.substring(cellStarts[first + i], cellStarts[first + i + 1]) : "");
        return new Row(lines[index], List.of(cells));
    }

    private static int[] withRoom(int[] array, int lastIndex) {
        return lastIndex < array.length ? array : Arrays.copyOf(array, lastIndex + lastIndex / 2 + 1);
    }
}
