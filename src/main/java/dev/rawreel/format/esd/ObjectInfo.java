package dev.rawreel.format.esd;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The XML in which an {@code .emi} file describes one acquisition. It is edited as text, so that the rest stays as it is. */
final class ObjectInfo {

    /** What real files have, and ncempy takes for granted. */
    private static final List<String> SECTIONS = List.of(
            "<ExperimentalConditions><MicroscopeConditions></MicroscopeConditions></ExperimentalConditions>",
            "<ExperimentalDescription><Root></Root></ExperimentalDescription>",
            "<AcquireInfo></AcquireInfo>",
            "<DetectorRange></DetectorRange>");

    private static final String END = "</ObjectInfo>";

    private ObjectInfo() {}

    /** This XML, or a new one if it is unfit, with every section. */
    static String completed(String xml) {
        String whole = xml.startsWith("<ObjectInfo>") && !items(xml).isEmpty()
                ? xml.replaceAll("<(\\w+)\\s*/>", "<$1></$1>")
                : "<ObjectInfo>" + END + "\r\n";
        for (String section : SECTIONS) {
            boolean there = whole.contains(section.substring(0, section.indexOf('>')));
            whole = there ? whole : whole.replace(END, section + END);
        }
        return whole;
    }

    /** Sets an element's text. An empty one removes it. */
    static String with(String xml, String parent, String name, String value) {
        return set(xml, parent, name, value, "<" + name + ">[^<]*</" + name + ">", element(name, value));
    }

    /** Likewise for the value of a label. */
    static String withData(String xml, String label, String value) {
        String start = "<Data>" + element("Label", label);
        return set(
                xml,
                "Root",
                label,
                value,
                "(?s)" + start + ".*?</Data>",
                start + element("Value", value) + "<Unit></Unit></Data>");
    }

    static String withoutRange(String xml) {
        return xml.replaceFirst("(?s)(<DetectorRange>).*?(</DetectorRange>)", "$1$2");
    }

    private static String set(String xml, String parent, String name, String value, String old, String fresh) {
        if (items(xml).getOrDefault(name, "").equals(value)) {
            return xml;
        }
        String end = "</" + parent + ">";
        return xml.replaceAll(old, "").replaceFirst(end, Matcher.quoteReplacement(value.isEmpty() ? end : fresh + end));
    }

    private static String element(String name, String text) {
        String safe = text.replaceAll("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
        return "<" + name + ">" + safe + "</" + name + ">";
    }

    /** Like {@link #parse}, but broken XML has no items. */
    static Map<String, String> items(String xml) {
        try {
            return parse(new MemorySource("", new byte[0]), xml);
        } catch (InputException broken) {
            return Map.of();
        }
    }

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
                    source.name(), "its XML is broken: " + Failures.describe(e).replace('\n', ' '), e);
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
