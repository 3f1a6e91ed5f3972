package dev.thalweg.engine;

import dev.thalweg.api.Objective;
import java.util.List;

/** Releases what objectives hold. */
final class Objectives {
    private Objectives() {}

    /** Closes each that can be closed, even after one has failed. */
    static void closeAll(List<Objective> objectives) {
        Exception failure = null;
        for (Objective objective : objectives) {
            if (objective instanceof AutoCloseable closeable) {
                try {
                    closeable.close();
                } catch (Exception e) {
                    failure = e;
                }
            }
        }
        if (failure != null) {
            throw new IllegalStateException("an objective could not be closed: " + failure, failure);
        }
    }
}
