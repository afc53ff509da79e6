package dev.rawreel.app.cli;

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
import java.util.stream.Stream;

/** The statuses that an earlier run of {@code check-reader --json} printed. */
final class ReaderHistory {

    private static final String ADVICE = "; give the output of an earlier check-reader --json";

    private ReaderHistory() {}

    /** Takes the objects in any layout, and in an array. The last one for a file counts, so that a run can be appended. */
    static Map<String, Status> read(Path report, List<SuiteFile> files) throws IOException {
        // People save standard error with it.
        String text = SuiteFile.readReport(report).replaceAll("(?m)^(error|warning): .*", "");
        Map<String, Status> statuses = new HashMap<>();
        JsonParser json = new JsonFactory().createParser(text);
        try (json) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    readResult(json, statuses);
                }
            }
        } catch (JsonProcessingException e) {
            int line = Objects.requireNonNullElse(e.getLocation(), json.currentLocation())
                    .getLineNr();
            throw new InputException(
                    report, "line " + line + " is no JSON result with a file and a status" + ADVICE, e);
        }
        if (files.stream().noneMatch(file -> statuses.containsKey(file.toString()))) {
            throw new InputException(report, "it has no result for any of the files to check" + ADVICE);
        }
        return statuses;
    }

    private static void readResult(JsonParser json, Map<String, Status> statuses) throws IOException {
        Map<String, String> values = new HashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            values.put(key, json.getValueAsString(""));
            json.skipChildren();
        }
        Status status = Stream.of(Status.values())
                .filter(each -> each.toString().equals(values.get("status")) && values.containsKey("file"))
                .findFirst()
                .orElseThrow(() -> new JsonParseException(json, "no result", json.currentTokenLocation()));
        statuses.put(values.get("file"), status);
    }
}
