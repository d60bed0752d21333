package dev.lff.io.network;

import dev.lff.io.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.events.EntityDeclaration;
import org.jspecify.annotations.Nullable;

/** Parses XML into elements, within limits and without opening any other file or address. */
final class XmlParser {
  private static final int MAX_NESTING = 100;
  private static final int MAX_EXPANSIONS = 1000;
  private static final int MAX_EXPANDED_LENGTH = 1 << 20;
  private static final long MAX_NODES = Runtime.getRuntime().maxMemory() / 1024;
  private static final Pattern OWN_ENTITY = Pattern.compile("&(?!#|(?:lt|gt|amp|apos|quot);)");

  private final Source source;
  private boolean inProlog = true;
  private boolean hasExternalDtd;
  private long nodes;
  private int line = 1;
  private int lineStart;

  private XmlParser(Source source) {
    this.source = source;
  }

  /** Returns the outermost element, which must have the given name. */
  static XmlElement parse(Source source, String rootName) {
    XmlElement root = new XmlParser(XmlText.inDeclaredEncoding(source)).document();
    if (!root.is(rootName)) {
      throw root.error("expected <" + rootName + ">, but found <" + root.name() + ">");
    }
    return root;
  }

  private XmlElement document() {
    try {
      XMLStreamReader xml = factory().createXMLStreamReader(reader());
      while (xml.next() != XMLStreamConstants.START_ELEMENT) {
        if (xml.getEventType() == XMLStreamConstants.DTD) {
          checkEntities(xml);
        }
      }
      inProlog = false;
      XmlElement root = element(xml, 1);
      while (xml.hasNext()) {
        xml.next();
      }
      return root;
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  // The JDK's parser prints a stack trace if it meets the end of the text inside a DTD.
  private Reader reader() {
    return new StringReader(source.text()) {
      @Override
      public int read(char[] buffer, int start, int length) throws IOException {
        int count = super.read(buffer, start, length);
        if (count < 0 && inProlog) {
          throw source.error(source.text().length(), "the XML ends before its first element");
        }
        return count;
      }
    };
  }

  private XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setXMLResolver(
        (publicId, systemId, base, namespace) -> {
          hasExternalDtd = true;
          return InputStream.nullInputStream();
        });
    factory.setProperty("jdk.xml.entityExpansionLimit", MAX_EXPANSIONS);
    // The parser counts each &lt; and the like as well, and those are bounded by the file's length.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty(
        "jdk.xml.totalEntitySizeLimit", MAX_EXPANDED_LENGTH + source.text().length());
    // Newer JDKs limit the depth themselves, in words that are not for users.
    factory.setProperty("jdk.xml.maxElementDepth", 0);
    return factory;
  }

  // The parser would leave out, in silence, every entity whose text is in another file.
  private void checkEntities(XMLStreamReader xml) {
    if (xml.getProperty("javax.xml.stream.entities") instanceof List<?> entities) {
      for (Object declared : entities) {
        if (declared instanceof EntityDeclaration entity && entity.getSystemId() != null) {
          throw source.error(
              Math.max(0, source.text().indexOf(entity.getSystemId())),
              "the external entity " + Source.quote(entity.getName()) + " is not supported");
        }
      }
    }
    Matcher reference = OWN_ENTITY.matcher(source.text());
    if (hasExternalDtd && reference.find()) {
      throw source.error(
          reference.start(),
          "an entity is not supported beside an external DTD, which is not read");
    }
  }

  private XmlElement element(XMLStreamReader xml, int depth) throws XMLStreamException {
    int offset = Math.max(0, source.text().lastIndexOf('<', offset(xml.getLocation()) - 1));
    if (depth > MAX_NESTING) {
      throw source.error(offset, "elements are nested more than " + MAX_NESTING + " levels deep");
    }
    nodes += 1 + xml.getAttributeCount();
    if (nodes > MAX_NODES) {
      throw source.error(
          offset, "this heap has room for only " + MAX_NODES + " elements and attributes");
    }
    String name = xml.getLocalName();
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    StringBuilder text = new StringBuilder();
    List<XmlElement> children = new ArrayList<>();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      switch (xml.getEventType()) {
        case XMLStreamConstants.START_ELEMENT -> children.add(element(xml, depth + 1));
        case XMLStreamConstants.COMMENT, XMLStreamConstants.PROCESSING_INSTRUCTION -> {}
        case XMLStreamConstants.ENTITY_REFERENCE ->
            throw source.error(offset, "there is no entity " + Source.quote(xml.getLocalName()));
        default -> text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    return new XmlElement(
        source, offset, name, attributes, XmlElement.SPACE.trimFrom(text), children);
  }

  // Lines only advance, which keeps this linear; inside an entity the parser counts from 1 again.
  private int offset(@Nullable Location place) {
    if (place == null) {
      return lineStart;
    }
    for (; line < place.getLineNumber() && lineStart < source.text().length(); line++) {
      lineStart = Math.min(source.endOfLine(lineStart) + 1, source.text().length());
    }
    int column = line == place.getLineNumber() ? Math.max(0, place.getColumnNumber() - 1) : 0;
    return Math.min(lineStart + column, source.text().length());
  }

  private InputException malformed(XMLStreamException failure) {
    String problem = String.valueOf(failure.getMessage()).replaceFirst("(?s).*?Message: ", "");
    return source.error(
        offset(failure.getLocation()),
        problem.matches("(?s)JAXP0001000[1347].*")
            ? "entities expand more than %d times, or by more than %d characters"
                .formatted(MAX_EXPANSIONS, MAX_EXPANDED_LENGTH)
            : "this is not XML: " + problem);
  }
}
