package org.balkline.scenario.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;

/** What the sheets of an xlsx workbook share: their names, the texts that their cells refer to, and the number formats. */
final class XlsxBook {
    /** {@code holdsCells} is false for a sheet that is one chart. */
    record Sheet(String name, String part, boolean visible, boolean holdsCells) {}

    /** {@code kind} is the last word of the link's type, such as "styles". */
    private record Link(String kind, String part) {}

    final List<Sheet> sheets = new ArrayList<>();
    final List<String> texts = new ArrayList<>();
    final SheetCells cells;
    /** Whether its writer asks for every formula to be calculated on opening, as libraries that cannot do so do. */
    final boolean wantsCalculating;
    /** Whether it names the spreadsheet program that saved it. */
    final boolean namesProgram;

    private final WorkbookArchive archive;

    XlsxBook(WorkbookArchive archive) throws IOException, XMLStreamException {
        this.archive = archive;
        String main = part(links(""), "officeDocument").orElse("xl/workbook.xml");
        Map<String, Link> links = links(main);
        boolean from1904 = false;
        boolean uncalculated = false;
        boolean program = false;
        try (XmlPart book = archive.open(main)) {
            while (book.next()) {
                from1904 |= book.isAt("workbookPr") && book.isSet("date1904");
                uncalculated |= book.isAt("calcPr") && book.isSet("fullCalcOnLoad");
                program |= book.isAt("fileVersion");
                if (book.isAt("sheet")) {
                    Link link = links.getOrDefault(book.attribute("id"), new Link("", ""));
                    sheets.add(new Sheet(
                            book.attribute("name"),
                            link.part,
                            !book.attribute("state").matches("(?i).*hidden"),
                            link.kind.equals("worksheet")));
                }
            }
        }
        wantsCalculating = uncalculated;
        namesProgram = program;
        cells = new SheetCells(from1904);
        readTexts(part(links, "sharedStrings").orElse("xl/sharedStrings.xml"));
        readStyles(part(links, "styles").orElse("xl/styles.xml"));
    }

    private void readTexts(String name) throws IOException, XMLStreamException {
        if (archive.has(name)) {
            try (XmlPart part = archive.open(name)) {
                while (part.next()) {
                    if (part.isAt("si")) {
                        texts.add(part.richText());
                    }
                }
            }
        }
    }

    /** Conditional formats and named styles have number formats too, which are no cell's own. */
    private void readStyles(String name) throws IOException, XMLStreamException {
        Map<Integer, String> formats = new HashMap<>();
        List<Integer> styles = new ArrayList<>();
        if (archive.has(name)) {
            try (XmlPart part = archive.open(name)) {
                while (part.next()) {
                    if (part.isAt("numFmts")) {
                        while (part.nextIn("numFmts")) {
                            formats.put(formatOf(part), part.attribute("formatCode"));
                        }
                    } else if (part.isAt("cellXfs")) {
                        while (part.nextIn("cellXfs")) {
                            if (part.isAt("xf")) {
                                styles.add(formatOf(part));
                            }
                        }
                    }
                }
            }
        }
        styles.forEach(id -> cells.addStyle(id, Optional.ofNullable(formats.get(id))));
    }

    /** The parts that a part refers to, by the links' ids. The archive itself is the part with no name. */
    private Map<String, Link> links(String from) throws IOException, XMLStreamException {
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        String name = folder + "_rels/" + from.substring(folder.length()) + ".rels";
        Map<String, Link> links = new HashMap<>();
        if (archive.has(name)) {
            try (XmlPart part = archive.open(name)) {
                while (part.next()) {
                    String type = part.attribute("Type");
                    String target = part.attribute("Target");
                    links.put(
                            part.attribute("Id"),
                            new Link(
                                    type.substring(type.lastIndexOf('/') + 1),
                                    target.startsWith("/")
                                            ? target.substring(1)
                                            : (folder + target).replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")));
                }
            }
        }
        return links;
    }

    private static Optional<String> part(Map<String, Link> links, String kind) {
        return links.values().stream()
                .filter(link -> link.kind.equals(kind))
                .map(Link::part)
                .findFirst();
    }

    private static int formatOf(XmlPart element) {
        String id = element.attribute("numFmtId");
        return id.isEmpty() ? 0 : Integer.parseInt(id);
    }
}
