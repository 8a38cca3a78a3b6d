package org.balkline.notices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest {
    @TempDir
    Path jars;

    @TempDir
    Path out;

    /** Each entry holds its own name: once if it is a pointer, and else often enough for a whole licence. */
    private Path jar(String name, String... entries) throws IOException {
        Path jar = jars.resolve(name);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String entry : entries) {
                zip.putNextEntry(new ZipEntry(entry));
                zip.write(entry.repeat(entry.endsWith("pointer") ? 1 : 100).getBytes(UTF_8));
            }
        }
        return jar;
    }

    @Test
    void aJarsOwnTextsAreCopied() throws IOException {
        Path jar = jar("new-1.0.jar", "META-INF/LICENSE", "META-INF/NOTICE.txt", "inner/LICENSE", "a/Main.class");
        Notices.gather(List.of(jar), out);
        assertThat(out.resolve("new-1.0").toFile().list())
                .containsExactlyInAnyOrder("LICENSE", "NOTICE.txt", "inner-LICENSE");
        assertThat(out.resolve("new-1.0/inner-LICENSE")).hasContent("inner/LICENSE".repeat(100));
    }

    @Test
    void aJarWithNoneGetsThoseKeptForIt() throws IOException {
        Notices.gather(List.of(jar("openblas-9.1-1.5-linux-x86_64.jar", "libgfortran.so.5")), out);
        assertThat(out.resolve("openblas-9.1-1.5-linux-x86_64/GCC-runtime-exception.txt"))
                .content()
                .startsWith("GCC RUNTIME LIBRARY EXCEPTION");
    }

    @Test
    void aJarWithNoKnownLicenceStopsTheBuild() throws IOException {
        List<Path> classPath = List.of(
                jar("gson-extras-1.0.jar", "a/License.class"),
                jar("other-2.0.jar", "META-INF/NOTICE", "META-INF/licenses/", "LICENSE-pointer"));
        assertThatThrownBy(() -> Notices.gather(classPath, out))
                .hasMessageStartingWith("no licence is known for gson-extras-1.0.jar, other-2.0.jar;");
    }

    @Test
    void ourOwnPartsGetNoLicence() throws IOException {
        Notices.gather(List.of(jars, jar("balkline-core-0.1.0.jar", "a/Main.class")), out);
        assertThat(out).isEmptyDirectory();
    }
}
