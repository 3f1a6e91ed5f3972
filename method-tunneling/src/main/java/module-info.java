import org.jspecify.annotations.NullMarked;

/** Tunneling along Lissajous curves and with poles. */
@NullMarked
module dev.thalweg.method.tunneling {
    requires commons.math3;
    requires dev.thalweg.api;
    requires static org.jspecify;

    provides dev.thalweg.api.Method with
            dev.thalweg.method.tunneling.LissajousTunneling,
            dev.thalweg.method.tunneling.PoleTunneling;
}
