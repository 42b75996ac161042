package org.asterixjedi.cli.input;

/**
 * One document of a file.
 *
 * @param row its place among the file's documents, from 1
 * @param line where it starts
 * @param json on one line, with the numbers as they were written and nothing that a terminal would act on
 */
public record Document(long row, long line, String json) {
    public boolean isNull() {
        return json.equals("null");
    }
}
