package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Java examples as they stand in the docs. */
class DocumentedExamplesTest {
    @TempDir
    Path folder;

    @Test
    void theReadmeExampleGivesTheNumberInItsComment() throws Exception {
        assertThat(example("README.md")).endsWith("// 46.64\n");
        assertThat(run(example("README.md"), "lost")).isCloseTo(46.636261611851424, within(1e-9));
    }

    @Test
    void theApiPageRunsFromTopToBottom() throws Exception {
        String sound = "lost > 0 && day.warnings().isEmpty() && firstShift > 32 && lostInAll > 0";
        assertThat(run(example("docs/java-api.md"), sound + " ? queue.horizon() : -1"))
                .isEqualTo(60);
    }

    private static String example(String page) throws IOException {
        Matcher block = Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of("..", page)));
        return block.results().map(found -> found.group(1)).collect(Collectors.joining());
    }

    private double run(String code, String result) throws IOException, ReflectiveOperationException {
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                "import java.util.*; import org.balkline.*; public class Example { public static double run() {\n"
                        + code + "return " + result + "; } }");
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            return (double) loader.loadClass("Example").getMethod("run").invoke(null);
        }
    }
}
