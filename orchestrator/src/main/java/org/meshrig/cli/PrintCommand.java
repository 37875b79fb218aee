package org.meshrig.cli;

import java.util.List;
import org.meshrig.input.Spelling;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code meshrig print}. */
@Command
final class PrintCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "schema|completion|manual",
            description = "The JSON Schema of scenarios, the completion script for bash, or the man page.")
    private String what;

    @Override
    public void run() {
        String text =
                switch (Spelling.require("document", what, List.of("schema", "completion", "manual"))) {
                    case "schema" -> ScenarioSchema.text();
                    case "manual" -> ManPage.text(Commands.wholeParser().getCommandSpec());
                    default -> AutoComplete.bash("meshrig", withChoices(Commands.wholeParser()));
                };
        spec.commandLine().getOut().print(text);
    }

    /** Offers the words that a flag's label lists. */
    private static CommandLine withChoices(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        for (OptionSpec option : List.copyOf(spec.options())) {
            List<String> words = ScenarioSchema.wordsOf(option.paramLabel());
            if (!words.isEmpty()) {
                spec.remove(option);
                spec.addOption(option.toBuilder().completionCandidates(words).build());
            }
        }
        command.getSubcommands().values().forEach(PrintCommand::withChoices);
        return command;
    }
}
