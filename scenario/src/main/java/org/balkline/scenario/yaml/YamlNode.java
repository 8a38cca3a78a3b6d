package org.balkline.scenario.yaml;

import java.util.List;
import java.util.Map;

/** A part of a YAML document. Scalars stay text, because the key decides what they mean. */
public sealed interface YamlNode {
    Origin origin();

    record Scalar(Origin origin, String text) implements YamlNode {}

    /** An explicit null, which counts as leaving the key out. */
    record Null(Origin origin) implements YamlNode {}

    record Sequence(Origin origin, List<YamlNode> items) implements YamlNode {}

    record Mapping(Origin origin, Map<String, YamlNode> entries) implements YamlNode {}
}
