/**
 * Scenarios, tables and logs, and the estimates made from them.
 *
 * <p>The name is the one that Java derives from the jar's, which programs used before the jar had a descriptor.
 */
module balkline.scenario {
    requires transitive org.balkline;
    requires static org.jspecify;
    requires de.siegmar.fastcsv;
    requires java.xml;
    requires org.apache.commons.compress;
    requires org.snakeyaml.engine;
    requires org.tukaani.xz;

    exports org.balkline.scenario;
    exports org.balkline.scenario.input;
    exports org.balkline.scenario.result;
    exports org.balkline.scenario.text to
            balkline.plan;
    exports org.balkline.scenario.time to
            balkline.plan;
}
