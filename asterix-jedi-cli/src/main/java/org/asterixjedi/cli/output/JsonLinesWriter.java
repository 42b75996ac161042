package org.asterixjedi.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/** One result a line, written as it comes. */
record JsonLinesWriter(Target target) implements ResultWriter {
    @Override
    public void add(String json) throws IOException {
        target.stream().write(json.getBytes(UTF_8));
        target.stream().write('\n');
    }

    @Override
    public String finish() {
        return "";
    }

    @Override
    public void close() {}
}
