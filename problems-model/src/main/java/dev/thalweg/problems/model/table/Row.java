package dev.thalweg.problems.model.table;

import java.util.List;

/** The cells of a record that is not blank, and the line on which it starts. */
record Row(int line, List<String> cells) {
    /** Returns a cell. Some programs leave out the empty ones at the end of a row. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Returns the number of cells up to the last one that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    boolean isComment() {
        return cell(0).startsWith("#") && !cell(0).matches("#[A-Z/0]+[!?]|#N/A");
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(Numeral::isNumber);
    }
}
