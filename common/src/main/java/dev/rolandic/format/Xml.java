package dev.rolandic.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An XML element, addressed by names without their namespace. No document type or external entity is ever read. */
public record Xml(Element element) {

    /** The root of a document, whose path is for messages. */
    public static Xml parse(String path, byte[] bytes) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", Integer.toString(Limits.NESTING));
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return new Xml(builder.parse(new ByteArrayInputStream(bytes)).getDocumentElement());
        } catch (SAXException | IOException e) {
            throw Bytes.damaged(path, "its XML cannot be read (" + e.getMessage() + ")");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    public static Xml parse(InputFile file) {
        return parse(file.path(), Bytes.whole(file));
    }

    /** The elements reached by following these names downwards. */
    public List<Xml> all(String... names) {
        List<Xml> found = List.of(this);
        for (String name : names) {
            List<Xml> below = new ArrayList<>();
            for (Xml parent : found) {
                for (Node node = parent.element.getFirstChild(); node != null; node = node.getNextSibling()) {
                    if (node instanceof Element child && name.equals(child.getLocalName())) {
                        below.add(new Xml(child));
                    }
                }
            }
            found = below;
        }
        return found;
    }

    /** The trimmed text of the first such element; empty if there is none. */
    public String text(String... names) {
        return all(names).stream()
                .findFirst()
                .map(found -> found.element.getTextContent().strip())
                .orElse("");
    }

    /** Empty if there is none. */
    public String attribute(String name) {
        return element.getAttribute(name);
    }
}
