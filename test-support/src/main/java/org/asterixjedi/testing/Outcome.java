package org.asterixjedi.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** How a command ended, and what it printed. */
public record Outcome(int status, String out, String err) {
    /** The lines of a command that must have succeeded without a word on standard error. */
    public List<String> lines() {
        assertThat(err).isEmpty();
        assertThat(status).isZero();
        return out.lines().toList();
    }

    /** The lines of a command that must have succeeded, whatever it said on standard error. */
    public List<String> results() {
        assertThat(status).as(err).isZero();
        return out.lines().toList();
    }

    /** The message of a command that must have failed cleanly. */
    public String error() {
        assertThat(err).startsWith("jedi: ").doesNotContain("\tat ", "unexpected failure");
        assertThat(status).isEqualTo(2);
        return err;
    }
}
