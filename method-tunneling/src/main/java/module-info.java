import org.jspecify.annotations.NullMarked;

/** Tunneling along Lissajous curves and with poles. */
@NullMarked
module dev.thalweg.method.tunneling {
    requires dev.thalweg.api;
    requires static org.jspecify;
}
