package dev.bugcast.cli;

import dev.bugcast.BadInputException;
import java.io.IOException;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/** Asks a person, line by line. An answer that is wrong is explained, and the question is asked again. */
record Questions(Terminal terminal) {
    /** The flag that would give the answer is named when the input ends. */
    <T> T ask(String question, String flag, Function<String, T> read) {
        while (true) {
            terminal.err().print(question + " ");
            terminal.err().flush();
            String answer = line(flag);
            try {
                return read.apply(answer.strip());
            } catch (BadInputException e) {
                terminal.err().println(StringUtils.capitalize(e.getMessage()));
            }
        }
    }

    String secret(String question, String variable) {
        char[] typed = terminal.console() == null ? null : terminal.console().readPassword("%s ", question);
        return typed == null ? ask(question, "the variable " + variable, answer -> answer) : new String(typed).strip();
    }

    private String line(String flag) {
        try {
            String line = terminal.in().readLine();
            if (line == null) {
                terminal.err().println();
                throw new BadInputException("The input ended before the answer. Give it with " + flag + ".");
            }
            return line;
        } catch (IOException e) {
            throw new BadInputException("The answer cannot be read. Give it with " + flag + ".", e);
        }
    }
}
