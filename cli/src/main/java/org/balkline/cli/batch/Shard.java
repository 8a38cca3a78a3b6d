package org.balkline.cli.batch;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.balkline.scenario.input.BadInput;

/** One of {@code count} runs of neighbouring rows, so that the shards' outputs in order are the whole batch's. */
record Shard(int number, int count) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    static Shard parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (parts.matches()) {
            Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (shard.number >= 1 && shard.number <= shard.count) {
                return shard;
            }
        }
        throw new BadInput("--shard: must be I/N with I from 1 to N, as in 2/8, but is '" + text + "'");
    }

    <T> List<T> of(List<T> rows) {
        long size = rows.size();
        return rows.subList((int) (size * (number - 1) / count), (int) (size * number / count));
    }
}
