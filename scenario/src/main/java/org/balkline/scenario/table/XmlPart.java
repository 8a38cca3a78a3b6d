package org.balkline.scenario.table;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, read element by element. Namespaces are ignored, since strict workbooks differ only in them. */
final class XmlPart implements AutoCloseable {
    private final InputStream bytes;
    private final XMLStreamReader xml;

    XmlPart(InputStream bytes) throws XMLStreamException {
        this.bytes = bytes;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // With no DTD no entity can grow, and newer JDKs would count every &amp; of a long sheet against these limits.
        for (String limit : List.of("maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
            factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
        }
        xml = factory.createXMLStreamReader(bytes);
    }

    /** Moves to the next element, and returns whether there is one before the end of the element with this name. */
    boolean nextIn(String parent) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == START_ELEMENT) {
                return true;
            }
            if (event == END_ELEMENT && xml.getLocalName().equals(parent)) {
                return false;
            }
        }
        return false;
    }

    /** Moves to the next element anywhere, and returns whether there is one. */
    boolean next() throws XMLStreamException {
        return nextIn("");
    }

    boolean isAt(String name) {
        return xml.getLocalName().equals(name);
    }

    /** The value of one of this element's attributes, or nothing. */
    String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    boolean isSet(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** The text of an element that has no others in it. */
    String text() throws XMLStreamException {
        return xml.getElementText();
    }

    /** The text of an element whose runs may be formatted apart, without the readings that Japanese adds to them. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (String name = xml.getLocalName(); nextIn(name); ) {
            if (isAt("t")) {
                text.append(text());
            }
            for (boolean reading = isAt("rPh"); reading; ) {
                reading = nextIn("rPh");
            }
        }
        return text.toString().replace("_x000D_", "");
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
