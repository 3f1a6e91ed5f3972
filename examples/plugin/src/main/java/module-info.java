/** A plugin with a method, a local minimizer and a problem set. It exports nothing. */
module org.example.plugin {
    requires dev.thalweg.api;

    provides dev.thalweg.api.Method with
            org.example.plugin.BestOfSamples;
    provides dev.thalweg.api.LocalMinimizer with
            org.example.plugin.CompassSearch;
    provides dev.thalweg.api.ProblemSet with
            org.example.plugin.Eggholders;
}
