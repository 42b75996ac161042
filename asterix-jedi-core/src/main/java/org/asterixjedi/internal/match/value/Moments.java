package org.asterixjedi.internal.match.value;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A date with a time of day, as 19840307t093000. A fraction of a second and an offset other than UTC's follow it. */
final class Moments implements Kind {
    private static final Dates DATES = new Dates(false);
    private static final Pattern MOMENT = Pattern.compile(
            "(.+?),?[t ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d*?)0*)?)? ?([ap]m)? ?(?:z|utc|\\+00:?0?0?|([-+][\\d:]{2,5}))?");
    private static final int TIME_START = "yyyymmddt".length();
    private static final double SECONDS_OF_DAY = 86_400;

    @Override
    public @Nullable String spell(String folded) {
        Matcher moment = folded.indexOf(':') < 0 ? null : MOMENT.matcher(folded);
        String date = moment != null && moment.matches() ? DATES.spell(moment.group(1)) : null;
        if (moment == null || date == null) {
            return null;
        }
        int hour = Integer.parseInt(moment.group(2));
        hour = moment.group(6) == null ? hour : hour % 12 + (moment.group(6).equals("pm") ? 12 : 0);
        String fraction = Objects.requireNonNullElse(moment.group(5), "");
        return date
                + (hour < 10 ? "t0" : "t")
                + hour
                + moment.group(3)
                + Objects.requireNonNullElse(moment.group(4), "00")
                + (fraction.isEmpty() ? "" : "." + fraction)
                + Objects.requireNonNullElse(moment.group(7), "");
    }

    /** In days, as a date's is. */
    @Override
    public double[] position(String spelling) {
        int time = Integer.parseInt(spelling, TIME_START, TIME_START + "hhmmss".length(), 10);
        int seconds = (time / 10_000 * 60 + time / 100 % 100) * 60 + time % 100;
        return new double[] {DATES.position(spelling)[0] + seconds / SECONDS_OF_DAY};
    }
}
