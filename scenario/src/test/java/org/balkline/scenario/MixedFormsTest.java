package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.balkline.scenario.InventedLog.format;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.scenario.input.BadInput;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A simulated log, written in random mixtures of the forms that logs have, gives the days of its plain form. */
class MixedFormsTest extends ReadingLogs {
    /** A way to write the moment of a sale. A date is first given the pattern before the bar, and a time the one after. */
    private enum Dating {
        ISO("Time", "yyyy-MM-dd HH:mm:ss"),
        APART("Date;Time", "dd/MM/yyyy;|HH:mm:ss"),
        AMERICAN("Date;Time", "M/d/yy;|h:mm:ss a"),
        YEAR_FIRST("Date;Time", "yy/MM/dd;|HH:mm:ss"),
        THREE_COLUMNS("Year;Month;Day;Time", "yyyy;M;d;|HH:mm:ss"),
        SIX_COLUMNS("Day;Month;Year;Hour;Minute;Second", "d;MMM;yyyy;|H;m;s"),
        HALF_DAYS("Date;Time;AM/PM", "yyyy-MM-dd;|hh:mm:ss;a"),
        PACKED("Date;Time", "yyyyMMdd;|Hmmss"),
        NUMBERED("Day;Time", "D;|HH:mm:ss"),
        OFFSET_AFTER_MINUTES("Time", "yyyy-MM-dd HH:mm'-05:00'"),
        BASIC_ISO("Time", "yyyyMMdd'T'HHmmss'+0100'"),
        TWO_CLOCKS("start;end", "");

        final String header;
        final String pattern;

        Dating(String header, String pattern) {
            this.header = header;
            this.pattern = pattern;
        }
    }

    private enum Quirk {
        NIGHT,
        TRADING_DATE,
        DATE_ON_FIRST_ROW,
        HALF_SATURDAY,
        CUT_SHORT,
        STRAY_DATE,
        STRAY_HOUR,
        REFUNDS,
        UNANSWERED,
        LEGS,
        ITEMS,
        NO_HEADER,
        NEWEST_FIRST,
        SHUFFLED
    }

    private record Line(LocalDateTime time, int id, String amount, String outcome) {}

    @Test
    void aFewMixtures() {
        assertMostAgree(0, 4);
    }

    @Test
    @Tag("slow")
    void manyMixtures() {
        assertMostAgree(4, 60);
    }

    /** One that does not agree must name a key, and few may. */
    private void assertMostAgree(int from, int until) {
        List<String> asked = new ArrayList<>();
        List<String> misread = new ArrayList<>();
        for (int seed = from; seed < until; seed++) {
            Random random = new Random(seed * 7919L);
            Dating dating = Dating.values()[random.nextInt(Dating.values().length)];
            Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
            Stream.of(Quirk.values()).filter(quirk -> random.nextInt(4) == 0).forEach(quirks::add);
            InventedLog log = log(seed, quirks);
            String expected = counts(days(log.plain(), ""));
            String mixture = seed + " " + dating + " " + quirks + ": ";
            try {
                if (!counts(days(written(log, dating, quirks, random), "")).equals(expected)) {
                    (remarks.warnings().stream().anyMatch(MixedFormsTest::namesKey) ? asked : misread)
                            .add(mixture + remarks.warnings() + remarks.notes());
                }
            } catch (BadInput e) {
                (namesKey(e.getMessage()) ? asked : misread).add(mixture + local(e));
            }
        }
        assertThat(misread).isEmpty();
        assertThat(asked).hasSizeLessThanOrEqualTo((until - from) / 8);
    }

    private static boolean namesKey(String message) {
        return message.matches(".*(columns: \\{|where: \\{|history\\.date_order).*");
    }

    /** Numbered days have other dates. */
    private static String counts(String days) {
        return days.replaceAll("\\d{4}-\\d\\d-\\d\\d ", "");
    }

    private static InventedLog log(int seed, Set<Quirk> quirks) {
        int opens = quirks.contains(Quirk.NIGHT) ? 20 : 9;
        return InventedLog.of(seed, 14, opens).without(sale -> {
            LocalDateTime since = sale.minusHours(opens);
            return (quirks.contains(Quirk.HALF_SATURDAY)
                            && since.getDayOfWeek().getValue() == 6
                            && since.getHour() >= 5)
                    || (quirks.contains(Quirk.CUT_SHORT) && since.getDayOfMonth() == 16 && since.getHour() >= 2);
        });
    }

    private static String written(InventedLog log, Dating dating, Set<Quirk> quirks, Random random) {
        List<Line> lines = lines(log, dating, quirks, random);
        if (quirks.contains(Quirk.SHUFFLED)) {
            Collections.shuffle(lines, random);
        } else if (quirks.contains(Quirk.NEWEST_FIRST)) {
            Collections.reverse(lines);
        }
        boolean ids = quirks.contains(Quirk.LEGS) || quirks.contains(Quirk.ITEMS);
        boolean grouped = quirks.contains(Quirk.DATE_ON_FIRST_ROW) && !quirks.contains(Quirk.SHUFFLED);
        // Without their headers, the parts of a date could be any numbers.
        boolean bare = quirks.contains(Quirk.NO_HEADER) && dating.compareTo(Dating.THREE_COLUMNS) < 0;
        boolean trading = quirks.contains(Quirk.TRADING_DATE) && quirks.contains(Quirk.NIGHT);
        List<String> text = new ArrayList<>();
        if (!bare) {
            text.add((trading ? dating.header.replace("Date", "Business date") : dating.header)
                    + (ids ? quirks.contains(Quirk.LEGS) ? ";Call ID" : ";Receipt" : "")
                    + (quirks.contains(Quirk.REFUNDS) ? ";Total" : "")
                    + (quirks.contains(Quirk.UNANSWERED) ? ";State" : ""));
        }
        String last = "";
        for (Line line : lines) {
            String[] halves = dating.pattern.split("\\|", -1);
            // Only its order or its header can show that a date is a trading date.
            boolean tells = !quirks.contains(Quirk.SHUFFLED) || (!bare && dating.header.contains("Date"));
            String date = halves.length == 1 ? "" : format(line.time.minusHours(trading && tells ? 6 : 0), halves[0]);
            String time = dating == Dating.TWO_CLOCKS
                    ? line.time.minusMinutes(2).atOffset(ZoneOffset.ofHours(1)) + ";"
                            + line.time.minusHours(1).atOffset(ZoneOffset.UTC)
                    : format(line.time, halves[halves.length - 1]);
            text.add((grouped && date.equals(last) ? date.replaceAll("[^;]", "") : date)
                    + time
                    + (ids ? ";" + Integer.toHexString(0x5eed0000 + line.id) : "")
                    + (quirks.contains(Quirk.REFUNDS) ? ";" + line.amount : "")
                    + (quirks.contains(Quirk.UNANSWERED) ? ";" + line.outcome : ""));
            last = date;
        }
        return String.join("\n", text).replace(';', ";,\t|".charAt(random.nextInt(4)));
    }

    private static List<Line> lines(InventedLog log, Dating dating, Set<Quirk> quirks, Random random) {
        List<Line> lines = new ArrayList<>();
        for (LocalDateTime sale : log.sales()) {
            int id = lines.size();
            IntStream.range(0, quirks.contains(Quirk.ITEMS) ? 1 + random.nextInt(3) : 1)
                    .forEach(item -> lines.add(new Line(sale, id, (2 + item) + ".50", "ANSWERED")));
            if (quirks.contains(Quirk.LEGS) && sale.getMinute() > 0 && random.nextInt(4) == 0) {
                lines.add(new Line(sale.minusSeconds(1 + random.nextInt(50)), id, "1.20", "ANSWERED"));
            }
            if (quirks.contains(Quirk.REFUNDS) && random.nextInt(10) == 0) {
                lines.add(new Line(sale.plusSeconds(5), lines.size(), "-2.50", "ANSWERED"));
            }
            if (quirks.contains(Quirk.UNANSWERED) && random.nextInt(7) == 0) {
                lines.add(new Line(
                        sale.plusSeconds(9), lines.size(), "2.50", random.nextBoolean() ? "BUSY" : "NO ANSWER"));
            }
        }
        if (quirks.contains(Quirk.STRAY_HOUR)) {
            LocalDateTime odd = log.sales().get(700).truncatedTo(ChronoUnit.DAYS);
            lines.add(new Line(odd.plusHours(quirks.contains(Quirk.NIGHT) ? 14 : 3), lines.size(), "2.50", "ANSWERED"));
        }
        if (quirks.contains(Quirk.STRAY_DATE) && dating != Dating.NUMBERED) {
            lines.add(new Line(LocalDateTime.of(1970, 1, 1, 10, 0, 7), lines.size(), "2.50", "ANSWERED"));
        }
        lines.sort(Comparator.comparing(Line::time));
        return lines;
    }
}
