package org.balkline.notices;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Writes a folder for each bundled jar, with the legal texts inside it and those that we keep for it. */
public final class Notices {
    private static final String LIST = "texts.properties";
    private static final String TEXT_FILE = "[^/]*(?<!\\.class|\\.java|\\.js|\\.xml)";
    private static final Pattern LICENCE = Pattern.compile("(?i).*(licen[cs]e|copying)" + TEXT_FILE);
    private static final Pattern NOTICE = Pattern.compile("(?i).*(notice|copyright|licen[cs]es/[^/])" + TEXT_FILE);
    /** In bytes. A shorter file only says where the licence can be found. */
    private static final int SHORTEST_LICENCE = 700;

    private Notices() {}

    /** Takes the folder to write, and the class path of the bundle. */
    public static void main(String[] args) throws IOException {
        gather(Stream.of(args[1].split(File.pathSeparator)).map(Path::of).toList(), Path.of(args[0]));
    }

    static void gather(List<Path> classPath, Path folder) throws IOException {
        Properties kept = new Properties();
        try (InputStream list = resource(LIST)) {
            kept.load(list);
        }
        List<String> uncovered = new ArrayList<>();
        for (Path jar : classPath) {
            String name = String.valueOf(jar.getFileName());
            if (Files.isDirectory(jar) || name.startsWith("balkline-")) {
                continue;
            }
            Path own = folder.resolve(name.replaceFirst("\\.jar$", ""));
            boolean covered = copyFromJar(jar, own);
            String texts = kept.getProperty(name.replaceFirst("-\\d[^-]*\\..*", ""));
            if (texts != null) {
                for (String text : texts.split(" +", -1)) {
                    copy(resource(text + ".txt"), own.resolve(text + ".txt"));
                }
            } else if (!covered) {
                uncovered.add(name);
            }
        }
        if (!uncovered.isEmpty()) {
            throw new IllegalStateException("no licence is known for " + String.join(", ", uncovered)
                    + "; add its text to notices/src/main/resources/org/balkline/notices, and list it in " + LIST);
        }
    }

    /** Returns whether a licence was among the files. */
    private static boolean copyFromJar(Path jar, Path folder) throws IOException {
        boolean licensed = false;
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                boolean licence = LICENCE.matcher(entry.getName()).matches();
                if (licence || NOTICE.matcher(entry.getName()).matches()) {
                    copy(zip.getInputStream(entry), folder.resolve(flatName(entry)));
                    licensed |= licence && entry.getSize() >= SHORTEST_LICENCE;
                }
            }
        }
        return licensed;
    }

    /** The folders stay in the name, because one jar may hold several files called LICENSE. */
    private static String flatName(ZipEntry entry) {
        return entry.getName().replaceFirst("^META-INF/", "").replaceAll("[/\\\\]", "-");
    }

    private static void copy(InputStream text, Path file) throws IOException {
        try (text) {
            Files.createDirectories(file.getParent());
            Files.copy(text, file, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private static InputStream resource(String name) throws IOException {
        InputStream text = Notices.class.getResourceAsStream(name);
        if (text == null) {
            throw new NoSuchFileException(name);
        }
        return text;
    }
}
