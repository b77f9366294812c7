package dev.bugcast.cli;

import dev.bugcast.BadInputException;
import dev.bugcast.cli.options.Terminal;
import java.io.IOException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Asks a person, line by line. An answer that is wrong is explained, and the question is asked again. */
record Questions(Terminal terminal) {
    /** Asks until the answer is valid. At end of input it throws, naming the {@code flag} that can supply it. */
    <T> T ask(String question, String flag, Function<String, T> read) {
        return ask(question, read, () -> {
            throw new BadInputException("The input ended before the answer. Give it with " + flag + ".");
        });
    }

    /** An empty answer, or none, takes the usual one. */
    <T> T askOrTake(String question, T usual, Function<String, T> read) {
        return ask(question, answer -> answer.isEmpty() ? usual : read.apply(answer), () -> usual);
    }

    private <T> T ask(String question, Function<String, T> read, Supplier<T> atTheEnd) {
        while (true) {
            terminal.err().print(question + " ");
            terminal.err().flush();
            String answer = line();
            if (answer == null) {
                terminal.err().println();
                return atTheEnd.get();
            }
            try {
                return read.apply(answer.strip());
            } catch (BadInputException e) {
                terminal.say(StringUtils.capitalize(e.getMessage()));
            }
        }
    }

    String secret(String question, String variable) {
        char[] typed = terminal.console() == null ? null : terminal.console().readPassword("%s ", question);
        return typed == null ? ask(question, "the variable " + variable, answer -> answer) : new String(typed).strip();
    }

    private @Nullable String line() {
        try {
            return terminal.in().readLine();
        } catch (IOException e) {
            throw new BadInputException("The answer cannot be read. Give the answers as flags.", e);
        }
    }
}
