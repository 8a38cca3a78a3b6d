package org.balkline.cli.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Properties;

/** What every page carries: its style, its scripts and the charting library with its licence. */
final class Assets {
    private final String library = "/META-INF/resources/webjars/echarts/" + libraryVersion() + "/";

    final String style = read("report.css");
    final String script =
            read(library + "dist/echarts.min.js") + "\n;(() => {\n" + read("charts.js") + read("report.js") + "})();\n";
    final String licence = String.join(
            "\n", read(library + "NOTICE"), read(library + "LICENSE"), read(library + "licenses/LICENSE-d3"));

    /** Lets the browser run this one script and fetch nothing, whatever else a page might come to hold. */
    String securityPolicy() {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
            return "default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-"
                    + Base64.getEncoder().encodeToString(hash) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    private static String libraryVersion() {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(read("/META-INF/maven/org.webjars.npm/echarts/pom.properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties.getProperty("version");
    }

    private static String read(String name) {
        try (InputStream in = Assets.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException("it is not on the class path");
            }
            // A browser hashes a script after it has made the line ends uniform.
            return new String(in.readAllBytes(), UTF_8).replaceAll("\r\n?", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the report's " + name + ": " + e.getMessage(), e);
        }
    }
}
