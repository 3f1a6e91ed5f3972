package dev.thalweg.engine;

/** Unwinds a trial that may go no further. The gate knows why. */
final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    Halt() {
        super("The trial is over: let this exception pass", null, false, false);
    }
}
