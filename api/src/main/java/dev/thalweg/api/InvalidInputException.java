package dev.thalweg.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Input that cannot be used. The message names the cause and, where there is one, the cure. */
public class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Makes an exception whose message is fit to show to a user. */
    public InvalidInputException(String message) {
        super(message);
    }

    /** Makes an exception whose message is fit to show to a user, keeping its cause for debugging. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Makes the exception for an unknown name of some kind, such as "method", suggesting the nearest known one. */
    public static InvalidInputException unknown(String kind, String name, Collection<String> known) {
        String hint = nearest(name, known)
                .map(near -> " Did you mean '" + near + "'?")
                .orElse("");
        String all = known.isEmpty() || known.size() > 20 ? "" : " Known: " + String.join(", ", known) + ".";
        return new InvalidInputException("Unknown " + kind + " '" + name + "'." + hint + all);
    }

    /** Returns the known name that takes the fewest edits to reach, ignoring case, or nothing if none is known. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String typed = name.substring(0, Math.min(name.length(), 100)).toLowerCase(Locale.ROOT);
        return known.stream().min(Comparator.comparingDouble(each -> remoteness(typed, each.toLowerCase(Locale.ROOT))));
    }

    /** An abbreviation counts as between one and two edits, however much it leaves out. */
    private static double remoteness(String typed, String known) {
        int edits = editDistance(typed, known);
        return typed.length() > 2 && known.contains(typed) ? Math.min(edits, 2 - 1.0 / (1 + edits)) : edits;
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int editDistance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, 1 + Math.min(d[i - 1][j], d[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
