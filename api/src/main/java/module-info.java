import org.jspecify.annotations.NullMarked;

/** What a plugin or a problem implements. */
@NullMarked
module dev.thalweg.api {
    requires static org.jspecify;

    exports dev.thalweg.api;
}
