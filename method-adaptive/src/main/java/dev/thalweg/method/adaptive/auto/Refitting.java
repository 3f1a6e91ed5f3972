package dev.thalweg.method.adaptive.auto;

/** Decides when a model of the minima is worth fitting again, and to how many of them. */
final class Refitting {
    /** A new fit needs this many new basins for each coefficient. */
    private static final double NEWS = 0.08;

    /** A fit takes between these numbers of basins for each coefficient: few stay local, and many average out noise. */
    private static final double LEAST_BASINS = 1.2;

    private static final double MOST_BASINS = 2.7;

    private final Campaign campaign;
    private final int coefficients;
    private long admittedAtFit;

    Refitting(Campaign campaign, int coefficients) {
        this.campaign = campaign;
        this.coefficients = coefficients;
    }

    /** Returns how many of the lowest basins to fit now, or 0 if it is too soon. */
    int basinsForNewFit() {
        Archive archive = campaign.archive();
        // A problem with moves of its own has symmetries, which scatter like minima all over the box.
        if (archive.size() <= coefficients
                || archive.admitted() - admittedAtFit <= NEWS * coefficients
                || campaign.landscape().moves().isPresent()) {
            return 0;
        }
        admittedAtFit = archive.admitted();
        double wanted = 1 + coefficients * campaign.random().nextDouble(LEAST_BASINS, MOST_BASINS);
        return (int) Math.min(archive.size(), wanted);
    }
}
