/** Forecasts of demand, and the shifts that meet a target on them. */
module balkline.plan {
    requires transitive balkline.scenario;
    requires static org.jspecify;
    requires ojalgo;

    exports org.balkline.plan;
}
