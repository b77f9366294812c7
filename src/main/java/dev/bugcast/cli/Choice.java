package dev.bugcast.cli;

import dev.bugcast.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Turns a word on the command line into an enum constant: "least-squares" into LEAST_SQUARES. */
final class Choice implements CommandLine.ITypeConverter<Object> {
    private final Map<String, Object> byWord = new LinkedHashMap<>();

    private Choice(Class<?> type) {
        for (Object constant : type.getEnumConstants()) {
            byWord.put(Spelling.word((Enum<?>) constant), constant);
        }
    }

    /** Makes a command parse, list and complete its enum arguments as words such as "least-squares". */
    static CommandLine teach(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        // An argument cannot be changed, only replaced, and replacing them all keeps their order.
        for (ArgSpec arg : List.copyOf(spec.args())) {
            spec.remove(arg).add(arg.type().isEnum() ? new Choice(arg.type()).reading(arg) : arg);
        }
        return command;
    }

    private ArgSpec reading(ArgSpec arg) {
        Set<String> words = byWord.keySet();
        return arg instanceof OptionSpec option
                ? option.toBuilder()
                        .converters(this)
                        .completionCandidates(words)
                        .build()
                : ((PositionalParamSpec) arg)
                        .toBuilder()
                                .converters(this)
                                .completionCandidates(words)
                                .build();
    }

    @Override
    public Object convert(String word) {
        Object value = byWord.get(word.toLowerCase(Locale.ROOT));
        if (value == null) {
            throw new CommandLine.TypeConversionException(
                    "it cannot be \"" + word + "\"." + Spelling.suggest(word, byWord.keySet()));
        }
        return value;
    }
}
