package org.asterixjedi.cli.input;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks through one XML part of a workbook. Namespaces do not count, as the two dialects of .xlsx differ in them. */
final class Xml implements Closeable {
    private static final XMLInputFactory FACTORY = new InputFactoryImpl();

    static {
        FACTORY.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    }

    private final InputStream bytes;
    private final XMLStreamReader reader;

    Xml(InputStream bytes) throws XMLStreamException {
        this.bytes = bytes;
        reader = FACTORY.createXMLStreamReader(bytes);
    }

    /** Goes to the next element at any depth. False at the end of {@code parent}, or for "" at the end of the part. */
    boolean nextIn(String parent) throws XMLStreamException {
        while (reader.hasNext()) {
            reader.next();
            if (reader.isStartElement() || (reader.isEndElement() && name().equals(parent))) {
                return reader.isStartElement();
            }
        }
        return false;
    }

    /** The same, for the next element of this name. */
    boolean find(String name, String parent) throws XMLStreamException {
        while (nextIn(parent)) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    String name() {
        return reader.getLocalName();
    }

    String attribute(String name, String ifAbsent) {
        return Objects.requireNonNullElse(reader.getAttributeValue(null, name), ifAbsent);
    }

    String text() throws XMLStreamException {
        return reader.getElementText();
    }

    /** A text that may come in runs of several fonts, without the reading aid ({@code rPh}) that Japanese text has. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (String element = name(); nextIn(element); ) {
            if (name().equals("rPh")) {
                find("", "rPh");
            } else if (name().equals("t")) {
                text.append(text());
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
