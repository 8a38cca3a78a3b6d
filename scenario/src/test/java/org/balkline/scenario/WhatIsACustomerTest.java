package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.balkline.scenario.InventedLog.format;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows that are no customers, several rows for one, and several sites in one log. */
@Tag("slow")
class WhatIsACustomerTest extends ReadingLogs {
    private static final InventedLog SHOP = InventedLog.of(4, 2, 9);

    private final Random random = new Random(1);
    private final AtomicInteger id = new AtomicInteger(1000);

    private static String time(LocalDateTime sale) {
        return format(sale, "yyyy-MM-dd HH:mm:ss");
    }

    private String plain() {
        return days(SHOP.plain(), "");
    }

    /** Each sale has one of the first cells, and one in eight is followed by a row with one of the others. */
    private String withOthers(String header, String customers, String others) {
        return SHOP.written(
                header == null ? null : "Time;" + header,
                sale -> time(sale) + ";" + any(customers)
                        + (sale.getMinute() < 59 && random.nextInt(8) == 0
                                ? "\n" + time(sale.plusSeconds(11)) + ";" + any(others)
                                : ""));
    }

    private String any(String choices) {
        String[] all = (choices == null ? "" : choices).split("/", -1);
        return all[random.nextInt(all.length)];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Total           | 4.50/12.00            | -4.50
            Total           | 4.5E+00/5e-1          | -4.5E+00
            Net Sales       | $4.50/$12.00          | -$4.50/($12.00)
            Betrag          | 4,50 €/12,00 €        | -4,50 €/12,00-
            Qty;Item        | 1;Tea/2;Bun           | -1;Tea
                            | 4.50/12.00            | -4.50
                            | ANSWERED              | NO ANSWER/BUSY/FAILED
                            | 300/450               | -450
            Kind            | Answered by agent     | Abandoned by caller
            Type            | Sale                  | Refund/Void/No Sale/Return
            Payment         | Cash/Card             | Refund
            Status          | Completed/Paid        | Cancelled/TEST
            Disposition     | Answered              | Abandoned/Voicemail
            Direction       | Inbound               | Outbound/Internal
            Notes           |                       | VOID
            Voided          | N                     | Y
            Abandoned       | false                 | true
            Answered (Y/N)  | Y                     | N
            Talk time       | 0:02:11/0:01:07/0:03:40/0:00:51/0:04:13/0:02:02/0:01:30/0:07:01/0:02:12/0:01:08/0:03:41/0:00:52/0:04:14/0:02:03/0:01:31/0:07:02 | 0:00:00
            billsec         | 131/67/220            | 0
            Agent           | Ann/Bob/Cy            |
            """)
    void evidentOthersAreLeftOutWithANote(String header, String customers, String others) {
        String expected = plain();
        assertThat(days(withOthers(header, customers, others), "")).isEqualTo(expected);
        assertThat(remarks.notes()).anyMatch(note -> note.startsWith("Left out") && note.endsWith("null} keeps them."));
        assertThat(remarks.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Status  | 1          | 3       | where: {'Status'
            Result  | Answered   | IVR     | where: {'Result'
            Kind    | Regular    | Cancelled | where: {'Kind'
                    | ANSWERED   | CHANUNAVAIL | where: {2
            Item    | Tea/Bun    | TEST    | where: {'Item'
            Total   | 4.50/12.00 | 0.00    | where: {'Total'
            Belopp  | 4.50/12.00 | -4.50   | columns: {amount: 'Belopp'}
            """)
    void doubtfulOthersAreKeptAndTheKeyIsNamed(String header, String customers, String others, String key) {
        String expected = plain();
        assertThat(days(withOthers(header, customers, others), "")).isNotEqualTo(expected);
        assertThat(remarks.warnings()).singleElement().asString().contains("'" + others + "'", key);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Fare        | Single/Return
            Reason      | Billing/Refund/Lost
            Discount    | 0.00/0.00/-0.50
            Temperature | 3.5/2.0/-1.5/4.5
            Status      | Paid/Delivered
            Caller ID   | 555-0101/555-0102/555-0103
            """)
    void wordsAndSignsThatMeanSomethingElseChangeNothing(String header, String cells) {
        String expected = plain();
        assertThat(days(SHOP.written("Time;" + header, sale -> time(sale) + ";" + any(cells)), ""))
                .isEqualTo(expected);
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void aKeyKeepsTheOthersAndThoseWhoHungUpDidJoin() {
        String log = withOthers("Outcome", "AGENT", "HANG");
        String all = days(log, "columns: {outcome: null}");
        assertThat(all).isNotEqualTo(plain());
        assertThat(days(log, "counts: joined")).isEqualTo(all);
        assertThat(refusal(() -> days("time,status // 2024-03-14 08:01:02,VOID", "")))
                .contains("no row is a customer");
    }

    @Test
    void aRefundFarDownTheFileIsFound() {
        String log = InventedLog.of(4, 9, 9).written("Time,Type", "yyyy-MM-dd HH:mm:ss',Sale'");
        assertThat(days(log + "2025-03-11 10:00:01,Refund", "")).isEqualTo(days(log, ""));
    }

    @ParameterizedTest
    @CsvSource({"Call ID", "linkedid", "Samtal"})
    void theLegsOfACallAreOneCustomer(String header) {
        String expected = plain();
        String log = SHOP.written("Call Time,Leg," + header, sale -> {
            String call = "c" + id.incrementAndGet();
            return (sale.getMinute() > 0 && random.nextInt(4) == 0
                            ? time(sale.minusSeconds(40)) + "," + id.incrementAndGet() + "," + call + "\n"
                            : "")
                    + time(sale) + "," + id.incrementAndGet() + "," + call;
        });
        assertThat(days(log, "")).isEqualTo(expected);
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void aUnixTimeThatRepeatsIsNoTicket() {
        String expected = plain();
        String log = SHOP.written(
                "Time,Synced", sale -> time(sale) + "," + sale.withSecond(0).toEpochSecond(ZoneOffset.UTC));
        assertThat(days(log, "")).isEqualTo(expected);
    }

    @Test
    void itemsThatLeaveTheSalesTimeEmptyGoWithIt() {
        String expected = plain();
        String log = SHOP.written(
                "Date,Time,Receipt,Item",
                sale -> format(sale, "yyyy-MM-dd,HH:mm:ss,") + id.incrementAndGet() + ",Tea"
                        + "\n,,,Bun".repeat(random.nextInt(3)));
        assertThat(days(log, "")).isEqualTo(expected);
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void itemsWithNoReceiptAreJoinedByTheSecondAndRefusedByTheMinute() {
        String expected = days(SHOP.plain(), "columns: {ticket: Time}");
        String seconds = SHOP.written("Time,Item", sale -> (time(sale) + ",Tea\n").repeat(1 + random.nextInt(3)));
        assertThat(days(seconds, "")).isEqualTo(expected);
        assertThat(remarks.warnings()).singleElement().asString().contains("columns: {ticket: ...}");
        String minutes = seconds.replaceAll(":\\d\\d,", ",");
        assertThat(refusal(() -> days(minutes, "")))
                .contains("several rows for one customer", "columns: {ticket: ...}");
        assertThat(days(SHOP.written("Time,Item", "yyyy-MM-dd HH:mm',Tea'"), ""))
                .isEqualTo(plain());
    }

    @Test
    void ticketNumbersThatComeRoundAgainAreNewCustomers() {
        String expected = plain();
        String log = SHOP.written(
                "Time,Order,Item",
                sale -> (time(sale) + "," + (1 + id.incrementAndGet() % 50) + ",Tea\n").repeat(1 + random.nextInt(2)));
        assertThat(days(log, "")).isEqualTo(expected);
    }

    @Test
    void aDayThatWasExportedTwiceIsWarnedOf() {
        InventedLog log = InventedLog.of(4, 14, 9);
        days(log.plain() + log.without(sale -> sale.getDayOfMonth() != 16).written(null, "yyyy-MM-dd HH:mm:ss"), "");
        assertThat(remarks.warnings()).singleElement().asString().contains("2025-03-16", "exported twice");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Restaurant | Alpha/Beta      | columns: {site: 'Restaurant'}
            Where      | North/High St   | columns: {site: 'Where'}
                       | Store 1/Store 2 | columns: {site: 2}
            """)
    void aColumnOfPlacesIsWarnedOf(String header, String cells, String key) {
        String log = SHOP.written(header == null ? null : "Time," + header, sale -> time(sale) + "," + any(cells));
        days(log, "");
        assertThat(remarks.warnings()).singleElement().asString().contains(key);
        days(log, "columns: {site: null}");
        assertThat(remarks.warnings()).isEmpty();
    }

    @Test
    void twoLogsEndToEndAreWarnedOf() {
        InventedLog first = InventedLog.of(4, 3, 9);
        days(first.plain() + InventedLog.of(5, 3, 9).written(null, "yyyy-MM-dd HH:mm:ss"), "");
        assertThat(remarks.warnings())
                .singleElement()
                .asString()
                .contains("same days again from line " + (first.sales().size() + 2));
    }
}
