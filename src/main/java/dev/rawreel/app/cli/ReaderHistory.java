package dev.rawreel.app.cli;

import static dev.rawreel.app.cli.ReaderOutcome.RIGHT;
import static dev.rawreel.app.cli.ReaderOutcome.WRONG;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.rawreel.SuiteFile;
import dev.rawreel.app.cli.ReaderOutcome.Status;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The results that an earlier run of {@code check-reader --json} printed. */
final class ReaderHistory {

    private static final String ADVICE = "; give the output of an earlier check-reader --json";

    private ReaderHistory() {}

    /** Takes the objects in any layout, and in an array. A file may be listed again only with the same result. */
    static Map<String, KnownResult> read(Path report, List<SuiteFile> files) throws IOException {
        // People save standard error with it.
        String text = SuiteFile.readReport(report).replaceAll("(?m)^(error|warning): .*", "");
        Map<String, KnownResult> results = new HashMap<>();
        Map<String, Integer> lines = new HashMap<>();
        JsonParser json = new JsonFactory().createParser(text);
        try (json) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    int line = json.currentTokenLocation().getLineNr();
                    Map<String, String> values = readObject(json);
                    String file = values.getOrDefault("file", "");
                    KnownResult result = resultOf(values, report, line);
                    lines.putIfAbsent(file, line);
                    if (!results.computeIfAbsent(file, first -> result).equals(result)) {
                        throw new InputException(
                                report,
                                "lines " + lines.get(file) + " and " + line + " give different results for " + file
                                        + "; keep one");
                    }
                }
            }
        } catch (JsonProcessingException e) {
            int line = Objects.requireNonNullElse(e.getLocation(), json.currentLocation())
                    .getLineNr();
            throw new InputException(
                    report, "line " + line + " is no JSON result with a file and a status" + ADVICE, e);
        }
        if (files.stream().noneMatch(file -> results.containsKey(file.toString()))) {
            throw new InputException(report, "it has no result for any of the files to check" + ADVICE);
        }
        return results;
    }

    private static Map<String, String> readObject(JsonParser json) throws IOException {
        Map<String, String> values = new HashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            values.put(key, json.getValueAsString(""));
            json.skipChildren();
        }
        if (!values.containsKey("file") || !values.containsKey("status")) {
            throw new JsonParseException(json, "no result", json.currentTokenLocation());
        }
        return values;
    }

    private static KnownResult resultOf(Map<String, String> values, Path report, int line) throws InputException {
        Status status = oneOf(List.of(Status.values()), values, "status", report, line);
        // 0.3.0 wrote no parts, and a crash only as its exit code.
        String message = values.getOrDefault("message", "");
        Map<String, String> parts = new HashMap<>();
        if (status == Status.RIGHT) {
            parts.putAll(Map.of("samples", RIGHT, "frames", RIGHT));
        }
        for (String part : ReaderOutcome.PARTS) {
            if (values.containsKey(part)) {
                parts.put(part, oneOf(List.of(RIGHT, WRONG, ReaderOutcome.UNCHECKED), values, part, report, line));
            }
        }
        Matcher exit = Pattern.compile("exit (\\d{3})\\b").matcher(message);
        boolean crashed = values.containsKey("crashed")
                ? oneOf(List.of(true, false), values, "crashed", report, line)
                : exit.lookingAt() && ReaderOutcome.isSignal(Integer.parseInt(exit.group(1)));
        String words = status == Status.WRONG && values.containsKey("frames")
                ? values.getOrDefault("diagnosis", "") + message
                : "";
        return new KnownResult(status, crashed, words, parts);
    }

    private static <T> T oneOf(List<T> valid, Map<String, String> values, String key, Path report, int line)
            throws InputException {
        List<String> names = valid.stream().map(String::valueOf).toList();
        if (!names.contains(values.get(key))) {
            throw new InputException(
                    report,
                    "line " + line + " has the " + key + " '" + values.get(key) + "', which is none of "
                            + String.join(", ", names));
        }
        return valid.get(names.indexOf(values.get(key)));
    }
}
