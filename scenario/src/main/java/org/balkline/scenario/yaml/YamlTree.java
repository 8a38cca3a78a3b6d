package org.balkline.scenario.yaml;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds nodes from the parser's events, so that limits apply before anything large or deep exists. */
public final class YamlTree {
    private static final int DEPTH = 10;
    /** Room for the largest generator. An alias counts as all that it stands for. */
    private static final int VALUES = 1_500_000;

    private static final Set<String> NULLS = Set.of("null", "Null", "NULL", "~");

    private record Anchored(YamlNode node, int values) {}

    private final Iterator<Event> events;
    private final IntFunction<Origin> atLine;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;

    private YamlTree(String text, IntFunction<Origin> atLine) {
        // With a smaller buffer, one long scalar takes quadratic time.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(text.length() + 1)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        events = new ParserImpl(settings, new StreamReader(settings, text));
        this.atLine = atLine;
    }

    /** Parses one document. The function gives the origin of what is on a line. */
    public static YamlNode parse(String source, IntFunction<Origin> atLine) {
        // Web pages leave no-break spaces in copied text. JSON may be indented with tabs, which YAML forbids.
        String spaced = source.replace('\u00A0', ' ');
        String text = spaced.stripLeading().startsWith("{") ? spaced.replace('\t', ' ') : spaced;
        try {
            return new YamlTree(text, atLine).document();
        } catch (MarkedYamlEngineException e) {
            int slashes = (int) text.lines()
                    .takeWhile(each -> !each.stripLeading().startsWith("//"))
                    .count();
            int line = lineOf(e.getProblemMark());
            if (slashes < Math.min(line, text.lines().count())) {
                throw atLine.apply(slashes + 1).bad("a comment starts with #, not //");
            }
            int opened = lineOf(e.getContextMark());
            String written =
                    text.lines().skip(Math.max(line - 1, 0)).findFirst().orElse("");
            throw atLine.apply(line)
                    .bad("not valid YAML or JSON" + (written.isBlank() ? "" : " at " + quote(written.strip())) + ": "
                            + e.getProblem()
                            + (opened > 0 && opened != line
                                    ? " (" + e.getContext() + " from line " + opened + ")"
                                    : ""));
        } catch (ReaderException e) {
            int line = (int) text.substring(0, text.indexOf(e.getCodePoint()) + 1)
                    .lines()
                    .count();
            throw atLine.apply(line).bad("the character U+%04X is not allowed".formatted(e.getCodePoint()));
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw atLine.apply(0).bad("not valid YAML or JSON: " + e.getMessage());
        }
    }

    private YamlNode document() {
        YamlNode root = new YamlNode.Null(atLine.apply(0));
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent) {
                YamlNode next = node(event, originOf(event), 0);
                if (root instanceof YamlNode.Null) {
                    root = next;
                } else if (!(next instanceof YamlNode.Scalar scalar
                        && scalar.text().isEmpty())) {
                    throw next.origin().bad("a second document starts here, but a file holds one scenario");
                }
            }
        }
        return root;
    }

    private YamlNode node(Event event, Origin origin, int depth) {
        if (event instanceof AliasEvent alias) {
            Anchored target = anchors.get(alias.getAlias().getValue());
            if (target == null) {
                throw origin.bad("the alias " + quote("*" + alias.getAlias()) + " names no finished value above it");
            }
            values += target.values;
            checkLimits(0, values, origin);
            return target.node;
        }
        int before = values;
        checkLimits(depth, ++values, origin);
        YamlNode node;
        if (event instanceof ScalarEvent scalar) {
            refuseTag(scalar.getTag(), origin);
            node = scalar.isPlain() && NULLS.contains(scalar.getValue())
                    ? new YamlNode.Null(origin)
                    : new YamlNode.Scalar(origin, scalar.getValue().strip());
        } else {
            refuseTag(((CollectionStartEvent) event).getTag(), origin);
            node = event.getEventId() == Event.ID.SequenceStart ? sequence(origin, depth) : mapping(origin, depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
        return node;
    }

    private YamlNode sequence(Origin origin, int depth) {
        List<YamlNode> items = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            items.add(node(event, originOf(event), depth + 1));
        }
        return new YamlNode.Sequence(origin, items);
    }

    private YamlNode mapping(Origin origin, int depth) {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            Origin place = originOf(event);
            if (!(node(event, place, depth + 1) instanceof YamlNode.Scalar key)) {
                throw place.bad("a key must be a word");
            }
            YamlNode value = node(events.next(), place, depth + 1);
            YamlNode earlier = entries.put(key.text(), value);
            // What is left of a value that was split at a comma has no value itself, and gets a better message later.
            if (earlier != null
                    && !(earlier instanceof YamlNode.Scalar scalar
                            && scalar.text().isEmpty()
                            && earlier.equals(value))) {
                int first = earlier.origin().line();
                throw place.bad("the key " + quote(key.text()) + " is given twice"
                        + (first > 0 ? ", first on line " + first : ""));
            }
        }
        return new YamlNode.Mapping(origin, entries);
    }

    static void checkLimits(int depth, int values, Origin origin) {
        if (depth > DEPTH) {
            throw origin.bad("is nested deeper than the limit of " + DEPTH + " levels");
        }
        if (values > VALUES) {
            throw origin.bad("there are more than the limit of " + VALUES + " values, with aliases written out");
        }
    }

    private static void refuseTag(Optional<String> tag, Origin origin) {
        if (tag.isPresent()) {
            throw origin.bad("YAML tags such as " + quote(tag.get()) + " are not supported");
        }
    }

    private Origin originOf(Event event) {
        return atLine.apply(lineOf(event.getStartMark()));
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.map(place -> place.getLine() + 1).orElse(0);
    }
}
