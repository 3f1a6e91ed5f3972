package dev.thalweg.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.api.Option;
import dev.thalweg.api.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The checks that hold for every kind of provider. */
final class Providers {
    private Providers() {}

    static void checkDescription(Provider provider) {
        assertThat(provider.id()).as("the id").matches("[a-z0-9]+(-[a-z0-9]+)*");
        assertThat(provider.description()).as("the description").isNotBlank().doesNotContain("\n");
        assertThat(provider.options().stream().map(Option::name))
                .as("the names of the options")
                .doesNotHaveDuplicates();
        assertThat(provider.options())
                .allSatisfy(option -> assertThat(option.description()).isNotBlank());
    }

    /** A provider that only a module descriptor declares is silently absent on the class path. */
    static void checkDeclared(Class<? extends Provider> kind, Provider provider) throws IOException {
        String file = "META-INF/services/" + kind.getName();
        List<String> declared = new ArrayList<>();
        for (URL url : Collections.list(provider.getClass().getClassLoader().getResources(file))) {
            try (InputStream in = url.openStream()) {
                new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .forEach(line -> declared.add(line.replaceAll("#.*", "").strip()));
            }
        }
        assertThat(declared)
                .as("the classes named in " + file)
                .contains(provider.getClass().getName());
    }
}
