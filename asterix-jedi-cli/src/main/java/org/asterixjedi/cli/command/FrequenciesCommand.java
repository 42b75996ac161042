package org.asterixjedi.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.compare.FileFrequencies;
import org.asterixjedi.cli.compare.Rows;
import org.asterixjedi.cli.compare.TreeReaders;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.words.FrequencyCounter;
import org.asterixjedi.internal.words.WordFrequencies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "frequencies",
        customSynopsis = "jedi frequencies FILE... [OPTION]...",
        description = {
            "Count the documents that each word is in.",
            "Prints the value of jedi_overlap's option \"frequencies\", by which rare words count more: the 50,000"
                    + " commonest words of those that are in two documents or more."
        },
        footer = "  jedi frequencies products.jsonl --ignore /id > words.json")
final class FrequenciesCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Arguments.FILES)
    private List<String> files = new ArrayList<>();

    @Mixin
    private TreeFlags treeFlags = new TreeFlags();

    @Mixin
    private InputFlags input = new InputFlags();

    FrequenciesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        TreeReaders readers = new TreeReaders(treeFlags.options());
        OnExit interruption = terminal.noteOfInterruption();
        try (interruption;
                Rows rows = new Rows(input.open(files, Destination.COMPARE, terminal), readers, null, terminal)) {
            FrequencyCounter counter = FileFrequencies.of(rows);
            readers.adviseFrom(rows.documents().sample());
            readers.warnOfUnmatchedPaths(terminal);
            Map<String, Long> words = counter.commonest();
            Output.print(terminal, json -> {
                json.writeNumberField(WordFrequencies.DOCUMENTS, counter.documents());
                json.writeObjectFieldStart(WordFrequencies.WORDS);
                for (Map.Entry<String, Long> word : words.entrySet()) {
                    json.writeNumberField(word.getKey(), word.getValue());
                }
                json.writeEndObject();
            });
            terminal.summarize(rows.documents().summary() + "; listed " + Text.count(words.size(), "word")
                    + (words.size() == FrequencyCounter.MOST_WORDS ? ", the commonest" : " found in two or more"));
        }
        return 0;
    }
}
