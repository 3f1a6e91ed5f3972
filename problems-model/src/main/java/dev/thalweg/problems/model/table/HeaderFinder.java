package dev.thalweg.problems.model.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Finds the separator and the header together: the header is the row that has the wanted names and is followed by rows
 * of its own shape. That tells it from a title, and a separator from a decimal comma.
 */
final class HeaderFinder {
    private static final int SAMPLE_LINES = 1000;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int ROWS_TO_COMPARE = 20;

    /** A header, with the number of rows after it that fit and the balance of those that fit well and badly. */
    private record Candidate(Header header, int fitting, int balance) {}

    private static final Comparator<Candidate> MERIT = Comparator.<Candidate, Boolean>comparing(c -> c.fitting > 0)
            .thenComparingInt(c -> c.header.matches())
            .thenComparingInt(Candidate::balance)
            .thenComparingInt(c -> Math.min(2, c.header.row.width() > 0 ? c.header.row.width() : c.header.size()));

    private final List<String> wanted;
    private final List<Candidate> candidates = new ArrayList<>();

    private HeaderFinder(List<String> wanted) {
        this.wanted = wanted;
    }

    /** Returns the header, which in a table without one has empty cells and the line before the data. */
    static Optional<Header> find(String text, List<String> wanted) {
        HeaderFinder finder = new HeaderFinder(wanted);
        String sample = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS))
                .lines()
                .limit(SAMPLE_LINES)
                .collect(Collectors.joining("\n"));
        for (Dialect dialect : Dialect.values()) {
            List<Row> rows = new ArrayList<>();
            dialect.read(sample, rows::add);
            finder.search(dialect, rows);
        }
        return finder.candidates.stream()
                .reduce((a, b) -> MERIT.compare(b, a) > 0 ? b : a)
                .map(Candidate::header);
    }

    private void search(Dialect dialect, List<Row> rows) {
        if (wanted.stream().allMatch(Header::isPosition) || !searchByName(dialect, rows)) {
            searchWithoutNames(dialect, rows);
        }
    }

    /** Takes the last row with the most names that comes before any data. */
    private boolean searchByName(Dialect dialect, List<Row> rows) {
        List<Header> best = List.of();
        int at = -1;
        int most = 0;
        boolean dataBegan = false;
        for (int i = 0; i < rows.size() && !(dataBegan && most == wanted.size()); i++) {
            Row row = rows.get(i);
            dataBegan |= best.stream().anyMatch(header -> header.fits(row));
            if (row.cells().stream().allMatch(Numeral::isNumber)) {
                continue;
            }
            List<Header> readings = readings(row, dialect);
            int matches = readings.stream().mapToInt(Header::matches).max().orElse(0);
            if (matches > most || (matches == most && !dataBegan && (most > 0 || !row.hasNumber()))) {
                best = readings;
                at = i;
                most = matches;
                dataBegan = false;
            }
        }
        for (Header header : best) {
            add(header, rows.subList(at + 1, rows.size()));
        }
        return at >= 0;
    }

    /** A header may start with a comment sign, and between spaces a unit stands apart from its name. */
    private List<Header> readings(Row row, Dialect dialect) {
        List<Header> readings = new ArrayList<>(List.of(new Header(row, dialect, wanted)));
        if (!dialect.marksEmptyCells()) {
            List<String> cells = new ArrayList<>();
            for (String cell : row.cells()) {
                int last = cells.size() - 1;
                if (last >= 0 && (cell.startsWith("(") || cell.startsWith("[") || isOpen(cells.get(last)))) {
                    cells.set(last, cells.get(last) + " " + cell);
                } else if (last >= 0 || !cell.matches("[#%!]+")) {
                    cells.add(cell);
                }
            }
            readings.add(0, new Header(new Row(row.line(), cells), dialect, wanted));
        }
        return readings;
    }

    private static boolean isOpen(String cell) {
        return cell.length() < 100
                && (cell.lastIndexOf('(') > cell.lastIndexOf(')') || cell.lastIndexOf('[') > cell.lastIndexOf(']'));
    }

    private void searchWithoutNames(Dialect dialect, List<Row> rows) {
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (!row.isComment() && row.hasNumber()) {
                Header blank = new Header(
                        new Row(row.line() - 1, Collections.nCopies(row.cells().size(), "")), dialect, wanted);
                if (blank.hasNumberIn(row)) {
                    add(blank, rows.subList(i, rows.size()));
                    return;
                }
            }
        }
    }

    private void add(Header header, List<Row> following) {
        int fitting = 0;
        int balance = 0;
        for (Row row : following.stream()
                .filter(r -> !r.isComment())
                .limit(ROWS_TO_COMPARE)
                .toList()) {
            boolean fits = header.fits(row);
            fitting += fits ? 1 : 0;
            balance += !fits ? -1 : row.cells().size() >= header.row.width() ? 1 : 0;
        }
        candidates.add(new Candidate(header, fitting, balance));
    }
}
