package org.meshrig.cli;

import java.util.stream.Collectors;
import org.meshrig.scenario.Version;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The manual in roff, made from the same flags and descriptions as {@code --help}. */
final class ManPage {
    private final StringBuilder roff = new StringBuilder();

    private ManPage() {}

    static String text(CommandSpec root) {
        ManPage page = new ManPage();
        page.roff.append(".TH MESHRIG 1 \"\" \"meshrig " + Version.current() + "\"\n.nh\n.ad l\n");
        page.entry(".SH NAME\nmeshrig \\-", described(root.usageMessage().description()));
        page.entry(".SH SYNOPSIS", "meshrig COMMAND [FLAGS]");
        page.entry(
                ".SH DESCRIPTION",
                "Results go to standard output, and progress and warnings to standard error. "
                        + "Every flag of run and compare is also a key of a YAML scenario, and flags override the "
                        + "file. Every command takes --help, and meshrig --version prints the version.");
        page.roff.append(".SH COMMANDS\n");
        page.commandsOf(root);
        page.entry(".SH EXIT STATUS", described(root.usageMessage().footer()));
        page.roff.append(".SH ENVIRONMENT\n");
        page.term("JAVA_HOME", "The JDK to use, of version 17 or later. Without it, java is taken from the path.");
        page.term("MESHRIG_JAVA_OPTS", "Further options for the JVM, such as -Xmx8g.");
        page.term("MESHRIG_DEBUG", "If set, an error comes with its stack trace.");
        page.term("NO_COLOR", "If not empty, the output is plain.");
        page.roff.append(".SH FILES\n");
        page.term("share/meshrig/samples", "Sample topologies and traces, below the folder of the installation.");
        page.term("share/doc/meshrig", "The whole documentation, in the same place.");
        return page.roff.toString();
    }

    private void commandsOf(CommandSpec parent) {
        for (CommandLine each : parent.subcommands().values()) {
            CommandSpec command = each.getCommandSpec();
            if (command.usageMessage().hidden()) {
                continue;
            }
            String operands = command.positionalParameters().stream()
                    .map(ManPage::synopsis)
                    .collect(Collectors.joining());
            entry(
                    ".SS " + escaped(command.qualifiedName() + operands),
                    described(command.usageMessage().description()));
            command.positionalParameters().forEach(operand -> argument(operand.paramLabel(), operand));
            for (OptionSpec option : command.options()) {
                if (!option.usageHelp()) {
                    argument(
                            option.longestName() + (option.arity().max() > 0 ? " " + option.paramLabel() : ""), option);
                }
            }
            commandsOf(command);
        }
    }

    private static String synopsis(PositionalParamSpec operand) {
        String label = operand.paramLabel() + (operand.isMultiValue() ? "..." : "");
        return operand.arity().min() == 0 ? " [" + label + "]" : " " + label;
    }

    private void argument(String name, ArgSpec argument) {
        if (!argument.hidden()) {
            term(name, described(argument.description()));
        }
    }

    private void term(String name, String meaning) {
        entry(".TP\n\\fB" + escaped(name) + "\\fR", meaning);
    }

    /** The zero-width character keeps a text that starts with a dot from being read as a request. */
    private void entry(String request, String text) {
        roff.append(request).append("\n\\&").append(escaped(text)).append('\n');
    }

    /** Descriptions are format strings. */
    private static String described(String... lines) {
        return String.join(" ", lines).replaceAll("%(?:n|(%))", "$1").strip();
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
    }
}
