/** An application that gets the library and the standard plugins through one dependency. */
module org.example.application {
    requires dev.thalweg.standard;
}
