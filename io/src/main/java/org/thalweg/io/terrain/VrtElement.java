package org.thalweg.io.terrain;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a VRT's XML. As in GDAL, the case of a name does not matter. */
record VrtElement(Path file, Element element) {
    private static final int MOST_MEGABYTES = 8;
    private static final int DEEPEST = 32;

    /** A document type is refused, and with it every entity, so the text can name nothing to fetch. */
    static VrtElement root(Path file) {
        String text = TextFile.read(
                file, (int) Math.min(MOST_MEGABYTES, Runtime.getRuntime().maxMemory() >> 25));
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            return new VrtElement(
                    file,
                    parser.parse(new InputSource(new StringReader(text.strip())))
                            .getDocumentElement());
        } catch (SAXException | IOException e) {
            throw new InputException(
                    file,
                    e instanceof SAXParseException place ? Math.max(1, place.getLineNumber()) : 1,
                    "this VRT is cut short, is not well-formed XML, has a DOCTYPE, or is nested more than " + DEEPEST
                            + " deep. Write it anew with gdalbuildvrt.");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    String name() {
        return element.getTagName();
    }

    boolean is(String names) {
        return name().matches("(?i)" + names);
    }

    /** The children whose names match a pattern. */
    List<VrtElement> children(String names) {
        List<VrtElement> found = new ArrayList<>();
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child && new VrtElement(file, child).is(names)) {
                found.add(new VrtElement(file, child));
            }
        }
        return found;
    }

    Optional<VrtElement> child(String names) {
        return children(names).stream().findFirst();
    }

    /** An attribute or a child's text, which GDAL takes alike; empty where there is neither. */
    String text(String key) {
        for (int n = 0; n < element.getAttributes().getLength(); n++) {
            Node attribute = element.getAttributes().item(n);
            if (attribute.getNodeName().equalsIgnoreCase(key)) {
                return attribute.getNodeValue().strip();
            }
        }
        return child(key).map(found -> found.element.getTextContent().strip()).orElse("");
    }

    double number(String key, double otherwise) {
        String text = text(key);
        if (text.isEmpty() || text.matches("(?i)[+-]?(?:nan|inf)")) {
            return otherwise;
        }
        double value = Numbers.parse(text);
        if (Double.isNaN(value)) {
            throw new InputException(
                    file, "its " + key + " is " + Numbers.quote(text) + ", which is no number. Correct it.");
        }
        return value;
    }
}
