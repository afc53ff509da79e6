package dev.rawreel.format.esd;

import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import dev.rawreel.text.Failures;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Flattens the XML in which an {@code .emi} file describes one acquisition. */
final class ObjectInfo {

    private ObjectInfo() {}

    /** Each element with text by its name, and each triple of Label, Value and Unit by its label. */
    static Map<String, String> parse(ByteSource source, String xml) throws InputException {
        // The parser is never shown a document type, so no entity can reach a file, a host or an expansion bomb.
        if (xml.contains("<!DOCTYPE")) {
            throw source.error("its XML declares a document type, which TIA never does");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            return flatten(factory.createXMLStreamReader(new StringReader(xml)));
        } catch (XMLStreamException e) {
            throw new InputException(
                    source.name() + ": its XML is broken: "
                            + Failures.describe(e).replace('\n', ' '),
                    e);
        }
    }

    private static Map<String, String> flatten(XMLStreamReader reader) throws XMLStreamException {
        Map<String, String> items = new LinkedHashMap<>();
        StringBuilder text = new StringBuilder();
        String label = "";
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.CHARACTERS) {
                text.append(reader.getText());
                continue;
            }
            String value = text.toString().strip();
            text.setLength(0);
            if (event == XMLStreamConstants.END_ELEMENT && !value.isEmpty()) {
                switch (reader.getLocalName()) {
                    case "Label" -> label = value;
                    case "Value" -> items.put(label, value);
                    case "Unit" -> items.computeIfPresent(label, (key, number) -> number + " " + value);
                    // This is more XML, escaped, of numbered values that nobody has published the meaning of.
                    case "TrueImageHeaderInfo" -> {}
                    default -> items.putIfAbsent(reader.getLocalName(), value);
                }
            }
        }
        return items;
    }
}
