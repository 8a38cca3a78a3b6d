package org.balkline.cli.scenario;

import java.util.List;
import java.util.Map;

/** A part of a YAML document. Scalars stay text, because the key decides what they mean. */
sealed interface Node {
    Origin origin();

    record Scalar(Origin origin, String text) implements Node {}

    /** An explicit null, which counts as leaving the key out. */
    record Null(Origin origin) implements Node {}

    record Sequence(Origin origin, List<Node> items) implements Node {}

    record Mapping(Origin origin, Map<String, Node> entries) implements Node {}
}
