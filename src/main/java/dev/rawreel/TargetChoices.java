package dev.rawreel;

import dev.rawreel.convert.Target;
import dev.rawreel.model.Damage;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a {@link Conversion} or a {@link Fixture} has been told so far about the file to write. */
final class TargetChoices {

    final Map<String, String> settings = new HashMap<>();
    final Set<Damage> damages = EnumSet.noneOf(Damage.class);

    @Nullable
    String format;

    @Nullable
    String encoding;

    boolean lossy;
    boolean strict;
    boolean listsLosses;

    private final Map<String, String> fields = new LinkedHashMap<>();

    void setField(String name, String value) {
        // The latest goes last, so that it also wins over another spelling of its name.
        fields.remove(name);
        fields.put(name, value);
    }

    void take(Target target) {
        format = target.format();
        encoding = target.encoding();
        settings.putAll(target.settings());
    }

    Target toTarget() {
        return new Target(
                format,
                encoding,
                Map.copyOf(settings),
                new LinkedHashMap<>(fields),
                Set.copyOf(damages),
                lossy,
                strict,
                listsLosses);
    }
}
