package dev.thalweg.method.adaptive.auto;

/** What a trial did for its campaign. */
enum Finding {
    /** It clearly lowered the best value. */
    RECORD,
    /** It ended in a basin that the archive already held. */
    KNOWN_BASIN,
    /** It ended elsewhere, or made no search. */
    OTHER
}
