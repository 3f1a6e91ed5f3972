package dev.thalweg.problems.model.process;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.problems.model.text.TextFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a command, as typed, into the words of a process that runs in another folder. No shell is involved. */
public final class CommandLine {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private CommandLine() {}

    /** Splits a command at spaces outside quotes, and makes absolute each word that names a file in {@code home}. */
    public static List<String> resolve(String command, Path home) {
        boolean onePath = existing(home, command).filter(Files::isRegularFile).isPresent();
        List<String> words = onePath ? List.of(command) : split(command);
        List<String> resolved =
                new ArrayList<>(List.of(program(words.get(0), home).toString()));
        words.stream().skip(1).forEach(word -> resolved.add(argument(word, home)));
        return resolved;
    }

    private static List<String> split(String command) {
        List<String> words = new ArrayList<>();
        StringBuilder word = null;
        char quote = 0;
        for (int i = 0; i < command.length(); i++) {
            char c = command.charAt(i);
            if (quote == 0 && Character.isWhitespace(c)) {
                addWord(words, word);
                word = null;
                continue;
            }
            word = word == null ? new StringBuilder() : word;
            if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
                quote = quote == 0 ? c : 0;
            } else if (c == '\\' && i + 1 < command.length() && escapes(quote, command.charAt(i + 1))) {
                word.append(command.charAt(++i));
            } else if (quote == 0 && "|&;<>`".indexOf(c) >= 0) {
                throw new InvalidInputException("The command has a '" + c
                        + "', but it is not run by a shell. Put it in a script, or write: sh -c '...'");
            } else {
                word.append(c);
            }
        }
        addWord(words, word);
        if (quote != 0 || words.isEmpty()) {
            throw new InvalidInputException(
                    quote != 0
                            ? "The command has a " + quote + " that is never closed. Close it."
                            : "The command is empty. Name a program, as in --command ./sim.");
        }
        return words;
    }

    private static void addWord(List<String> words, @Nullable StringBuilder word) {
        if (word != null) {
            words.add(word.toString());
        }
    }

    private static boolean escapes(char quote, char next) {
        return !WINDOWS && (quote == 0 || (quote == '"' && "\"\\$`".indexOf(next) >= 0));
    }

    private static Path program(String word, Path home) {
        boolean bare = !word.contains("/") && !word.contains(File.separator);
        Path program = (bare ? onPath(word, home) : Optional.<Path>empty())
                .or(() -> existing(home, word))
                .orElseThrow(() -> new InvalidInputException("There is no program " + TextFiles.quote(word)
                        + (bare ? " on the PATH or" : "") + " as seen from " + home + ". Check its name and folder."));
        if (!Files.isRegularFile(program) || !Files.isExecutable(program)) {
            throw new InvalidInputException(TextFiles.quote(word)
                    + " cannot be run. Make it executable with chmod +x, or name its interpreter first, as in 'sh "
                    + word + "'.");
        }
        return program;
    }

    static Optional<Path> onPath(String name, Path home) {
        List<String> endings = WINDOWS ? List.of("", ".exe", ".cmd", ".bat") : List.of("");
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> existing(home, folder).stream())
                .flatMap(folder -> endings.stream().flatMap(ending -> existing(folder, name + ending).stream()))
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst();
    }

    /** Covers --input=file too. A folder counts only if written as a path, since words like "run" name folders by chance. */
    private static String argument(String word, Path home) {
        int start = word.startsWith("-") ? word.indexOf('=') + 1 : 0;
        String name = word.substring(start);
        return existing(home, name)
                .filter(path -> Files.isRegularFile(path)
                        || name.contains("/")
                        || name.contains(File.separator)
                        || name.equals("."))
                .filter(path -> !Path.of(name).isAbsolute())
                .map(path -> word.substring(0, start) + path)
                .orElse(word);
    }

    private static Optional<Path> existing(Path folder, String name) {
        try {
            return name.isEmpty()
                    ? Optional.empty()
                    : Optional.of(folder.resolve(name)).filter(Files::exists);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
